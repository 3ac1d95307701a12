/* Reads what a scanner typed from a carton's label. */
#pragma once

#include "rules/verdict/records.h"

enum { LCM_LABEL_MAX_BYTES = 4096 };

/* The separators of ISO 15434. A scanner may type them as these bytes or as ␝, ␞ and ␄. The caller
 * turns keys into them: Ctrl+] or F8 is GS, Ctrl+^ or F9 is RS, and Ctrl+D is EOT. */
enum { LCM_LABEL_GS = 0x1d, LCM_LABEL_RS = 0x1e, LCM_LABEL_EOT = 0x04 };

typedef struct {
    /* Whatever the label gave; the rest is NULL or 0. `module` is the supplier's part number,
     * `supplier` the maker, and `quantity` that of this one carton. */
    LcmDelivery delivery;
    char *customer_part;
} LcmLabel;

/* Whether the scan starts like a carton label. Anything else is a badge or a plain bar code. */
bool lcm_label_recognise(const char *scan);

/* ECIA EIGP-114, old Mouser and LCSC labels. Fails, rather than guess, if the separators are gone.
 */
LcmLabel *lcm_label_parse(const char *scan, GError **error);
void lcm_label_free(LcmLabel *label);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmLabel, lcm_label_free)

/* The one of `modules` that the label's part number means, or NULL. */
LcmModule *lcm_label_module(const LcmLabel *label, const GPtrArray *modules);
