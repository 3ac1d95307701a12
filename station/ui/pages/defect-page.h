/* Logs what the operator sees on a unit: its place, its kind and its size. */
#pragma once

#include "station/ui/navigator.h"

#define LCM_TYPE_DEFECT_PAGE (lcm_defect_page_get_type())
G_DECLARE_FINAL_TYPE(LcmDefectPage, lcm_defect_page, LCM, DEFECT_PAGE, LcmPage)

typedef void (*LcmMarked)(LcmPage *page, const GArray *marks);

/* `marks` are the unit's so far, and `place` is NULL if none has been tapped yet. `marked` gets all
 * of the unit's marks, with every question about them answered, once this page has closed. */
void lcm_defect_page_open(LcmPage *from, const GArray *marks, const LcmPoint *place,
                          LcmMarked marked);

/* The same for one mark that the camera has placed, and whose kind may stand. `marked` gets that
 * mark alone, or NULL if the operator goes back. */
void lcm_defect_page_describe(LcmPage *from, const LcmMark *seen, bool keeps_kind,
                              LcmMarked marked);
