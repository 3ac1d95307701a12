/* The first-article sheet. Its items and their numbers follow Raystar's sample feedback sheet. */
#include "records/closing.h"
#include "records/lots.h"
#include "station/inspection/private.h"
#include "textio/words.h"

static const char *const sections[] = {N_("Panel"), N_("Mechanics"), N_("Holes"), N_("Backlight"),
                                       N_("Electronics")};

typedef enum {
    EXPECT_NOTHING,
    EXPECT_PANEL,
    EXPECT_VIEW_DIRECTION,
    EXPECT_DOTS,
    EXPECT_VIEWING_AREA,
    EXPECT_ACTIVE_AREA,
    EXPECT_OUTLINE,
    EXPECT_BACKLIGHT_COLOUR,
    EXPECT_VDD,
} Expectation;

typedef struct {
    const char *id, *text;
    Expectation expectation;
    const char *source; /* the measurement, or the checks, that fill it in; or NULL */
} Item;

static const Item items[] = {
    {"1.1", N_("Panel type"), EXPECT_PANEL, NULL},
    {"1.2", N_("Viewing direction"), EXPECT_VIEW_DIRECTION, NULL},
    {"1.3", N_("Number of dots"), EXPECT_DOTS, "Dots"},
    {"1.4", N_("Viewing area"), EXPECT_VIEWING_AREA, NULL},
    {"1.5", N_("Active area"), EXPECT_ACTIVE_AREA, NULL},
    {"1.6", N_("Operating temperature"), EXPECT_NOTHING, NULL},
    {"1.7", N_("Storage temperature"), EXPECT_NOTHING, NULL},
    {"1.8", N_("Other"), EXPECT_NOTHING, NULL},
    {"2.1", N_("Board size"), EXPECT_OUTLINE, NULL},
    {"2.2", N_("Bezel size"), EXPECT_NOTHING, NULL},
    {"2.3", N_("Bezel material"), EXPECT_NOTHING, NULL},
    {"2.4", N_("Connector position"), EXPECT_NOTHING, NULL},
    {"2.5", N_("Fixing hole positions"), EXPECT_NOTHING, NULL},
    {"2.6", N_("Backlight position"), EXPECT_NOTHING, NULL},
    {"2.7", N_("Board thickness"), EXPECT_NOTHING, NULL},
    {"2.8", N_("Bezel height above the board"), EXPECT_NOTHING, NULL},
    {"2.9", N_("Module height"), EXPECT_NOTHING, NULL},
    {"2.10", N_("Other"), EXPECT_NOTHING, NULL},
    {"3.1", N_("Connector pitch"), EXPECT_NOTHING, NULL},
    {"3.2", N_("Connector hole size"), EXPECT_NOTHING, NULL},
    {"3.3", N_("Mounting hole size"), EXPECT_NOTHING, NULL},
    {"3.4", N_("Mounting hole type"), EXPECT_NOTHING, NULL},
    {"3.5", N_("Other"), EXPECT_NOTHING, NULL},
    {"4.1", N_("Backlight type"), EXPECT_NOTHING, NULL},
    {"4.2", N_("Backlight colour"), EXPECT_BACKLIGHT_COLOUR, "colour_shift"},
    {"4.3", N_("Backlight voltage"), EXPECT_NOTHING, "backlight_voltage"},
    {"4.4", N_("Backlight current"), EXPECT_NOTHING, "backlight_current"},
    {"4.5", N_("Backlight brightness"), EXPECT_NOTHING, "brightness"},
    {"4.6", N_("Backlight soldering"), EXPECT_NOTHING, NULL},
    {"4.7", N_("Other"), EXPECT_NOTHING, NULL},
    {"5.1", N_("Supply voltage"), EXPECT_VDD, "vdd"},
    {"5.2", N_("Supply current"), EXPECT_NOTHING, "idd"},
    {"5.3", N_("LCD drive voltage"), EXPECT_NOTHING, "vop"},
    {"5.4", N_("Contrast"), EXPECT_NOTHING, "contrast"},
    {"5.5", N_("Backlight drive method"), EXPECT_NOTHING, NULL},
    {"5.6", N_("Negative voltage output"), EXPECT_NOTHING, NULL},
    {"5.7", N_("Interface function"), EXPECT_NOTHING, "Connector pins,Instructions,Memory"},
    {"5.8", N_("Uniformity"), EXPECT_NOTHING, "uniformity"},
    {"5.9", N_("ESD test"), EXPECT_NOTHING, NULL},
    {"5.10", N_("Other"), EXPECT_NOTHING, NULL},
};

static char *format_size(LcmPoint size)
{
    g_autofree char *width = lcm_number_format(size.x_nm, 1, 3);
    g_autofree char *height = lcm_number_format(size.y_nm, 1, 3);
    return g_strdup_printf("%s x %s mm", width, height);
}

static char *expected_of(const Item *item, const LcmModule *module)
{
    const LcmGlass *glass = &module->glass;
    switch (item->expectation) {
    case EXPECT_PANEL:
        return g_strdup(module->panel);
    case EXPECT_VIEW_DIRECTION:
        return g_strdup(module->view_direction);
    case EXPECT_DOTS:
        return g_strdup_printf("%u x %u x %d x %d", glass->columns, glass->rows, LCM_CELL_COLUMNS,
                               LCM_CELL_ROWS);
    case EXPECT_VIEWING_AREA:
        return format_size(glass->viewing_area);
    case EXPECT_ACTIVE_AREA:
        return format_size(glass->active_area);
    case EXPECT_OUTLINE:
        return format_size(glass->outline);
    case EXPECT_BACKLIGHT_COLOUR:
        return g_strdup(module->backlight_colour);
    case EXPECT_VDD:
        return lcm_quantity_format(module->drive.vdd_uv, LCM_SYMBOL_VOLT);
    case EXPECT_NOTHING:
        break;
    }
    for (size_t i = 0; i < LCM_READING_COUNT; i++)
        if (g_strcmp0(item->source, lcm_readings[i].name) == 0)
            return lcm_limits_describe(&module->limits[i], lcm_readings[i].symbol);
    return NULL;
}

/* What the units that count say about one item. */
typedef struct {
    uint32_t outcomes[LCM_OUTCOME_NOT_TESTED + 1];
    LcmJudge judge;
    const LcmMeasurement *lowest, *highest;
} Evidence;

static void weigh(Evidence *evidence, const LcmResult *result, const char *source)
{
    const LcmMeasurement *reading = lcm_result_find_measurement(result, source);
    if (reading != NULL && reading->outcome != LCM_OUTCOME_NOT_TESTED) {
        evidence->outcomes[reading->outcome]++;
        evidence->judge = reading->judge;
        if (evidence->lowest == NULL || reading->value < evidence->lowest->value)
            evidence->lowest = reading;
        if (evidence->highest == NULL || reading->value > evidence->highest->value)
            evidence->highest = reading;
    }
    g_auto(GStrv) names = g_strsplit(source, ",", -1);
    for (uint32_t i = 0; i < result->checks->len; i++) {
        const LcmCheck *check = result->checks->pdata[i];
        if (g_strv_contains((const char *const *)names, check->name) &&
            check->outcome != LCM_OUTCOME_NOT_TESTED) {
            evidence->outcomes[check->outcome]++;
            evidence->judge = check->judge;
        }
    }
}

/* A failure that the station found stands over the operator's answer. */
static void fill_item(LcmArticleItem *item, const char *source, const GPtrArray *attempts)
{
    Evidence evidence = {0};
    for (uint32_t i = 0; i < attempts->len; i++)
        if (((const LcmAttempt *)attempts->pdata[i])->counts)
            weigh(&evidence, ((const LcmAttempt *)attempts->pdata[i])->result, source);
    if (evidence.lowest != NULL && item->note == NULL) {
        g_autofree char *lowest = lcm_number_format(evidence.lowest->value, 0, 3);
        g_autofree char *highest =
            lcm_quantity_format(evidence.highest->value, evidence.highest->symbol);
        item->note = g_strdup_printf(N_("%s to %s"), lowest, highest);
    }
    const bool answered = item->outcome != LCM_OUTCOME_NOT_TESTED;
    if (evidence.outcomes[LCM_OUTCOME_FAIL] > 0)
        item->outcome = LCM_OUTCOME_FAIL;
    else if (answered)
        return;
    else if (evidence.outcomes[LCM_OUTCOME_WARN] > 0)
        item->outcome = LCM_OUTCOME_WARN;
    else if (evidence.outcomes[LCM_OUTCOME_PASS] > 0)
        item->outcome = LCM_OUTCOME_PASS;
    else if (evidence.outcomes[LCM_OUTCOME_RECORDED] > 0)
        item->outcome = LCM_OUTCOME_RECORDED;
    if (item->outcome != LCM_OUTCOME_NOT_TESTED)
        item->judge = evidence.judge;
}

GPtrArray *lcm_article_fill(LcmStation *station, const LcmLot *lot)
{
    GPtrArray *sheet = g_ptr_array_new_with_free_func((GDestroyNotify)lcm_article_item_free);
    for (size_t i = 0; i < G_N_ELEMENTS(items); i++) {
        const LcmArticleItem item = {
            .id = g_strdup(items[i].id),
            .section = g_strdup(sections[items[i].id[0] - '1']),
            .text = g_strdup(items[i].text),
            .expected = expected_of(&items[i], lot->module),
            .outcome = LCM_OUTCOME_NOT_TESTED,
            .judge = LCM_JUDGE_NOBODY,
        };
        g_ptr_array_add(sheet, g_memdup2(&item, sizeof item));
    }
    lcm_store_apply_article_answers(station->store, lot, sheet);
    g_autoptr(GPtrArray) attempts = lcm_store_attempts(station->store, lot, true);
    for (size_t i = 0; i < G_N_ELEMENTS(items); i++)
        if (items[i].source != NULL)
            fill_item(sheet->pdata[i], items[i].source, attempts);
    return sheet;
}

static bool check_is_article(const LcmLot *lot, GError **error)
{
    return lot->first_article ||
           lcm_fail(error, LCM_ERROR_INPUT, N_("%s is not a first article"), lot->number);
}

GPtrArray *lcm_lot_article(LcmStation *station, const LcmLot *lot, GError **error)
{
    if (!check_is_article(lot, error))
        return NULL;
    lcm_store_begin(station->store, LCM_STORE_READ);
    g_autoptr(GPtrArray) sheet = lot->closed_at != NULL ? lcm_store_article(station->store, lot)
                                                        : lcm_article_fill(station, lot);
    return lcm_store_end(station->store, true, error) ? g_steal_pointer(&sheet) : NULL;
}

static bool check_item(const char *id, GError **error)
{
    for (size_t i = 0; i < G_N_ELEMENTS(items); i++)
        if (g_str_equal(items[i].id, id))
            return true;
    return lcm_fail(error, LCM_ERROR_INPUT, "the sheet has no item \"%s\"", id);
}

bool lcm_lot_answer_article_items(LcmStation *station, const LcmLot *lot, const char *const *ids,
                                  bool passed, const char *note, GError **error)
{
    if (!check_is_article(lot, error) || !lcm_words_check(N_("the note"), note, false, error))
        return false;
    lcm_store_begin(station->store, LCM_STORE_WRITE);
    g_autoptr(LcmLot) open = lcm_lot_find_in(station, lot->number, LCM_LOT_OPEN, error);
    bool ok = open != NULL;
    for (size_t i = 0; ok && ids[i] != NULL; i++) {
        ok = check_item(ids[i], error);
        lcm_store_add_article_answer(station->store, open, ids[i], passed, note);
    }
    return lcm_store_end(station->store, ok, error);
}

bool lcm_lot_answer_article(LcmStation *station, const LcmLot *lot, const char *item, bool passed,
                            const char *note, GError **error)
{
    return lcm_lot_answer_article_items(station, lot, (const char *const[]){item, NULL}, passed,
                                        note, error);
}
