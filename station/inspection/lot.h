/* The life of a lot: waiting, open, closed, disposed of.
 *
 * `number` is the station's own, as "L-000042" or just "42". A call that changes a lot returns it
 * as it then stands. */
#pragma once

#include "rules/sampling/picks.h"
#include "rules/verdict/explain.h"
#include "rules/verdict/goods.h"
#include "rules/verdict/release.h"
#include "station/inspection/station.h"

/* How to sample, as people write it. Anything NULL, 0 or false is as the supplier's criteria say.
 */
typedef struct {
    const char *standard, *level, *type;
    const char *aql[LCM_CLASS_COUNT];
    const char *fixed[LCM_CLASS_COUNT]; /* an agreed "N/AC" */
    bool common_letter; /* look every class up in the letter of the largest sample */
    bool every_defect;  /* count every defect in its own class, not each unit once */
    bool first_article;
    const char *resubmits; /* the rejected lot's number; by default one with the same code */
    const char *approver;  /* the engineer who allows a plan that is looser than the usual one */
    uint32_t carton_size;
    bool has_pick_seed;
    uint32_t pick_seed;
} LcmLotOptions;

/* Changes a class's scheme as the options say. */
bool lcm_lot_options_apply(const LcmLotOptions *options, LcmClass defect_class, LcmScheme *scheme,
                           GError **error);

/* What lcm_lot_open() would give, with nothing stored and no approver needed. */
LcmLot *lcm_lot_preview(LcmStation *station, const LcmDelivery *delivery,
                        const LcmLotOptions *options, GError **error);

LcmLot *lcm_lot_open(LcmStation *station, const LcmDelivery *delivery, const LcmLotOptions *options,
                     GError **error);
LcmLot *lcm_lot_open_waiting(LcmStation *station, const char *number, const LcmLotOptions *options,
                             GError **error);

LcmLot *lcm_lot_get(LcmStation *station, const char *number, GError **error);

/* An array of LcmLot, oldest first. */
GPtrArray *lcm_lot_list(LcmStation *station, const LcmLotFilter *filter, GError **error);

/* The pieces to draw for the sample as far as it is known: an array of LcmPick, by unit. Those that
 * have been replaced are among them. */
GArray *lcm_lot_picks(const LcmLot *lot);

/* Sets `warning` to an array of LcmMessage on how a label's part differs from the lot's, or NULL
 * if it is the same part. */
bool lcm_lot_check_part(LcmStation *station, const LcmLot *lot, const char *part,
                        GPtrArray **warning, GError **error);

bool lcm_lot_changes_answer(const LcmLot *lot, LcmLotCheck item, LcmChecked answer);

/* Answers lcm_lot_check_questions[], leaving those that are LCM_CHECKED_NOT_YET as they were.
 * `reason` goes with each answer that changes. It and `note` may be NULL. */
LcmLot *lcm_lot_answer_checks(LcmStation *station, const char *number,
                              const LcmChecked answers[LCM_LOT_CHECK_COUNT], const char *note,
                              const LcmMessage *reason, GError **error);

/* Anything 0 or NULL stays as it is, and an empty code or order is taken away. */
typedef struct {
    uint32_t quantity;
    const char *supplier, *code, *order;
    bool every_unit; /* go over to full inspection */
    const LcmMessage *reason;
} LcmAmendment;

/* For a waiting or an open lot. An open one is planned again, and keeps its units. */
LcmLot *lcm_lot_amend(LcmStation *station, const char *number, const LcmAmendment *amendment,
                      GError **error);

/* Takes a stored unit, or the next one, out of the sample. `note` may be NULL. */
LcmLot *lcm_lot_replace_unit(LcmStation *station, const char *number,
                             const LcmReplacement *replacement, const char *note, GError **error);

/* An open lot with the verdict, holds, release and goods that closing it now would give. It has no
 * verdict if it cannot be closed yet. */
LcmLot *lcm_lot_foresee(LcmStation *station, const char *number, GError **error);

/* Decides and seals it. Needs the whole sample, or something that already rejects it. */
LcmLot *lcm_lot_close(LcmStation *station, const char *number, GError **error);

/* Takes it out of the supplier's history. Its records stay. */
LcmLot *lcm_lot_void(LcmStation *station, const char *number, const LcmMessage *reason,
                     GError **error);

/* Says what happens to some of a closed lot's pieces. The verdict stays as it is. */
LcmLot *lcm_lot_dispose(LcmStation *station, const char *number, const LcmDisposition *disposition,
                        GError **error);

/* An array of LcmDisposition, with those that have been amended. */
GPtrArray *lcm_lot_dispositions(LcmStation *station, const LcmLot *lot, GError **error);

/* A first article's sheet, filled in from the measurements and the answers so far: an array of
 * LcmArticleItem. */
GPtrArray *lcm_lot_article(LcmStation *station, const LcmLot *lot, GError **error);
bool lcm_lot_answer_article(LcmStation *station, const LcmLot *lot, const char *item, bool passed,
                            const char *note, GError **error);

/* The same answer to each of the NULL-ended `ids`, or to none of them. */
bool lcm_lot_answer_article_items(LcmStation *station, const LcmLot *lot, const char *const *ids,
                                  bool passed, const char *note, GError **error);
