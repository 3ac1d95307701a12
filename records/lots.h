/* Lots in the store. */
#pragma once

#include "records/store.h"

/* Adds a waiting lot, and returns its number. */
char *lcm_store_add_lot(LcmStore *store, const LcmDelivery *delivery);

/* The numbers of the lots that could be this delivery, the likeliest first: as recorded or amended,
 * they agree in all that both have, and something besides the order and the quantity identifies
 * them. */
GStrv lcm_store_find_delivery(LcmStore *store, const LcmDelivery *delivery);

/* The number of the lot in which this one came back, or NULL. */
char *lcm_store_resubmission_of(LcmStore *store, const LcmLot *lot);

/* The number of the lot in which this supplier's lot was last rejected, unless it has come back
 * since and been accepted; or NULL. */
char *lcm_store_rejected_before(LcmStore *store, const LcmDelivery *delivery);

/* The numbers of the open lots that have never had a unit. */
GStrv lcm_store_lots_not_begun(LcmStore *store);

/* With its module and criteria. NULL if there is no such lot. */
LcmLot *lcm_store_lot(LcmStore *store, const char *number);

/* An array of LcmLot, oldest first. */
GPtrArray *lcm_store_lots(LcmStore *store, const LcmLotFilter *filter);

/* Stores the plans, module and criteria that `lot` holds. The texts may be NULL. */
void lcm_store_open_lot(LcmStore *store, const LcmLot *lot, const char *company,
                        const char *warranty_until);

/* Stores the delivery and the plans that `lot` now holds. */
void lcm_store_amend_lot(LcmStore *store, const LcmLot *lot, const LcmMessage *reason);

/* `reason` is why an earlier answer is changed. It and `note` may be NULL. */
void lcm_store_add_lot_check(LcmStore *store, const LcmLot *lot, LcmLotCheck item, bool ok,
                             const char *note, const LcmMessage *reason);

void lcm_store_add_article_answer(LcmStore *store, const LcmLot *lot, const char *item, bool passed,
                                  const char *note);

/* Puts the operator's latest answers into an array of LcmArticleItem. */
void lcm_store_apply_article_answers(LcmStore *store, const LcmLot *lot, GPtrArray *items);
