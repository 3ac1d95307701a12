/* A quick share of the campaign; bench-campaign.c has the whole. */
#include "tests/sequence/campaign.h"

enum { PLACES = 4, GOOD_UNITS = 100 };

static void assert_right(const char *complaint)
{
    g_assert_cmpstr(complaint, ==, NULL);
}

static void test_without_camera(const void *profile)
{
    for (size_t part = 0; part < RIG_PARTS; part++) {
        g_autoptr(Rig) rig = rig_new(profile, rig_parts[part]);
        int64_t slowest_ns = 0;
        for (LcmFault fault = 0; fault < LCM_FAULT_COUNT; fault++)
            for (uint64_t seed = 0;
                 seed < PLACES && lcm_fault_applies(fault, rig->request.module, rig->profile);
                 seed++)
                assert_right(campaign_try(rig, fault, part * PLACES + seed));
        for (uint64_t seed = 0; seed < GOOD_UNITS; seed++)
            assert_right(campaign_try_good(rig, part * GOOD_UNITS + seed, &slowest_ns));
    }
}

static bool concerns_camera(LcmFault fault)
{
    return (fault >= LCM_FAULT_WRONG_FONT && fault <= LCM_FAULT_LOW_CONTRAST) ||
           fault >= LCM_FAULT_CAMERA_ABSENT || fault == LCM_FAULT_SHIFT_DEAD ||
           fault == LCM_FAULT_SLOW_GLASS || fault == LCM_FAULT_BACKLIGHT_OPEN ||
           fault == LCM_FAULT_BACKLIGHT_DIM || fault == LCM_FAULT_BACKLIGHT_COLOUR;
}

/* The faults are shared out among the modules. */
static void test_with_camera(const void *data)
{
    const size_t part = GPOINTER_TO_SIZE(data);
    g_autoptr(Rig) rig = rig_new("virtual", rig_parts[part]);
    int64_t slowest_ns = 0;
    assert_right(campaign_try_good(rig, 1, &slowest_ns));
    g_assert_cmpstr(rig->asked->str, ==, "P");
    rig_teach(rig, 2);
    assert_right(campaign_try_good(rig, 3, &slowest_ns));
    g_assert_cmpstr(rig->asked->str, ==, "");
    g_assert_cmpint(slowest_ns, <=, campaign_cycle_target(rig->request.module));
    for (LcmFault fault = 0; fault < LCM_FAULT_COUNT; fault++)
        if (((concerns_camera(fault) && fault % RIG_PARTS == part) ||
             fault == LCM_FAULT_CAMERA_BLUE || fault == LCM_FAULT_ENABLE_SWAPPED) &&
            lcm_fault_applies(fault, rig->request.module, rig->profile))
            assert_right(campaign_try(rig, fault, fault));
}

/* The first four glyphs are the marks at the ends of the two rows. */
static void test_stuck_bit_is_not_a_wrong_font(void)
{
    g_autoptr(Rig) rig = rig_new("virtual", "RX1602A5");
    rig_teach(rig, 1);
    for (uint64_t seed = 0, tried = 0; tried < 3; seed++) {
        rig_seat(rig, seed, "ram-stuck-bit");
        if (lcm_specimen_pick(lcm_bench_specimen(rig->bench), LCM_FAULT_RAM_STUCK_BIT, 1, 64) <
            32) {
            assert_right(campaign_try(rig, LCM_FAULT_RAM_STUCK_BIT, seed));
            tried++;
        }
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add_data("/campaign/basic", "virtual-basic", test_without_camera);
    test_add_data("/campaign/reference-by-eye", "virtual-blind", test_without_camera);
    for (size_t part = 0; part < RIG_PARTS; part++) {
        g_autofree char *path = g_strconcat("/campaign/camera/", rig_parts[part], NULL);
        test_add_data(path, GSIZE_TO_POINTER(part), test_with_camera);
    }
    test_add("/campaign/stuck-bit-is-not-a-wrong-font", test_stuck_bit_is_not_a_wrong_font);
    return g_test_run();
}
