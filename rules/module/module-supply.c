/* A spec's [drive] and [ratings]. Nothing is assumed that could harm the part. */
#include "rules/module/module-load.h"
#include "textio/words.h"

/* A single white LED is the weakest backlight, and takes this. */
#define SAFE_LED_NA (15 * LCM_SCALE)
/* No bare backlight of a 5 V module drops as much, so this one has a resistor. */
#define RESISTOR_UV (4750 * LCM_SCALE / 1000)

static int64_t read_drive(LcmIni *file, const char *key, LcmSymbol symbol, int64_t ceiling,
                          const char *ceiling_name)
{
    const int64_t level = lcm_ini_positive(file, "drive", key, symbol);
    if (level > ceiling && lcm_ini_section_ok(file, "ratings")) {
        g_autofree char *most = lcm_quantity_format(ceiling, symbol);
        lcm_ini_reject(file, "drive", key, "\"%s\" is above %s of %s; lower it",
                       lcm_ini_text(file, "drive", key), ceiling_name, most);
    }
    return level;
}

static void supply_from(LcmIni *file, const char *key, const char *section, const char *other)
{
    const char *value = lcm_ini_peek(file, section, other);
    if (value != NULL)
        lcm_ini_supply(file, "drive", key, value);
}

static void read_vop(LcmModule *module)
{
    LcmIni *file = module->file;
    const bool makes_vop = lcm_module_traits(module)->makes_vop;
    const LcmLimits *limits = &module->limits[LCM_READING_VOP];
    const bool has_min = limits->min.origin != LCM_ORIGIN_NONE;
    const bool has_max = limits->max.origin != LCM_ORIGIN_NONE;
    if (limits->typical > 0)
        supply_from(file, "vop", "limits", "vop_typ");
    if (has_min && has_max)
        lcm_module_assume_quantity(module, "drive", "vop", lcm_limits_usual(limits),
                                   LCM_SYMBOL_VOLT);
    if (has_min != has_max && !lcm_ini_has(file, "drive", "vop"))
        lcm_ini_reject(file, "limits", has_min ? "vop_min" : "vop_max",
                       "alone does not say what to apply; give vop in [drive]");
    if (!makes_vop && !lcm_ini_has(file, "drive", "vop")) {
        module->vop_known = LCM_KNOWN_NOT;
        return;
    }
    module->drive.vop_uv =
        read_drive(file, "vop", LCM_SYMBOL_VOLT, module->ratings.vop_uv, "the maximum rating");
    if (makes_vop && lcm_ini_section_ok(file, "drive") &&
        module->drive.vdd_uv < module->drive.vop_uv &&
        module->drive.vdd_uv > module->ratings.booster_uv)
        lcm_ini_reject(file, "drive", "vdd",
                       "is too high for the booster, and too low for vop without it");
}

void lcm_module_read_supply(LcmModule *module)
{
    const LcmSymbol volt = LCM_SYMBOL_VOLT;
    const char *rating = "the maximum rating";
    LcmIni *file = module->file;
    module->ratings.vdd_uv = lcm_ini_positive(file, "ratings", "vdd", volt);
    module->ratings.vop_uv = lcm_ini_positive(file, "ratings", "vop", volt);
    if (lcm_module_traits(module)->makes_vop || module->chip == NULL)
        module->ratings.booster_uv =
            lcm_module_read_if_given(module, "ratings", "booster_vdd", volt);
    const int64_t vdd_uv = read_drive(file, "vdd", volt, module->ratings.vdd_uv, rating);
    const bool has_vdd = lcm_ini_section_ok(file, "drive");
    module->drive.vdd_uv = module->drive.vdd_low_uv = module->drive.vdd_high_uv = vdd_uv;
    if (lcm_ini_has(file, "drive", "vdd_low"))
        module->drive.vdd_low_uv =
            read_drive(file, "vdd_low", volt, has_vdd ? vdd_uv : INT64_MAX, "vdd");
    if (lcm_ini_has(file, "drive", "vdd_high"))
        module->drive.vdd_high_uv =
            read_drive(file, "vdd_high", volt, module->ratings.vdd_uv, rating);
    if (has_vdd && module->drive.vdd_high_uv < vdd_uv)
        lcm_ini_reject(file, "drive", "vdd_high", "is below vdd");
    read_vop(module);
}

static void read_feed(LcmModule *module, bool in_volts)
{
    LcmIni *file = module->file;
    const int64_t typical_uv = lcm_limits_usual(&module->limits[LCM_READING_BACKLIGHT_VOLTAGE]);
    if (in_volts)
        lcm_ini_supply(file, "drive", "backlight_feed", lcm_feed_names[LCM_FEED_VOLTAGE]);
    else if (typical_uv >= RESISTOR_UV)
        lcm_module_assume(module, "drive", "backlight_feed", lcm_feed_names[LCM_FEED_VOLTAGE]);
    if (lcm_ini_has(file, "drive", "backlight_feed"))
        module->drive.feed = lcm_ini_choice(file, "drive", "backlight_feed", lcm_feed_names);
    if (in_volts && module->drive.feed != LCM_FEED_VOLTAGE)
        lcm_ini_reject(file, "drive", "backlight", "must be a current with this backlight_feed");
    if (module->drive.feed != LCM_FEED_VOLTAGE || in_volts)
        return;
    module->drive.backlight_uv = typical_uv;
    if (typical_uv == 0)
        lcm_ini_reject(file, "drive", "backlight_feed",
                       "needs its voltage; write it like \"backlight = 5 V\"");
}

/* The most that may flow. A current that the fixture sets keeps within a tenth, but one that a
 * resistor sets varies by half from unit to unit. */
static int64_t assume_ceiling(const LcmModule *module)
{
    const LcmLimit *most = &module->limits[LCM_READING_BACKLIGHT_CURRENT].max;
    const int64_t typical_na = module->drive.backlight_na;
    if (module->drive.feed == LCM_FEED_CURRENT)
        return most->origin != LCM_ORIGIN_NONE ? most->value : typical_na + typical_na / 10;
    return most->origin != LCM_ORIGIN_NONE ? most->value + most->value / 10
                                           : typical_na + typical_na / 2;
}

static void read_current(LcmModule *module, bool in_volts)
{
    const LcmSymbol symbol = LCM_SYMBOL_MILLIAMPERE;
    LcmIni *file = module->file;
    const LcmLimits *limits = &module->limits[LCM_READING_BACKLIGHT_CURRENT];
    const int64_t most_na = limits->max.origin != LCM_ORIGIN_NONE ? limits->max.value : INT64_MAX;
    const int64_t rated_na = lcm_module_read_if_given(module, "ratings", "backlight", symbol);
    const int64_t usual_na = lcm_limits_usual(limits);
    const int64_t safe_na = MIN(usual_na > 0 ? usual_na : MIN(SAFE_LED_NA, most_na),
                                rated_na > 0 ? rated_na : INT64_MAX);
    if (in_volts) {
        module->drive.backlight_na = limits->typical > 0 ? limits->typical : safe_na;
    } else {
        if (limits->typical > 0)
            supply_from(file, "backlight", "limits", "backlight_current_typ");
        lcm_module_assume_quantity(module, "drive", "backlight", safe_na, symbol);
        module->drive.backlight_na = read_drive(
            file, "backlight", symbol, rated_na > 0 ? rated_na : INT64_MAX, "the maximum rating");
        read_drive(file, "backlight", symbol, most_na, "backlight_current_max");
    }
    lcm_module_assume_quantity(module, "ratings", "backlight", assume_ceiling(module), symbol);
    module->ratings.backlight_na = lcm_ini_positive(file, "ratings", "backlight", symbol);
}

/* No sheet gives a figure, but a backlight that flickers must not pass unremarked. */
static void assume_flicker(LcmModule *module)
{
    const LcmReadingInfo *flicker = &lcm_readings[LCM_READING_FLICKER];
    lcm_module_assume(module, "limits", "flicker_max", "10 % (advisory)");
    module->limits[LCM_READING_FLICKER] =
        lcm_limits_read(module->file, "limits", flicker->name, flicker->symbol);
}

void lcm_module_read_backlight(LcmModule *module, bool may_assume)
{
    LcmIni *file = module->file;
    const char *level = lcm_ini_optional(file, "drive", "backlight", NULL);
    const bool implied =
        may_assume && (lcm_module_pin(module, LCM_SIGNAL_A) != 0 ||
                       lcm_limits_usual(&module->limits[LCM_READING_BACKLIGHT_CURRENT]) > 0);
    const bool has_feed = lcm_ini_optional(file, "drive", "backlight_feed", NULL) != NULL;
    const bool denied = level != NULL && lcm_words_equal(level, "none");
    if (denied && has_feed)
        lcm_ini_reject(file, "drive", "backlight_feed", "contradicts \"backlight = none\"");
    if (denied || (level == NULL && !implied && !has_feed))
        return;
    /* It is only checked, since no fixture reverses a backlight. */
    lcm_module_read_if_given(module, "ratings", "backlight_reverse", LCM_SYMBOL_VOLT);
    const bool in_volts = level != NULL && lcm_quantity_parse(level, LCM_SYMBOL_VOLT,
                                                              &module->drive.backlight_uv, NULL);
    read_feed(module, in_volts);
    read_current(module, in_volts);
    if (may_assume && module->drive.feed != LCM_FEED_VDD)
        assume_flicker(module);
}
