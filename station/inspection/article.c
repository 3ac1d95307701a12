/* The first-article sheet. Its items and their numbers follow Raystar's sample feedback sheet. */
#include "records/closing.h"
#include "records/lots.h"
#include "station/inspection/lot.h"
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
    const char *reading; /* the measurement that fills it in, or NULL */
    uint32_t checks;     /* or the checks that do, a bit for each LcmCheckKind */
    bool optional;
} Item;

static const Item items[] = {
    {"1.1", N_("Panel type"), .expectation = EXPECT_PANEL},
    {"1.2", N_("Viewing direction"), .expectation = EXPECT_VIEW_DIRECTION},
    {"1.3", N_("Number of dots"), EXPECT_DOTS, .checks = 1U << LCM_CHECK_DOTS},
    {"1.4", N_("Viewing area"), .expectation = EXPECT_VIEWING_AREA},
    {"1.5", N_("Active area"), .expectation = EXPECT_ACTIVE_AREA},
    {"1.6", N_("Operating temperature"), .expectation = EXPECT_NOTHING},
    {"1.7", N_("Storage temperature"), .expectation = EXPECT_NOTHING},
    {"1.8", N_("Other"), .optional = true},
    {"2.1", N_("Board size"), .expectation = EXPECT_OUTLINE},
    {"2.2", N_("Bezel size"), .expectation = EXPECT_NOTHING},
    {"2.3", N_("Bezel material"), .expectation = EXPECT_NOTHING},
    {"2.4", N_("Connector position"), .expectation = EXPECT_NOTHING},
    {"2.5", N_("Fixing hole positions"), .expectation = EXPECT_NOTHING},
    {"2.6", N_("Backlight position"), .expectation = EXPECT_NOTHING},
    {"2.7", N_("Board thickness"), .expectation = EXPECT_NOTHING},
    {"2.8", N_("Bezel height above the board"), .expectation = EXPECT_NOTHING},
    {"2.9", N_("Module height"), .expectation = EXPECT_NOTHING},
    {"2.10", N_("Other"), .optional = true},
    {"3.1", N_("Connector pitch"), .expectation = EXPECT_NOTHING},
    {"3.2", N_("Connector hole size"), .expectation = EXPECT_NOTHING},
    {"3.3", N_("Mounting hole size"), .expectation = EXPECT_NOTHING},
    {"3.4", N_("Mounting hole type"), .expectation = EXPECT_NOTHING},
    {"3.5", N_("Other"), .optional = true},
    {"4.1", N_("Backlight type"), .expectation = EXPECT_NOTHING},
    {"4.2", N_("Backlight colour"), EXPECT_BACKLIGHT_COLOUR, .reading = "colour_shift"},
    {"4.3", N_("Backlight voltage"), .reading = "backlight_voltage"},
    {"4.4", N_("Backlight current"), .reading = "backlight_current"},
    {"4.5", N_("Backlight brightness"), .reading = "brightness"},
    {"4.6", N_("Backlight soldering"), .expectation = EXPECT_NOTHING},
    {"4.7", N_("Other"), .optional = true},
    {"5.1", N_("Supply voltage"), EXPECT_VDD, .reading = "vdd"},
    {"5.2", N_("Supply current"), .reading = "idd"},
    {"5.3", N_("LCD drive voltage"), .reading = "vop"},
    {"5.4", N_("Contrast"), .reading = "contrast"},
    {"5.5", N_("Backlight drive method"), .expectation = EXPECT_NOTHING},
    {"5.6", N_("Negative voltage output"), .expectation = EXPECT_NOTHING},
    {"5.7", N_("Interface function"),
     .checks =
         1U << LCM_CHECK_CONNECTOR_PINS | 1U << LCM_CHECK_INSTRUCTIONS | 1U << LCM_CHECK_MEMORY},
    {"5.8", N_("Uniformity"), .reading = "uniformity"},
    {"5.9", N_("ESD test"), .expectation = EXPECT_NOTHING},
    {"5.10", N_("Other"), .optional = true},
};

static LcmMessage *format_size(LcmPoint size)
{
    return lcm_message("size", "{width} x {height} mm",
                       lcm_decimals(size.x_nm, LCM_SYMBOL_NONE, 1, 3),
                       lcm_decimals(size.y_nm, LCM_SYMBOL_NONE, 1, 3));
}

static LcmMessage *expected_of(const Item *item, const LcmModule *module)
{
    const LcmGlass *glass = &module->glass;
    switch (item->expectation) {
    case EXPECT_PANEL:
        return lcm_message_of_word(module->panel);
    case EXPECT_VIEW_DIRECTION:
        return lcm_message_of_word(module->view_direction);
    case EXPECT_DOTS:
        return lcm_message("dot-counts", "{columns} x {rows} x {dot_columns} x {dot_rows}",
                           glass->columns, glass->rows, LCM_CELL_COLUMNS, LCM_CELL_ROWS);
    case EXPECT_VIEWING_AREA:
        return lcm_module_assumes(module, "glass", "viewing_area")
                   ? lcm_message_of_word(lcm_not_stated)
                   : format_size(glass->viewing_area);
    case EXPECT_ACTIVE_AREA:
        return glass->size_assumed ? lcm_message_of_word(lcm_not_stated)
                                   : format_size(glass->active_area);
    case EXPECT_OUTLINE:
        return lcm_module_assumes(module, "glass", "outline") ? lcm_message_of_word(lcm_not_stated)
                                                              : format_size(glass->outline);
    case EXPECT_BACKLIGHT_COLOUR:
        return lcm_message_of_word(module->backlight_colour);
    case EXPECT_VDD:
        return lcm_message("quantity", "{value}",
                           lcm_quantity(module->drive.vdd_uv, LCM_SYMBOL_VOLT));
    case EXPECT_NOTHING:
        break;
    }
    for (size_t i = 0; i < LCM_READING_COUNT; i++)
        if (g_strcmp0(item->reading, lcm_readings[i].name) == 0)
            return lcm_limits_describe(&module->limits[i], lcm_readings[i].symbol);
    return NULL;
}

/* What the units that count say about one item. */
typedef struct {
    uint32_t outcomes[LCM_OUTCOME_NOT_TESTED + 1];
    LcmJudge judge;
    const LcmMeasurement *lowest, *highest;
} Evidence;

static void add_reading(Evidence *evidence, const LcmResult *result, const char *name)
{
    const LcmMeasurement *reading = lcm_result_find_measurement(result, name);
    if (reading != NULL && reading->outcome != LCM_OUTCOME_NOT_TESTED) {
        evidence->outcomes[reading->outcome]++;
        evidence->judge = reading->judge;
        if (evidence->lowest == NULL || reading->value < evidence->lowest->value)
            evidence->lowest = reading;
        if (evidence->highest == NULL || reading->value > evidence->highest->value)
            evidence->highest = reading;
    }
}

static void add_evidence(Evidence *evidence, const LcmResult *result, const Item *item)
{
    for (LcmReading each = 0; each < LCM_READING_COUNT; each++)
        if (g_strcmp0(item->reading, lcm_readings[lcm_reading_of_any_lamp(each)].name) == 0)
            add_reading(evidence, result, lcm_readings[each].name);
    for (LcmCheckKind kind = 0; kind < LCM_CHECK_COUNT; kind++) {
        const LcmCheck *check = lcm_result_find_check(result, kind);
        if ((item->checks >> kind & 1) != 0 && check != NULL &&
            check->outcome != LCM_OUTCOME_NOT_TESTED) {
            evidence->outcomes[check->outcome]++;
            evidence->judge = check->judge;
        }
    }
}

/* A failure that the station found stands over the operator's answer. */
static void fill_item(LcmArticleItem *item, const Item *source, const GPtrArray *attempts)
{
    Evidence evidence = {0};
    for (uint32_t i = 0; i < attempts->len; i++)
        if (((const LcmAttempt *)attempts->pdata[i])->counts)
            add_evidence(&evidence, ((const LcmAttempt *)attempts->pdata[i])->result, source);
    if (evidence.lowest != NULL && item->note == NULL) {
        const LcmValue lowest = lcm_quantity(evidence.lowest->value, LCM_SYMBOL_NONE);
        const LcmValue highest = lcm_quantity(evidence.highest->value, evidence.highest->symbol);
        item->note = lcm_message("range", "{low} to {high}", lowest, highest);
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

GPtrArray *lcm_article_fill(LcmStation *station, const LcmLot *lot, const GPtrArray *attempts)
{
    GPtrArray *sheet = g_ptr_array_new_with_free_func((GDestroyNotify)lcm_article_item_free);
    for (size_t i = 0; i < G_N_ELEMENTS(items); i++) {
        const LcmArticleItem item = {
            .id = g_strdup(items[i].id),
            .section = g_strdup(sections[items[i].id[0] - '1']),
            .text = g_strdup(items[i].text),
            .expected = expected_of(&items[i], lot->module),
            .optional = items[i].optional,
            .outcome = LCM_OUTCOME_NOT_TESTED,
            .judge = LCM_JUDGE_NOBODY,
        };
        g_ptr_array_add(sheet, g_memdup2(&item, sizeof item));
    }
    lcm_store_apply_article_answers(station->store, lot, sheet);
    for (size_t i = 0; i < G_N_ELEMENTS(items); i++)
        if (items[i].reading != NULL || items[i].checks != 0)
            fill_item(sheet->pdata[i], &items[i], attempts);
    return sheet;
}

static bool check_is_article(const LcmLot *lot, GError **error)
{
    return lot->first_article || lcm_fail(error, LCM_ERROR_INPUT, "not-a-first-article",
                                          "{lot} is not a first article", lot->number);
}

GPtrArray *lcm_lot_article(LcmStation *station, const LcmLot *lot, GError **error)
{
    if (!check_is_article(lot, error))
        return NULL;
    lcm_store_begin(station->store, LCM_STORE_READ);
    g_auto(LcmEvidence) evidence = lcm_lot_evidence(station, lot);
    g_autoptr(GPtrArray) sheet = g_steal_pointer(&evidence.article);
    return lcm_store_end(station->store, true, error) ? g_steal_pointer(&sheet) : NULL;
}

static bool check_item(const char *id, GError **error)
{
    for (size_t i = 0; i < G_N_ELEMENTS(items); i++)
        if (g_str_equal(items[i].id, id))
            return true;
    return lcm_fail_english(error, LCM_ERROR_INPUT, "the sheet has no item \"%s\"", id);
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
