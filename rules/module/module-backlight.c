/* A spec's backlight: how it is fed and switched, and in which colours. */
#include "rules/module/module-load.h"
#include "textio/words.h"

/* A single white LED is the weakest backlight, and takes this. */
#define SAFE_LED_NA (15 * LCM_SCALE)
/* No bare backlight of a 5 V module drops as much, so this one has a resistor. */
#define RESISTOR_UV (4750 * LCM_SCALE / 1000)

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
            lcm_module_drive_from_limit(file, "backlight", "backlight_current_typ");
        lcm_module_assume_quantity(module, "drive", "backlight", safe_na, symbol);
        module->drive.backlight_na = lcm_module_read_drive(
            file, "backlight", symbol, rated_na > 0 ? rated_na : INT64_MAX, "the maximum rating");
        lcm_module_read_drive(file, "backlight", symbol, most_na, "backlight_current_max");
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

/* The colour on each output from LED0. */
static void read_outputs(LcmModule *module)
{
    lcm_module_assume(module, "drive", "backlight_outputs", "blue green red");
    g_auto(GStrv) words =
        lcm_words_split(lcm_ini_text(module->file, "drive", "backlight_outputs"), " \t,");
    for (LcmLamp lamp = 0; lamp < LCM_LAMP_COUNT; lamp++) {
        const int32_t output = lcm_words_find((const char *const *)words, lcm_lamp_names[lamp]);
        if (output < 0 || g_strv_length(words) > LCM_LAMP_COUNT + 1)
            lcm_ini_reject(
                module->file, "drive", "backlight_outputs",
                "must give the colour on each output from LED0, like \"blue green red\"");
        module->form.outputs[lamp] = (uint8_t)output;
    }
}

static void read_dimmer(LcmModule *module)
{
    LcmIni *file = module->file;
    LcmForm *form = &module->form;
    const bool backpack = form->interface == LCM_INTERFACE_BACKPACK;
    if (backpack && lcm_module_pin(module, LCM_SIGNAL_A) == 0)
        lcm_module_assume(module, "drive", "backlight_switch",
                          lcm_dimmer_names[LCM_DIMMER_EXPANDER]);
    if (!lcm_ini_has(file, "drive", "backlight_switch"))
        return;
    form->dimmer = lcm_ini_choice(file, "drive", "backlight_switch", lcm_dimmer_names);
    if (form->dimmer != LCM_DIMMER_NONE || backpack)
        lcm_ini_supply(file, "drive", "backlight_feed", lcm_feed_names[LCM_FEED_VDD]);
    if (form->dimmer == LCM_DIMMER_PCA9632)
        read_outputs(module);
    if (lcm_module_pins_are_sound(module) && form->dimmer != LCM_DIMMER_NONE &&
        (form->dimmer == LCM_DIMMER_EXPANDER ? !backpack : form->interface != LCM_INTERFACE_I2C))
        lcm_ini_reject(file, "drive", "backlight_switch",
                       "cannot be reached on a module whose bus is %s",
                       lcm_interface_names[form->interface]);
}

static bool has_colour_pins(const LcmModule *module)
{
    uint32_t pins = 0;
    for (LcmSignal signal = LCM_SIGNAL_RED; signal <= LCM_SIGNAL_BLUE; signal++)
        pins += lcm_module_pin(module, signal) != 0;
    if (pins > 0 && pins < LCM_LAMP_COUNT)
        lcm_ini_reject(module->file, "pins", NULL, "needs all of RED, GREEN and BLUE, or none");
    return pins > 0;
}

static bool has_figure(const LcmLimits *limits)
{
    return lcm_limits_usual(limits) > 0 || limits->max.origin != LCM_ORIGIN_NONE;
}

/* Each colour has the backlight's current unless it has its own. Their voltages are never alike. */
static void read_lamp(LcmModule *module, LcmLamp lamp)
{
    LcmLimits *own = &module->limits[LCM_READING_RED_CURRENT + lamp];
    const int64_t most_na = own->max.origin != LCM_ORIGIN_NONE ? own->max.value : INT64_MAX;
    const int64_t usual_na =
        lcm_limits_usual(own) > 0 ? lcm_limits_usual(own) : module->drive.backlight_na;
    const bool rated = !lcm_module_assumes(module, "ratings", "backlight");
    if (!has_figure(own))
        *own = module->limits[LCM_READING_BACKLIGHT_CURRENT];
    module->lamps[lamp].drive_na =
        MIN(MIN(usual_na, most_na), rated ? module->ratings.backlight_na : INT64_MAX);
    const LcmModule view = lcm_module_with_lamp(module, lamp);
    module->lamps[lamp].rating_na = rated ? module->ratings.backlight_na : assume_ceiling(&view);
}

static void read_lamps(LcmModule *module)
{
    if (module->drive.feed == LCM_FEED_CURRENT &&
        has_figure(&module->limits[LCM_READING_BACKLIGHT_VOLTAGE]))
        lcm_ini_reject(
            module->file, "limits", NULL,
            "has a backlight_voltage, which differs by colour; give red_voltage, green_voltage and blue_voltage");
    for (LcmLamp lamp = 0; lamp < LCM_LAMP_COUNT; lamp++)
        read_lamp(module, lamp);
}

static void refuse_lamp_limits(const LcmModule *module)
{
    for (LcmReading reading = LCM_READING_RED_CURRENT; reading <= LCM_READING_BLUE_VOLTAGE;
         reading++)
        if (has_figure(&module->limits[reading]))
            lcm_ini_reject(module->file, "limits", NULL,
                           "has a %s, but there is no RED, GREEN and BLUE pin and no PCA9632",
                           lcm_readings[reading].name);
}

static void read_any_backlight(LcmModule *module, bool may_assume)
{
    LcmIni *file = module->file;
    const char *level = lcm_ini_optional(file, "drive", "backlight", NULL);
    const bool implied =
        may_assume &&
        (lcm_module_pin(module, LCM_SIGNAL_A) != 0 || lcm_module_pin(module, LCM_SIGNAL_K) != 0 ||
         lcm_limits_usual(&module->limits[LCM_READING_BACKLIGHT_CURRENT]) > 0);
    const bool denied = level != NULL && lcm_words_equal(level, "none");
    if (!denied) {
        read_dimmer(module);
        module->form.rgb = has_colour_pins(module) || module->form.dimmer == LCM_DIMMER_PCA9632;
    }
    const bool has_feed = lcm_ini_optional(file, "drive", "backlight_feed", NULL) != NULL;
    if (denied && has_feed)
        lcm_ini_reject(file, "drive", "backlight_feed", "contradicts \"backlight = none\"");
    if (denied || (level == NULL && !implied && !has_feed && !module->form.rgb))
        return;
    /* It is only checked, since no fixture reverses a backlight. */
    lcm_module_read_if_given(module, "ratings", "backlight_reverse", LCM_SYMBOL_VOLT);
    const bool in_volts = level != NULL && lcm_quantity_parse(level, LCM_SYMBOL_VOLT,
                                                              &module->drive.backlight_uv, NULL);
    read_feed(module, in_volts);
    if (module->form.dimmer != LCM_DIMMER_NONE && module->drive.feed != LCM_FEED_VDD)
        lcm_ini_reject(file, "drive", "backlight_switch",
                       "is only for a backlight that is fed from VDD");
    read_current(module, in_volts);
    if (may_assume && module->drive.feed != LCM_FEED_VDD)
        assume_flicker(module);
}

void lcm_module_read_backlight(LcmModule *module, bool may_assume)
{
    read_any_backlight(module, may_assume);
    if (module->form.rgb)
        read_lamps(module);
    else
        refuse_lamp_limits(module);
}
