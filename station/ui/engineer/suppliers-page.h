/* Each part from each supplier, with its severity and trend, and the decisions about it. */
#pragma once

#include "station/ui/list-page.h"

#define LCM_TYPE_SUPPLIERS_PAGE (lcm_suppliers_page_get_type())
G_DECLARE_FINAL_TYPE(LcmSuppliersPage, lcm_suppliers_page, LCM, SUPPLIERS_PAGE, LcmListPage)

/* Opens it with only those that wait for an approval. */
void lcm_approvals_open(LcmPage *from);
