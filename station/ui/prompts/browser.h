/* Finds a folder to write to, or a table to read, on a USB stick or the station's own disk. */
#pragma once

#include "station/ui/list-page.h"

#define LCM_TYPE_BROWSER (lcm_browser_get_type())
G_DECLARE_FINAL_TYPE(LcmBrowser, lcm_browser, LCM, BROWSER, LcmListPage)

typedef void (*LcmBrowsed)(LcmPage *page, const char *path);

/* `browsed` is called once this has closed. `title` is English, marked with N_(). */
void lcm_browse(LcmPage *page, const char *title, bool for_file, LcmBrowsed browsed);
