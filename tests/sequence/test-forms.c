/* Backpacks, short connectors, SPI, RGB backlights and OLEDs: a quick share of their campaign, and
 * what is particular to each. */
#include "tests/sequence/campaign.h"

enum { PLACES = 3, GOOD_UNITS = 20 };

static void check(char *complaint)
{
    if (complaint != NULL)
        g_test_fail_printf("%s", complaint);
    if (complaint != NULL)
        g_printerr("%s\n", complaint);
    g_free(complaint);
}

static void run_campaign(Rig *rig)
{
    int64_t slowest_ns = 0;
    for (LcmFault fault = 0; fault < LCM_FAULT_COUNT; fault++)
        for (uint64_t seed = 0;
             seed < PLACES && lcm_fault_applies(fault, rig->request.module, rig->profile); seed++)
            check(campaign_try(rig, fault, (uint64_t)fault * PLACES + seed));
    for (uint64_t seed = 0; seed < GOOD_UNITS; seed++)
        check(campaign_try_good(rig, seed, &slowest_ns));
}

static void test_example(const void *part)
{
    g_autoptr(Rig) blind = campaign_rig("virtual-blind", part);
    g_autoptr(Rig) basic = campaign_rig("virtual-basic", part);
    run_campaign(blind);
    if (basic != NULL)
        run_campaign(basic);
    g_assert_cmpint(basic == NULL, ==, g_str_equal(part, "LCM1602-RGB"));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    for (size_t part = 0; part < RIG_FORMS; part++) {
        g_autofree char *path = g_strconcat("/forms/example/", rig_forms[part], NULL);
        test_add_data(path, rig_forms[part], test_example);
    }
    return g_test_run();
}
