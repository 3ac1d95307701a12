/* The life of a lot: waiting, open, closed, disposed of.
 *
 * `number` is the station's own, as "L-000042" or just "42". A call that changes a lot returns it
 * as it then stands. */
#pragma once

#include "rules/sampling/picks.h"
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
    const char *resubmits; /* the number of the rejected lot */
    uint32_t carton_size;
    bool has_pick_seed;
    uint32_t pick_seed;
} LcmLotOptions;

/* Changes a class's scheme as the options say. */
bool lcm_lot_options_apply(const LcmLotOptions *options, LcmClass defect_class, LcmScheme *scheme,
                           GError **error);

/* What lcm_lot_open() would give, with nothing stored. */
LcmLot *lcm_lot_preview(LcmStation *station, const LcmDelivery *delivery,
                        const LcmLotOptions *options, GError **error);

LcmLot *lcm_lot_open(LcmStation *station, const LcmDelivery *delivery, const LcmLotOptions *options,
                     GError **error);
LcmLot *lcm_lot_open_waiting(LcmStation *station, const char *number, const LcmLotOptions *options,
                             GError **error);

LcmLot *lcm_lot_get(LcmStation *station, const char *number, GError **error);

/* An array of LcmLot, oldest first. */
GPtrArray *lcm_lot_list(LcmStation *station, const LcmLotFilter *filter, GError **error);

/* The pieces to draw for the sample as far as it is known: an array of LcmPick, by unit. */
GArray *lcm_lot_picks(const LcmLot *lot);

/* Sets `warning` to an array of LcmMessage on how a label's part differs from the lot's, or NULL
 * if it is the same part. */
bool lcm_lot_check_part(LcmStation *station, const LcmLot *lot, const char *part,
                        GPtrArray **warning, GError **error);

/* Answers lcm_lot_check_questions[], leaving those that are LCM_CHECKED_NOT_YET as they were.
 * `note` may be NULL. */
LcmLot *lcm_lot_answer_checks(LcmStation *station, const char *number,
                              const LcmChecked answers[LCM_LOT_CHECK_COUNT], const char *note,
                              GError **error);

/* Decides and seals it. Needs the whole sample, or a class that has already rejected. */
LcmLot *lcm_lot_close(LcmStation *station, const char *number, GError **error);

/* Takes it out of the supplier's history. Its records stay. */
LcmLot *lcm_lot_void(LcmStation *station, const char *number, const LcmMessage *reason,
                     GError **error);

/* Says what happens to some of a closed lot's pieces. The verdict stays as it is. */
LcmLot *lcm_lot_dispose(LcmStation *station, const char *number, const LcmDisposition *disposition,
                        GError **error);

/* An array of LcmDisposition. */
GPtrArray *lcm_lot_dispositions(LcmStation *station, const LcmLot *lot, GError **error);

/* An array of LcmMessage that gives the reason for the verdict, or for where an open lot stands. */
GPtrArray *lcm_lot_reasons(const LcmLot *lot);

/* A first article's sheet, filled in from the measurements and the answers so far: an array of
 * LcmArticleItem. */
GPtrArray *lcm_lot_article(LcmStation *station, const LcmLot *lot, GError **error);
bool lcm_lot_answer_article(LcmStation *station, const LcmLot *lot, const char *item, bool passed,
                            const char *note, GError **error);

/* The same answer to each of the NULL-ended `ids`, or to none of them. */
bool lcm_lot_answer_article_items(LcmStation *station, const LcmLot *lot, const char *const *ids,
                                  bool passed, const char *note, GError **error);
