/* A first article's sheet: what the station measured, and what a person must judge. */
#pragma once

#include "station/ui/list-page.h"

#define LCM_TYPE_ARTICLE_PAGE (lcm_article_page_get_type())
G_DECLARE_FINAL_TYPE(LcmArticlePage, lcm_article_page, LCM, ARTICLE_PAGE, LcmListPage)
