#include "tests/fuzz/targets.h"

#include "fixtures/profile.h"
#include "rules/module/pattern.h"
#include "rules/verdict/mark-entry.h"
#include "station/inspection/catalog.h"
#include "station/intake/label.h"
#include "station/intake/receipts.h"
#include "station/vision/dots-file.h"
#include "textio/decode.h"

static const GPtrArray *modules(void)
{
    static GPtrArray *loaded;
    if (loaded == NULL)
        loaded = lcm_catalog_modules(NULL, NULL);
    return loaded;
}

static const LcmCriteria *criteria_of(uint32_t module)
{
    static LcmCriteria *loaded[16];
    if (loaded[module] == NULL)
        loaded[module] =
            lcm_catalog_criteria(NULL, ((LcmModule *)modules()->pdata[module])->criteria, NULL);
    return loaded[module];
}

static char *as_string(GBytes *input)
{
    return g_bytes_get_size(input) > 0
               ? g_strndup(g_bytes_get_data(input, NULL), g_bytes_get_size(input))
               : g_strdup("");
}

/* A parser gives a result or says why not, and never both. */
static bool settled(bool accepted, const GError *error)
{
    g_assert_true(accepted == (error == NULL));
    return accepted;
}

static bool run_label(GBytes *input)
{
    g_autofree char *scan = as_string(input);
    g_autoptr(GError) error = NULL;
    g_autoptr(LcmLabel) label = lcm_label_parse(scan, &error);
    if (label != NULL)
        lcm_label_module(label, modules());
    return settled(label != NULL, error);
}

static void add_labels(GPtrArray *texts)
{
    g_ptr_array_add(
        texts,
        g_strdup(
            "[)>\03606\035P1\0351PRC1602D-YKY-CSX\035Q0500\0351TL2\0359D2441\0356D20261101\036\004"));
    g_ptr_array_add(texts, g_strdup(">[)>␞06␝K4␝1PX␝1VRaystar"));
    g_ptr_array_add(texts, g_strdup("{pbn:P1,on:S7,pc:C9,pm:RC4004A-GHY-ESX,qty:20}"));
}

static void judge_every_kind(const LcmCriteria *criteria, const LcmGlass *glass)
{
    g_autoptr(GArray) marks = lcm_marks_new();
    for (LcmMarkKind kind = 0; kind < LCM_MARK_CRITERION; kind++) {
        const LcmMark mark = {.kind = kind,
                              .length_nm = 300000,
                              .width_nm = 30000,
                              .has_place = true,
                              .place = {9000000, 5000000}};
        g_array_append_val(marks, mark);
        g_array_unref(lcm_mark_bands(criteria, glass, kind));
    }
    lcm_judgement_free(lcm_cosmetic_judge(criteria, glass, marks, NULL));
}

/* Whatever loads is also used. */
static bool run_spec(GBytes *input)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text = lcm_text_decode("x", input, NULL, &error);
    g_autoptr(LcmIni) file = text != NULL ? lcm_ini_parse("x", text, &error) : NULL;
    LcmFileKind kind = LCM_FILE_MODULE;
    if (file == NULL || !lcm_catalog_kind(file, &kind, &error))
        return settled(false, error);
    g_autoptr(LcmModule) module =
        kind == LCM_FILE_MODULE ? lcm_module_new(g_steal_pointer(&file), &error) : NULL;
    g_autoptr(LcmCriteria) criteria =
        kind == LCM_FILE_CRITERIA ? lcm_criteria_new(g_steal_pointer(&file), &error) : NULL;
    g_autoptr(LcmProfile) profile =
        kind == LCM_FILE_PROFILE ? lcm_profile_new(g_steal_pointer(&file), &error) : NULL;
    if (module != NULL) {
        g_free(lcm_pattern_dots(module, LCM_PATTERN_TEXT));
        judge_every_kind(criteria_of(0), &module->glass);
    }
    if (criteria != NULL) {
        lcm_plan_for_lot(&criteria->schemes[LCM_CLASS_MINOR], LCM_SEVERITY_NORMAL, 1200);
        judge_every_kind(criteria, &((LcmModule *)modules()->pdata[0])->glass);
    }
    return settled(module != NULL || criteria != NULL || profile != NULL, error);
}

static void add_specs(GPtrArray *texts)
{
    for (uint32_t i = 0; i < modules()->len; i++) {
        g_ptr_array_add(texts, g_strdup(lcm_ini_source(((LcmModule *)modules()->pdata[i])->file)));
        g_ptr_array_add(texts, g_strdup(lcm_ini_source(criteria_of(i)->file)));
    }
    g_autoptr(LcmIni) profile = lcm_catalog_file(NULL, LCM_FILE_PROFILE, "pi-reference", NULL);
    g_ptr_array_add(texts, g_strdup(lcm_ini_source(profile)));
}

/* The stored form must read back as the same mark. */
static bool run_defect(GBytes *input)
{
    g_autofree char *text = as_string(input);
    g_autoptr(GError) error = NULL;
    LcmMark mark = {0};
    if (!lcm_mark_parse(text, &mark, &error))
        return settled(false, error);
    g_autofree char *stored = lcm_mark_format(&mark);
    LcmMark again = {0};
    g_assert_true(lcm_mark_parse(stored, &again, NULL));
    g_autofree char *stored_again = lcm_mark_format(&again);
    g_assert_cmpstr(stored, ==, stored_again);
    g_autoptr(GArray) marks =
        g_array_append_vals(lcm_marks_new(), (LcmMark[]){mark, again, mark}, 3);
    for (uint32_t i = 0; i < modules()->len; i++) {
        g_autoptr(LcmJudgement) judgement = lcm_cosmetic_judge(
            criteria_of(i), &((LcmModule *)modules()->pdata[i])->glass, marks, NULL);
        g_assert_true(judgement != NULL || mark.kind == LCM_MARK_CRITERION);
    }
    return settled(true, error);
}

static void add_defects(GPtrArray *texts)
{
    static const char *const samples[] = {"10.5", "bubble 0.6x0.5 at 12,4",
                                          "line 3 mm × 30 µm at -2,8", "chip 2x1x0.5 beyond"};
    for (size_t i = 0; i < G_N_ELEMENTS(samples); i++)
        g_ptr_array_add(texts, g_strdup(samples[i]));
}

static bool run_receipts(GBytes *input)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcmReceipts) receipts =
        lcm_receipts_parse("x", input, modules(), &(LcmReceiptOptions){0}, &error);
    for (uint32_t i = 0; receipts != NULL && i < receipts->deliveries->len; i++) {
        const LcmDelivery *delivery = &g_array_index(receipts->deliveries, LcmDelivery, i);
        g_assert_true(delivery->quantity >= 1 && delivery->quantity <= LCM_MAX_LOT_SIZE);
        g_assert_true(g_utf8_validate(delivery->supplier, -1, NULL));
    }
    return settled(receipts != NULL, error);
}

static void add_receipts(GPtrArray *texts)
{
    g_ptr_array_add(
        texts,
        g_strdup(
            "ID,Date,Supplier,Item Code (Items),Batch,Qty\nR1,23/11/2026,A,RC1602D-YKY-CSX,=\"07\",\"1,200\"\n,,,R1,,5\n"));
    g_ptr_array_add(
        texts,
        g_strdup(
            "Titel\xe4;;\r\nLIFNR;MATNR;MENGE;BUDAT\r\nA;RC4004A-GHY-ESX;1.200,000;23-Nov-26\r\nSumme;;5\r\n"));
    g_ptr_array_add(
        texts, g_strdup("供应商\t物料编码\t数量\t日期\n甲\t[RC4004A-GHY-ESX] x\t5 个\t46349\n"));
}

static bool run_dots(GBytes *input)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcmDots) dots =
        lcm_dots_parse("x", g_bytes_get_data(input, NULL), g_bytes_get_size(input), &error);
    if (dots != NULL)
        g_assert_cmpuint(dots->columns % LCM_CELL_COLUMNS + dots->rows % LCM_CELL_ROWS, ==, 0);
    return settled(dots != NULL, error);
}

static void add_dots(GPtrArray *texts)
{
    g_ptr_array_add(texts, g_strdup("#...#\n.#.#.\n..?..\n.....\r\n#####\n.....\n.....\n.....\n"));
}

const FuzzTarget fuzz_targets[] = {
    {"labels", run_label, add_labels},    {"specs", run_spec, add_specs},
    {"defects", run_defect, add_defects}, {"receipts", run_receipts, add_receipts},
    {"dots", run_dots, add_dots},         {0},
};
