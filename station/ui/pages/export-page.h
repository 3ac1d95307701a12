/* Writes reports to a USB stick or a folder, and says when the stick may be pulled. */
#pragma once

#include "station/ui/list-page.h"

#define LCM_TYPE_EXPORT_PAGE (lcm_export_page_get_type())
G_DECLARE_FINAL_TYPE(LcmExportPage, lcm_export_page, LCM, EXPORT_PAGE, LcmListPage)

/* The reports of the lot that `from` is about. */
void lcm_export_lot(LcmPage *from);

/* A supplier's scorecard, or with NULL every supplier's. */
void lcm_export_scorecard(LcmPage *from, const char *supplier);
