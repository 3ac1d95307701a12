#include "rules/verdict/switching.h"
#include "tests/support/support.h"

/* A history is a string. A digit is a lot of 1,200 with that many defectives, on whatever severity
 * was due; R is a rejected one and ? one left undecided. r, n and c are the decisions to reduce,
 * to return to normal and to resume after a corrective action. */
static GArray *history_of(LcmStandard standard, const char *aql, const char *story)
{
    LcmScheme scheme = {.standard = standard, .level = LCM_LEVEL_II};
    g_assert_true(lcm_aql_parse(aql, &scheme.aql, NULL));
    GArray *events = g_array_new(FALSE, TRUE, sizeof(LcmHistoryEvent));
    for (const char *at = story; *at != '\0'; at++) {
        g_auto(LcmSwitchState) state = lcm_switching_replay(events);
        g_autofree char *name = g_strdup_printf("L%u", events->len + 1);
        LcmHistoryEvent event = {.kind = LCM_SWITCH_LOT, .name = g_intern_string(name)};
        if (g_ascii_islower(*at))
            event.kind = *at == 'r'   ? LCM_SWITCH_APPROVE_REDUCED
                         : *at == 'n' ? LCM_SWITCH_RETURN_TO_NORMAL
                                      : LCM_SWITCH_RESUME;
        event.plan = lcm_plan_for_lot(&scheme, state.severity, 1200);
        event.standing.sampled = event.plan.stages[0].n;
        event.standing.found = g_ascii_isdigit(*at) ? *at - '0' : event.plan.stages[0].re;
        if (*at != '?')
            event.standing.decision = (int32_t)event.standing.found >= event.plan.stages[0].re
                                          ? LCM_DECISION_REJECT
                                          : LCM_DECISION_ACCEPT;
        g_array_append_val(events, event);
    }
    return events;
}

static void test_moves(void)
{
    static const struct {
        int64_t standard; /* an LcmStandard */
        const char *aql, *story, *why;
        bool may_reduce;
    } cases[] = {
        {0, "2.5", "", "normal: this supplier has no record", false},
        {0, "2.5", "R000R", "tightened: L1 and L5 were rejected", false},
        {0, "2.5", "R0000R", "normal: nothing", false},
        {0, "2.5", "R0000R0R", "tightened: L6 and L8", false},
        {0, "2.5", "R0??00R", "tightened: L1 and L7", false},
        {0, "2.5", "RR0000", "tightened", false},
        {0, "2.5", "RR00000", "normal: five lots in a row, L3 to L7", false},
        {0, "2.5", "RR00000R", "normal: five", false},
        {0, "2.5", "RR0000R0000", "tightened", false},
        {0, "2.5", "RRR0R0R0R", "tightened", false},
        {0, "2.5", "RRR0R0R0RR", "discontinued: L10", false},
        {0, "2.5", "RRRRRRRcRRRR", "tightened: L8 resumed", false},
        /* 800 units: the limit number is 14 at AQL 2.5. */
        {0, "2.5", "000000000", "normal", false},
        {0, "2.5", "5540000000", "normal", true},
        {0, "2.5", "5550000000", "normal", false},
        {0, "2.5", "55500000000", "normal", true},
        {0, "2.5", "R0000000000", "normal", true},
        {0, "2.5", "000000000r", "normal: nothing", false},
        {0, "2.5", "0000000000r2", "reduced: approved by L11", false},
        {0, "2.5", "0000000000r3", "normal: L12 fell between Ac and Re", false},
        {0, "2.5", "0000000000rR", "normal: L12 was rejected on reduced", false},
        {0, "2.5", "0000000000rRR", "normal: L12", false},
        {0, "2.5", "0000000000rn", "normal: L12 ended", false},
        /* AQL 0.15 needs 1,250 units, which is 16 lots. */
        {0, "0.15", "000000000000000", "normal", false},
        {0, "0.15", "0000000000000000", "normal", true},
        /* Ac 5 earns 3 for up to 3 defectives, and Ac 1 earns 2. */
        {1, "2.5", "3333333333", "normal", true},
        {1, "2.5", "3333433333", "normal", false},
        {1, "2.5", "43333333333", "normal", true},
        {1, "0.65", "11111111111111", "normal", false},
        {1, "0.65", "111111111111111", "normal", true},
        {1, "2.5", "0000000000r3", "reduced", false},
        {1, "2.5", "0000000000r4", "normal: L12 was rejected", false},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i].story);
        g_autoptr(GArray) events =
            history_of((LcmStandard)cases[i].standard, cases[i].aql, cases[i].story);
        g_auto(LcmSwitchState) state = lcm_switching_replay(events);
        assert_contains(lcm_message_english(state.why), cases[i].why);
        g_assert_true(g_str_has_prefix(cases[i].why, state.discontinued
                                                         ? "discontinued"
                                                         : lcm_severity_names[state.severity]));
        g_assert_true(state.may_reduce == cases[i].may_reduce);
    }
}

static void test_a_group_ends_reduced_inspection(void)
{
    static const struct {
        LcmStanding standing;
        const char *why;
    } cases[] = {
        {{.found = 2, .decision = LCM_DECISION_ACCEPT}, "reduced: approved"},
        {{.found = 3, .decision = LCM_DECISION_ACCEPT}, "normal: L12 fell between Ac and Re"},
        {{.found = 5, .decision = LCM_DECISION_REJECT}, "normal: L12 was rejected"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GArray) events = history_of(LCM_STANDARD_MIL_STD_105E, "2.5", "0000000000r0");
        LcmHistoryEvent *last = &g_array_index(events, LcmHistoryEvent, events->len - 1);
        lcm_history_event_add_group(last, &last->plan, &cases[i].standing, false);
        g_auto(LcmSwitchState) state = lcm_switching_replay(events);
        assert_contains(lcm_message_english(state.why), cases[i].why);
    }
}

/* Two lots were open together, and the second was on normal when the first had tightened. */
static void test_lots_of_an_earlier_severity(void)
{
    g_autoptr(GArray) events = history_of(0, "2.5", "RR0000");
    g_autoptr(GArray) normal = history_of(0, "2.5", "0");
    g_array_append_vals(events, normal->data, 1);
    g_auto(LcmSwitchState) state = lcm_switching_replay(events);
    g_assert_cmpint(state.severity, ==, LCM_SEVERITY_TIGHTENED);
}

static void test_replay_gives_the_same_severities(void)
{
    static const char letters[] = "0000000000001134RR?rrnc";
    g_autoptr(GRand) random = g_rand_new_with_seed(2859);
    uint32_t seen[3] = {0};
    for (uint32_t round = 0; round < 30; round++) {
        g_autoptr(GString) story = g_string_new(round % 3 == 0 ? "0000000000r" : "");
        while (story->len < 50)
            g_string_append_c(story, letters[g_rand_int_range(random, 0, sizeof letters - 1)]);
        g_autoptr(GArray) events = history_of(round % 2, "2.5", story->str);
        while (events->len > 0) {
            const LcmSeverity used =
                g_array_index(events, LcmHistoryEvent, events->len - 1).plan.severity;
            g_array_set_size(events, events->len - 1);
            g_auto(LcmSwitchState) state = lcm_switching_replay(events);
            g_assert_cmpint(state.severity, ==, used);
            seen[used]++;
        }
    }
    g_assert_cmpuint(MIN(seen[0], MIN(seen[1], seen[2])), >, 20);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/switching/moves", test_moves);
    test_add("/switching/lots-of-an-earlier-severity", test_lots_of_an_earlier_severity);
    test_add("/switching/replay", test_replay_gives_the_same_severities);
    test_add("/switching/a-group-ends-reduced-inspection", test_a_group_ends_reduced_inspection);
    return g_test_run();
}
