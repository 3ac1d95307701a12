/* The one decision on a lot: its verdict, and whatever holds its goods all the same.
 *
 * It fails closed. A check that was not made holds the goods unless its reason is known to be
 * harmless, and records/evidence.c does not compile until it says what each kind of record adds. */
#pragma once

#include "rules/verdict/records.h"

/* All that is known of a lot besides what LcmLot has. */
typedef struct {
    GPtrArray *attempts;    /* LcmAttempt, with its readings; by unit, then oldest first */
    GArray *replacements;   /* LcmReplacement */
    GPtrArray *article;     /* LcmArticleItem, or NULL unless it is a first article */
    GArray *uncounted;      /* uint32_t: the units whose failure release 0.1 lost count of */
    bool rejection_amended; /* it stood rejected until an amendment */
} LcmEvidence;

void lcm_evidence_clear(LcmEvidence *evidence);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LcmEvidence, lcm_evidence_clear)

/* Sets the lot's standings, verdict, grounds, closed_early, holds and withheld as a closing would
 * now. The verdict is LCM_DECISION_NONE if it cannot be closed yet. Returns its LcmTallyUnit,
 * counted. */
GArray *lcm_release_decide(LcmLot *lot, const LcmEvidence *evidence);

/* An array of LcmMessage: the holds that this one unit would put on its lot, by its own record. */
GPtrArray *lcm_release_unit_holds(const LcmLot *lot, uint32_t number, const LcmResult *result,
                                  const GArray *marks);

/* Whether it passed, and would hold its lot all the same. */
bool lcm_release_doubts(const LcmLot *lot, const LcmResult *result, const GArray *marks);

/* Whether a check of the delivery lets the lot be rejected without its sample. */
bool lcm_release_delivery_rejects(const LcmLot *lot);
