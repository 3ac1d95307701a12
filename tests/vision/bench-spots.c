/* Found and false rates of marks by size, as the table of docs/spots.md: on rendered units at two
 * resolutions, and laid over the good glasses of the reference material. The argument, which is
 * optional, is the number of tries of each size. */
#include "station/inspection/config.h"
#include "tests/vision/spots.h"

static const struct {
    TestMarkKind kind;
    const char *name;
    double size_mm;
} marks[] = {
    {TEST_SPOT, "Spot", 0.1},        {TEST_SPOT, "Spot", 0.15},
    {TEST_SPOT, "Spot", 0.2},        {TEST_SPOT, "Spot", 0.3},
    {TEST_SPOT, "Spot", 0.5},        {TEST_SPOT, "Spot", 1},
    {TEST_PINHOLE, "Pinhole", 0.1},  {TEST_PINHOLE, "Pinhole", 0.2},
    {TEST_PINHOLE, "Pinhole", 0.3},  {TEST_BUBBLE, "Bubble", 1},
    {TEST_BUBBLE, "Bubble", 2},      {TEST_LINE, "Line, wide", 0.03},
    {TEST_LINE, "Line, wide", 0.05}, {TEST_LINE, "Line, wide", 0.1},
    {TEST_LINE, "Line, wide", 0.2},
};

static const double resolutions[] = {25, 11};
enum {
    COLUMNS = G_N_ELEMENTS(resolutions) + 1,
    SMALL_PARTS = TEST_PART_COUNT - 1,
    CLEAN_TIMES = 5
};

static void print_cell(const TestMarkTally *tally)
{
    g_print(" %.0f %%", 100.0 * tally->found / MAX(tally->tried, 1));
    if (tally->sized > 0)
        g_print("; %.0f %%, ±%.2f", 100.0 * tally->sized / tally->tried,
                sqrt(tally->squares / tally->sized));
    g_print(" |");
}

static GArray *load_good_glasses(void)
{
    GArray *glasses = g_array_new(FALSE, FALSE, sizeof(TestGlass));
    g_array_set_clear_func(glasses, (GDestroyNotify)test_glass_clear);
    g_autoptr(GPtrArray) cases = test_frame_cases();
    for (uint32_t i = 0; i < cases->len; i++) {
        const TestFrameCase *each = cases->pdata[i];
        if (!each->is_plain)
            continue;
        const TestGlass glass = test_glass_load(each->folder);
        g_array_append_val(glasses, glass);
    }
    return glasses;
}

int main(int argc, char **argv)
{
    lcm_config_set_locale();
    const uint32_t tries = argc > 1 ? (uint32_t)g_ascii_strtoull(argv[1], NULL, 10) : 100;
    g_autoptr(GArray) glasses = load_good_glasses();
    TestMarkTally totals[COLUMNS] = {0};
    g_print(
        "Found; sized, and the root mean square error in mm; of %u tries each\n\n"
        "| Mark, mm | Rendered, 25 pixels/mm | Rendered, 11 pixels/mm | Real glasses, 11 pixels/mm |\n|---|---|---|---|\n",
        tries);
    for (size_t i = 0; i < G_N_ELEMENTS(marks); i++) {
        g_print("| %s %g |", marks[i].name, marks[i].size_mm);
        for (size_t column = 0; column < COLUMNS; column++) {
            TestMarkTally tally = {0};
            for (uint64_t seed = i * tries; seed < (i + 1) * tries; seed++)
                if (column < G_N_ELEMENTS(resolutions))
                    test_mark_on_render(test_parts[seed % SMALL_PARTS], resolutions[column],
                                        marks[i].kind, marks[i].size_mm, seed, &tally);
                else if (glasses->len > 0)
                    test_mark_on_glass(&g_array_index(glasses, TestGlass, seed % glasses->len),
                                       marks[i].kind, marks[i].size_mm, seed, &tally);
            print_cell(&tally);
            totals[column].tried += tally.tried;
            totals[column].blamed += tally.blamed;
            totals[column].others += tally.others;
            totals[column].least_mm = fmax(totals[column].least_mm, tally.least_mm);
        }
        g_print("\n");
    }
    g_print("| False, beside those |");
    for (size_t column = 0; column < COLUMNS; column++)
        g_print(" %u on %u units |", totals[column].others, totals[column].tried);
    g_print("\n| Taken for a faulty dot |");
    for (size_t column = 0; column < COLUMNS; column++)
        g_print(" %u of %u |", totals[column].blamed, totals[column].tried);
    uint32_t on_clean = 0;
    g_print("\n| False, on clean glass |");
    for (size_t column = 0; column < G_N_ELEMENTS(resolutions); column++) {
        TestMarkTally tally = {0};
        for (uint64_t seed = 0; seed < (uint64_t)CLEAN_TIMES * tries; seed++)
            test_mark_on_render(test_parts[seed % SMALL_PARTS], resolutions[column], TEST_SPOT, 0,
                                seed, &tally);
        g_print(" %u on %u units |", tally.others + tally.found, tally.tried);
        on_clean += tally.others + tally.found;
    }
    uint32_t offered = 0;
    for (uint32_t i = 0; i < glasses->len; i++)
        offered += g_array_index(glasses, TestGlass, i).clean->marks.seen->len;
    g_print(" %u on %u glasses |\n| Smallest size given, at worst |", offered, glasses->len);
    for (size_t column = 0; column < COLUMNS; column++)
        g_print(" %.2f mm |", totals[column].least_mm);
    g_print("\n");
    return on_clean == 0 ? 0 : 1;
}
