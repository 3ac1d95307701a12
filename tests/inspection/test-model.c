/* Plays seeded random sequences of all that an operator can do, against model.c.
 * LCM_MODEL_LOTS sets how many. */
#include "station/inspection/simulation.h"
#include "tests/inspection/model.h"
#include "tests/support/lots.h"

#include <stdlib.h>

enum { USUAL_LOTS = 120, MOST_QUANTITY = 9, MOST_STEPS = 60 };

typedef struct {
    GRand *random;
    char *blind; /* the profile of the better fixture */
    LcmStation *station;
    bool varies_supply;
    LcmLot *lot;
    Model model;
    int32_t trouble;   /* the per cent of choices that go wrong in this lot */
    uint32_t failures; /* the tests that have found one */
    ModelEnding ending;
} Play;

static bool chance(const Play *play, int32_t per_cent)
{
    return g_rand_int_range(play->random, 0, 100) < per_cent;
}

static uint32_t between(const Play *play, uint32_t least, uint32_t most)
{
    return (uint32_t)g_rand_int_range(play->random, (int32_t)least, (int32_t)most + 1);
}

static void restart(Play *play)
{
    g_clear_pointer(&play->station, lcm_station_free);
    play->varies_supply = chance(play, 50);
    play->station =
        test_station_on("lots.db", play->varies_supply ? play->blind : "virtual-basic", NULL);
}

static void take_lot(Play *play, LcmLot *lot)
{
    g_assert_nonnull(lot);
    lcm_lot_free(play->lot);
    play->lot = lot;
    for (size_t c = 0; c < LCM_CLASS_COUNT; c++) {
        play->model.n[c] = lot->plans[c].stages[0].n;
        play->model.re[c] = (uint32_t)lot->plans[c].stages[0].re;
    }
    const LcmGoods *goods = &lot->goods;
    g_assert_cmpuint((uint64_t)goods->released + goods->held + goods->returned + goods->scrapped,
                     ==, lot->delivery.quantity);
    g_assert_true(lot->state == LCM_LOT_CLOSED || goods->released == 0);
}

static ModelOutcome compare(Play *play)
{
    take_lot(play, lcm_lot_get(play->station, play->lot->number, NULL));
    const ModelOutcome outcome = model_outcome(&play->model);
    g_assert_cmpuint(play->lot->inspected, ==, outcome.inspected);
    g_assert_cmpuint(play->lot->next_unit, ==, outcome.next_unit);
    for (size_t c = 0; c < LCM_CLASS_COUNT; c++)
        g_assert_cmpuint(play->lot->standings[c].found, ==, outcome.found[c]);
    return outcome;
}

static void answer(const LcmQuestion *question, LcmAnswer *given, void *data)
{
    const Play *play = data;
    g_assert_true(lcm_simulation_answer(play->station, question, given));
    if (question->kind == LCM_QUESTION_RESEAT || question->kind == LCM_QUESTION_GOOD_MODULE)
        given->reply = LCM_REPLY_NO;
    else if (question->kind == LCM_QUESTION_PATTERN && play->ending != MODEL_FINISH)
        given->reply = play->ending == MODEL_SKIP ? LCM_REPLY_SKIP : LCM_REPLY_ABORT;
}

static void record(Play *play, uint32_t number, ModelUnit *hand)
{
    hand->ever_minor |= hand->has_verdict && hand->minor;
    hand->left_unjudged &= !hand->has_verdict;
    hand->is_unstored = false;
    ModelUnit *stored = &play->model.units[number];
    const ModelUnit before = *stored;
    *stored = *hand;
    /* Marks are stored with a verdict. */
    if (!hand->has_verdict) {
        stored->minor = before.minor;
        stored->unjudged = before.unjudged;
    }
}

static void run_test(Play *play, LcmUnit *unit, ModelUnit *hand)
{
    const ModelTest test = {
        chance(play, play->trouble), chance(play, play->trouble), play->varies_supply,
        chance(play, play->trouble) ? (ModelEnding)between(play, MODEL_SKIP, MODEL_FIXTURE_ERROR)
                                    : MODEL_FINISH};
    const char *faults[4] = {NULL};
    size_t count = 0;
    if (test.high_current)
        faults[count++] = "idd-high";
    if (test.fails_at_low_supply)
        faults[count++] = "low-supply-fails";
    if (test.ending == MODEL_FIXTURE_ERROR)
        faults[count++] = "meter-absent";
    play->ending = test.ending;
    g_autoptr(LcmMessage) why = lcm_message_verbatim("again");
    g_assert_true(lcm_unit_seat_virtual(unit, faults, NULL, NULL));
    g_assert_true(lcm_unit_test(
        unit, &(LcmUnitTest){.operator= &(LcmOperator){answer, NULL, play}, .reason = why}, NULL));
    play->failures += model_test(hand, &test);
    if (hand->current_stands || hand->supply_stands)
        record(play, lcm_unit_number(unit), hand);
}

/* Logs marks, or undoes them. */
static void set_marks(const Play *play, LcmUnit *unit, ModelUnit *hand)
{
    g_autoptr(GArray) marks = lcm_marks_new();
    hand->minor = chance(play, 45);
    hand->unjudged = chance(play, 15);
    const char *const texts[] = {hand->minor ? "10.5" : NULL,
                                 hand->unjudged ? "deformed-dot 0.2x0.2 at 9,8" : NULL};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        LcmMark mark = {0};
        if (texts[i] != NULL && lcm_mark_parse(texts[i], &mark, NULL))
            g_array_append_val(marks, mark);
    }
    g_assert_true(lcm_unit_set_marks(unit, marks, NULL));
}

/* A pass that is left without its look does not count, though its checks have passed. */
static void leave(Play *play, LcmUnit *unit, ModelUnit *hand, bool is_reopened)
{
    ModelUnit *stored = &play->model.units[lcm_unit_number(unit)];
    lcm_lot_free(lcm_unit_set_down(unit, NULL));
    if (is_reopened || !hand->is_unstored || hand->major || hand->minor) {
        record(play, lcm_unit_number(unit), hand);
        return;
    }
    stored->current_stands = stored->supply_stands = false;
    stored->left_unjudged |= hand->unjudged;
}

static void handle_unit(Play *play, uint32_t number)
{
    g_autoptr(LcmMessage) why = lcm_message_verbatim("a second look");
    const bool is_reopened = play->model.units[number].has_verdict;
    g_autoptr(LcmUnit) unit = is_reopened
                                  ? lcm_unit_reopen(play->station, play->lot, number, why, NULL)
                                  : lcm_unit_next(play->station, play->lot, NULL);
    g_assert_cmpuint(lcm_unit_number(unit), ==, number);
    ModelUnit hand = play->model.units[number];
    hand.unjudged |= hand.left_unjudged;
    bool is_first = true;
    do {
        if (!hand.has_verdict || (is_first && !is_reopened) || chance(play, 50))
            run_test(play, unit, &hand);
        else
            set_marks(play, unit, &hand);
        is_first = false;
    } while (chance(play, 2 * play->trouble));
    if (chance(play, play->trouble)) {
        g_clear_pointer(&unit, lcm_unit_free);
        restart(play);
    } else if (chance(play, play->trouble)) {
        leave(play, unit, &hand, is_reopened);
    } else {
        lcm_lot_free(lcm_unit_store(unit, NULL));
        record(play, number, &hand);
    }
}

static void replace(Play *play, uint32_t number)
{
    const LcmReplacement replacement = {number, chance(play, 50) ? LCM_REPLACED_DROPPED
                                                                 : LCM_REPLACED_WRONG_PIECE};
    const bool is_last =
        replacement.cause == LCM_REPLACED_DROPPED && lcm_lot_testable(play->lot) == 1;
    g_autoptr(LcmLot) lot =
        lcm_lot_replace_unit(play->station, play->lot->number, &replacement, NULL, NULL);
    g_assert_true((lot == NULL) == is_last);
    play->model.units[number].replaced = !is_last;
    play->model.units[number].dropped = !is_last && replacement.cause == LCM_REPLACED_DROPPED;
}

static void amend(Play *play, const ModelOutcome *before)
{
    g_autoptr(LcmMessage) why = lcm_message_verbatim("counted");
    const LcmAmendment amendment = {.quantity = between(play, 1, MOST_QUANTITY), .reason = why};
    const bool is_possible = amendment.quantity != play->lot->delivery.quantity &&
                             amendment.quantity >= MAX(before->inspected, 1) + play->lot->dropped;
    g_autoptr(LcmLot) lot = lcm_lot_amend(play->station, play->lot->number, &amendment, NULL);
    g_assert_true((lot != NULL) == is_possible);
    play->model.rejection_amended |= before->rejected && !compare(play).rejected;
}

/* Any unit that counts, or the next if one is wanted; 0 if the choice falls on neither. */
static uint32_t choose_unit(const Play *play, const ModelOutcome *outcome)
{
    const uint32_t number = between(play, 1, outcome->next_unit);
    const ModelUnit *unit = &play->model.units[number];
    return !unit->replaced && (unit->has_verdict || lcm_lot_remaining(play->lot) > 0) ? number : 0;
}

static ModelOutcome inspect(Play *play)
{
    for (uint32_t step = 0;; step++) {
        const ModelOutcome outcome = compare(play);
        const uint32_t number = choose_unit(play, &outcome);
        if (step == MOST_STEPS)
            play->trouble = 0;
        if (number != 0 && chance(play, 2 * play->trouble))
            handle_unit(play, number);
        else if (number != 0 && chance(play, play->trouble))
            replace(play, number);
        else if (chance(play, play->trouble))
            amend(play, &outcome);
        else if (lcm_lot_remaining(play->lot) == 0 || (outcome.rejected && chance(play, 5)))
            return outcome;
        else
            handle_unit(play, outcome.next_unit);
    }
}

static void check_failures_are_on_record(const Play *play)
{
    g_autofree char *sql = g_strdup_printf(
        "SELECT count(DISTINCT attempt) FROM v_findings JOIN v_units USING (attempt, lot) "
        "WHERE lot = '%s' AND class = 'major' AND NOT carried AND kind != 'correction'",
        play->lot->number);
    g_assert_cmpuint(strtoul(test_sql("lots.db", sql), NULL, 10), ==, play->failures);
}

/* Only a concession or rework lets a defective piece out, and only a disposition lets out any of a
 * lot that was not released. */
static void dispose(Play *play, const ModelOutcome *outcome, bool was_released)
{
    g_autoptr(LcmMessage) why = lcm_message_verbatim("decided");
    const uint32_t quantity = play->lot->delivery.quantity;
    for (uint32_t step = 0; step < 5; step++) {
        LcmDisposition next = {(LcmAction)between(play, 0, LCM_ACTION_SCRAP),
                               between(play, 0, quantity), why, (char *)"QE",
                               .amends = chance(play, 30) ? between(play, 1, step + 1) : 0};
        next.has_result = lcm_action_has_result(next.action) && chance(play, 70);
        next.good = next.has_result ? between(play, 0, next.quantity) : 0;
        LcmLot *after = lcm_lot_dispose(play->station, play->lot->number, &next, NULL);
        if (after != NULL)
            take_lot(play, after);
        g_autoptr(GPtrArray) all = lcm_lot_dispositions(play->station, play->lot, NULL);
        uint32_t pieces[LCM_ACTION_SCRAP + 1] = {0};
        for (uint32_t i = 0; i < all->len; i++) {
            const LcmDisposition *each = all->pdata[i];
            if (!each->amended)
                pieces[each->action] +=
                    lcm_action_has_result(each->action) ? each->good : each->quantity;
        }
        const LcmGoods *goods = &play->lot->goods;
        const uint32_t mended = pieces[LCM_ACTION_USE_AS_IS] + pieces[LCM_ACTION_REWORK];
        const uint32_t decided = mended + pieces[LCM_ACTION_ACCEPT] + pieces[LCM_ACTION_SORT];
        g_assert_cmpuint(goods->returned, ==, pieces[LCM_ACTION_RETURN]);
        g_assert_cmpuint(goods->scrapped, ==, pieces[LCM_ACTION_SCRAP]);
        g_assert_cmpuint(goods->released, <=,
                         quantity - MIN(outcome->defective, quantity) + mended);
        g_assert_true(was_released ? goods->released >= decided : goods->released == decided);
        g_assert_true(!outcome->rejected || play->lot->release == LCM_RELEASE_REJECTED);
    }
}

/* Each has a supplier of its own, so that all are on normal inspection. */
static void open_lot(Play *play, uint32_t seed)
{
    g_autofree char *supplier = g_strdup_printf("%u", seed);
    const LcmDelivery delivery = {.module = (char *)"RC1602D",
                                  .supplier = supplier,
                                  .quantity = between(play, 2, MOST_QUANTITY)};
    const bool is_agreed = chance(play, 50);
    const LcmLotOptions options = {.fixed = {is_agreed ? "4/1" : NULL, is_agreed ? "6/1" : NULL},
                                   .approver = "QE"};
    play->model = (Model){.check_failed = chance(play, 5)};
    play->failures = 0;
    take_lot(play, lcm_lot_open(play->station, &delivery, &options, NULL));
    const LcmChecked answers[LCM_LOT_CHECK_COUNT] = {
        [LCM_LOT_CHECK_ROHS] = play->model.check_failed ? LCM_CHECKED_WRONG : LCM_CHECKED_OK};
    take_lot(play,
             lcm_lot_answer_checks(play->station, play->lot->number, answers, NULL, NULL, NULL));
}

static LcmRelease play_lot(Play *play, uint32_t seed)
{
    g_test_message("seed %u", seed);
    g_rand_set_seed(play->random, seed);
    play->trouble = (int32_t)between(play, 3, 22);
    restart(play);
    open_lot(play, seed);
    const ModelOutcome outcome = inspect(play);
    take_lot(play, lcm_lot_close(play->station, play->lot->number, NULL));
    const LcmLot *lot = play->lot;
    const LcmRelease release = lot->release;
    const uint32_t sound = lot->delivery.quantity - MIN(outcome.defective, lot->delivery.quantity);
    const bool is_cleared = lot->verdict == LCM_DECISION_ACCEPT && lot->holds == NULL;
    check_failures_are_on_record(play);
    g_assert_cmpint(lot->verdict, ==, outcome.rejected ? LCM_DECISION_REJECT : LCM_DECISION_ACCEPT);
    if (outcome.rejected || outcome.must_hold)
        g_assert_cmpint(release, ==, outcome.rejected ? LCM_RELEASE_REJECTED : LCM_RELEASE_HELD);
    else if (!outcome.may_hold && sound > 0)
        g_assert_cmpint(release, ==, LCM_RELEASE_RELEASED);
    g_assert_cmpuint(lot->goods.released, ==, release == LCM_RELEASE_RELEASED ? sound : 0);
    dispose(play, &outcome, is_cleared);
    return release;
}

static void test_random_lots(void)
{
    const char *wanted = g_getenv("LCM_MODEL_LOTS");
    const uint32_t lots = wanted != NULL ? (uint32_t)strtoul(wanted, NULL, 10) : USUAL_LOTS;
    g_autoptr(GRand) random = g_rand_new();
    g_autofree char *blind = test_blind_fixture();
    Play play = {.random = random, .blind = blind};
    uint32_t releases[LCM_RELEASE_REJECTED + 1] = {0};
    for (uint32_t seed = 1; seed <= lots; seed++)
        releases[play_lot(&play, seed)]++;
    lcm_lot_free(play.lot);
    lcm_station_free(play.station);
    for (LcmRelease release = LCM_RELEASE_RELEASED; release <= LCM_RELEASE_REJECTED; release++) {
        g_test_message("%u %s", releases[release], lcm_release_names[release]);
        g_assert_cmpuint(releases[release], >=, lots / 10);
    }
    test_assert_sound("lots.db");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/model/random-lots", test_random_lots);
    return g_test_run();
}
