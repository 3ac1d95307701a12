#include "rules/verdict/goods.h"

#define DOUBTFUL LCM_POOL_DOUBTFUL
#define DEFECTIVE LCM_POOL_DEFECTIVE
#define CLEARED LCM_POOL_CLEARED

/* Which pieces each action takes first. What releases reaches the defective ones late, and what
 * removes or mends starts with them. */
static const LcmPool orders[][LCM_POOL_COUNT] = {
    [LCM_ACTION_ACCEPT] = {DOUBTFUL, CLEARED, DEFECTIVE},
    [LCM_ACTION_USE_AS_IS] = {DOUBTFUL, DEFECTIVE, CLEARED},
    [LCM_ACTION_SORT] = {DOUBTFUL, DEFECTIVE, CLEARED},
    [LCM_ACTION_REWORK] = {DEFECTIVE, DOUBTFUL, CLEARED},
    [LCM_ACTION_RETURN] = {DEFECTIVE, DOUBTFUL, CLEARED},
    [LCM_ACTION_SCRAP] = {DEFECTIVE, DOUBTFUL, CLEARED},
};

typedef struct {
    LcmLedger ledger;
    uint32_t in_work; /* pieces not known to be defective, whose work has no result yet */
    /* About the disposition that is being tried. */
    LcmLedger before;
    uint32_t most_good;
    bool later_ones_fit;
} Replay;

/* The most pieces that the action may be given. */
static uint32_t available(const LcmLedger *ledger, LcmAction action)
{
    return ledger->pools[DOUBTFUL] + ledger->pools[CLEARED] +
           (action != LCM_ACTION_ACCEPT ? ledger->pools[DEFECTIVE] : 0);
}

/* Returns how many of its pieces can come out good: sorting mends nothing. */
static uint32_t apply(Replay *replay, const LcmDisposition *disposition)
{
    LcmLedger *ledger = &replay->ledger;
    uint32_t taken[LCM_POOL_COUNT] = {0};
    uint32_t count = 0;
    for (size_t i = 0; i < LCM_POOL_COUNT; i++) {
        const LcmPool pool = orders[disposition->action][i];
        taken[pool] = MIN(ledger->pools[pool], disposition->quantity - count);
        ledger->pools[pool] -= taken[pool];
        count += taken[pool];
    }
    if (disposition->action == LCM_ACTION_RETURN) {
        ledger->goods.returned += count;
    } else if (disposition->action == LCM_ACTION_SCRAP) {
        ledger->goods.scrapped += count;
    } else if (!lcm_action_has_result(disposition->action)) {
        ledger->goods.released += count;
    } else if (disposition->has_result) {
        ledger->goods.released += MIN(disposition->good, count);
        ledger->pools[DEFECTIVE] += count - MIN(disposition->good, count);
    } else {
        replay->in_work += count - taken[DEFECTIVE];
    }
    return count - (disposition->action == LCM_ACTION_SORT ? taken[DEFECTIVE] : 0);
}

/* The one that now has the place of `first`. */
static const LcmDisposition *in_force(const GPtrArray *dispositions, const LcmDisposition *first,
                                      const LcmDisposition *next)
{
    for (uint32_t i = first->number; i < dispositions->len; i++)
        if (((const LcmDisposition *)dispositions->pdata[i])->amends == first->number)
            first = dispositions->pdata[i];
    return next != NULL && next->amends == first->number ? next : first;
}

static Replay replay_with(const LcmLot *lot, const GPtrArray *dispositions,
                          const LcmDisposition *next)
{
    Replay replay = {.later_ones_fit = true};
    const bool cleared = lot->verdict == LCM_DECISION_ACCEPT && lot->holds == NULL;
    replay.ledger.pools[DEFECTIVE] = MIN(lot->withheld, lot->delivery.quantity);
    replay.ledger.pools[cleared ? CLEARED : DOUBTFUL] =
        lot->delivery.quantity - replay.ledger.pools[DEFECTIVE];
    bool tried = false;
    for (uint32_t i = 0; i < dispositions->len + (next != NULL); i++) {
        const LcmDisposition *first = i < dispositions->len ? dispositions->pdata[i] : next;
        if (first->amends != 0)
            continue;
        const LcmDisposition *disposition =
            first == next ? next : in_force(dispositions, first, next);
        const LcmLedger before = replay.ledger;
        const uint32_t most_good = apply(&replay, disposition);
        if (tried)
            replay.later_ones_fit &=
                disposition->quantity <= available(&before, disposition->action) &&
                disposition->good <= most_good;
        if (disposition == next) {
            replay.before = before;
            replay.most_good = most_good;
            tried = true;
        }
    }
    return replay;
}

static LcmRelease release_of(const LcmLot *lot, const LcmLedger *ledger)
{
    if (lot->verdict == LCM_DECISION_REJECT)
        return LCM_RELEASE_REJECTED;
    if (lot->void_reason != NULL || !ledger->settled)
        return LCM_RELEASE_HELD;
    if (ledger->goods.released > 0)
        return LCM_RELEASE_RELEASED;
    return ledger->goods.held > 0 ? LCM_RELEASE_HELD : LCM_RELEASE_REJECTED;
}

LcmLedger lcm_goods_replay(const LcmLot *lot, const GPtrArray *dispositions)
{
    const Replay replay = replay_with(lot, dispositions, NULL);
    LcmLedger ledger = replay.ledger;
    LcmGoods *goods = &ledger.goods;
    /* A void takes away the evidence on which anything was released. */
    goods->released = lot->void_reason != NULL ? 0 : goods->released + ledger.pools[CLEARED];
    goods->held = lot->delivery.quantity - goods->released - goods->returned - goods->scrapped;
    ledger.disposed = lot->delivery.quantity - available(&ledger, LCM_ACTION_RETURN);
    /* Where every piece is defective none is in doubt, and a hold still awaits somebody's decision.
     */
    ledger.settled = ledger.pools[DOUBTFUL] == 0 && replay.in_work == 0 &&
                     (lot->holds == NULL || ledger.disposed > 0);
    ledger.release = release_of(lot, &ledger);
    return ledger;
}

/* Where every piece was inspected, the good ones are known to be good, whatever the count. */
static bool may_accept(const LcmLot *lot)
{
    return lot->verdict == LCM_DECISION_ACCEPT ||
           (lot->grounds == LCM_GROUNDS_SAMPLE && lot->inspected >= lcm_lot_testable(lot));
}

LcmRoom lcm_goods_room(const LcmLot *lot, const GPtrArray *dispositions, const LcmDisposition *next)
{
    if (next->action == LCM_ACTION_ACCEPT && !may_accept(lot))
        return (LcmRoom){0};
    const LcmLedger before = replay_with(lot, dispositions, next).before;
    const uint32_t doubtful = before.pools[DOUBTFUL];
    const bool spares_defective =
        next->action == LCM_ACTION_ACCEPT || (next->action == LCM_ACTION_USE_AS_IS && doubtful > 0);
    const uint32_t held = doubtful + (spares_defective ? 0 : before.pools[DEFECTIVE]);
    const uint32_t left = held + before.pools[CLEARED];
    return (LcmRoom){available(&before, next->action), left, held > 0 ? held : left};
}

bool lcm_goods_may_amend(const GPtrArray *dispositions, const LcmDisposition *next)
{
    const LcmDisposition *work = dispositions->pdata[next->amends - 1];
    while (!work->has_result && work->amends != 0)
        work = dispositions->pdata[work->amends - 1];
    return !work->has_result || work->good == work->quantity || next->has_result ||
           (next->action != LCM_ACTION_ACCEPT && next->quantity >= work->quantity);
}

static bool check_amended(const LcmLot *lot, const GPtrArray *dispositions,
                          const LcmDisposition *next, GError **error)
{
    const uint32_t number = next->amends;
    if (number > dispositions->len)
        return lcm_fail(error, LCM_ERROR_INPUT, "no-such-disposition",
                        "{lot} has no disposition {number}", lot->number, number);
    if (((const LcmDisposition *)dispositions->pdata[number - 1])->amended)
        return lcm_fail(
            error, LCM_ERROR_INPUT, "disposition-amended",
            "disposition {number} has been amended already; amend the one that took its place",
            number);
    return lcm_goods_may_amend(dispositions, next) ||
           lcm_fail(
               error, LCM_ERROR_INPUT, "result-stands",
               "bad pieces were found among those of disposition {number}, so it cannot be withdrawn, cut or changed to accept; correct the result if that was wrong",
               number);
}

bool lcm_goods_check(const LcmLot *lot, const GPtrArray *dispositions, const LcmDisposition *next,
                     GError **error)
{
    if (next->amends != 0 && !check_amended(lot, dispositions, next, error))
        return false;
    if (next->action == LCM_ACTION_ACCEPT && !may_accept(lot))
        return lcm_fail(error, LCM_ERROR_INPUT, "rejected-lot-not-acceptable",
                        "{lot} was rejected; to take its goods all the same, choose use-as-is",
                        lot->number);
    const Replay replay = replay_with(lot, dispositions, next);
    const uint32_t most = available(&replay.before, next->action);
    if (next->action == LCM_ACTION_ACCEPT && MAX(next->quantity, next->amends == 0) > most &&
        replay.before.pools[DEFECTIVE] > 0)
        return lcm_fail(
            error, LCM_ERROR_INPUT, "defective-not-acceptable",
            "that would accept pieces of {lot} that are known to be defective (others left: {most}); to take them all the same, choose use-as-is",
            lot->number, most);
    if (most == 0 && next->amends == 0)
        return lcm_fail(error, LCM_ERROR_INPUT, "lot-fully-disposed",
                        "every piece of {lot} has a disposition already", lot->number);
    if ((next->quantity == 0 && next->amends == 0) || next->quantity > most)
        return lcm_fail(error, LCM_ERROR_INPUT, "disposition-quantity-wrong",
                        "the quantity must be from 1 to {left}, which is what {lot} has left", most,
                        lot->number);
    if (next->has_result && !lcm_action_has_result(next->action))
        return lcm_fail(error, LCM_ERROR_INPUT, "result-without-work",
                        "only sorting and rework have a result");
    if (next->good > replay.most_good)
        return lcm_fail(
            error, LCM_ERROR_INPUT, "too-many-good",
            "at most {most} of those can be good; sorting mends no piece that is known to be defective",
            replay.most_good);
    return replay.later_ones_fit ||
           lcm_fail(error, LCM_ERROR_INPUT, "later-disposition-in-way",
                    "a later disposition of {lot} has some of these pieces; amend that one first",
                    lot->number);
}
