/* The end of a lot in the store: its closing and seal, a void, and dispositions. */
#pragma once

#include "records/store.h"

/* Stores what lcm_release_decide() has set in `lot`, and seals it. `units` are its
 * LcmTallyUnit, counted; `article` is a first article's LcmArticleItem, or NULL. */
void lcm_store_close_lot(LcmStore *store, const LcmLot *lot, const GArray *units,
                         const GPtrArray *article);

/* The LcmArticleItem stored at the closing. */
GPtrArray *lcm_store_article(LcmStore *store, const LcmLot *lot);

/* For the `void_reason` that `lot` has. */
void lcm_store_void_lot(LcmStore *store, const LcmLot *lot);

void lcm_store_add_disposition(LcmStore *store, const LcmLot *lot,
                               const LcmDisposition *disposition);

/* An array of LcmDisposition, oldest first, with those that have been amended. */
GPtrArray *lcm_store_dispositions(LcmStore *store, const LcmLot *lot);
