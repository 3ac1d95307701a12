/* Where every piece of a closed lot is, after its dispositions. */
#pragma once

#include "rules/verdict/records.h"

/* The pieces that have no disposition. */
typedef enum {
    LCM_POOL_DOUBTFUL,  /* held with their lot */
    LCM_POOL_DEFECTIVE, /* held, since each is known to be defective */
    LCM_POOL_CLEARED,   /* released by the inspection itself */
    LCM_POOL_COUNT,
} LcmPool;

typedef struct {
    uint32_t pools[LCM_POOL_COUNT];
    uint32_t disposed;
    LcmGoods goods;
    LcmRelease release;
    bool settled;
} LcmLedger;

/* `dispositions` is an array of LcmDisposition, oldest first. */
LcmLedger lcm_goods_replay(const LcmLot *lot, const GPtrArray *dispositions);

/* The pieces that a disposition can have. */
typedef struct {
    uint32_t most;
    uint32_t left; /* the same, but no concession covers defective pieces together with the rest
                      unasked */
    uint32_t held; /* those of `left` that are held; or all of it, if none is */
} LcmRoom;

/* Going by the action of `next`, and what it amends. */
LcmRoom lcm_goods_room(const LcmLot *lot, const GPtrArray *dispositions,
                       const LcmDisposition *next);

/* No amendment, nor a chain of them, may forget that sorting or rework found bad pieces. */
bool lcm_goods_may_amend(const GPtrArray *dispositions, const LcmDisposition *next);

/* Whether `next` may follow them. */
bool lcm_goods_check(const LcmLot *lot, const GPtrArray *dispositions, const LcmDisposition *next,
                     GError **error);
