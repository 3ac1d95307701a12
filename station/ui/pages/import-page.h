/* Shows the lots that a goods-receipt file would add, then adds them. */
#pragma once

#include "station/ui/list-page.h"

#define LCM_TYPE_IMPORT_PAGE (lcm_import_page_get_type())
G_DECLARE_FINAL_TYPE(LcmImportPage, lcm_import_page, LCM, IMPORT_PAGE, LcmListPage)

/* Asks for the file first. */
void lcm_import_start(LcmPage *from);
