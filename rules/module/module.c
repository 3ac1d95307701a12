#include "rules/module/module.h"

#include "textio/words.h"

const char *const lcm_rom_names[] = {"A00", "A02", "european", "cyrillic", "ST7032", NULL};
const char *const lcm_polarity_names[] = {"positive", "negative", NULL};
const char *const lcm_panel_size_names[] = {"small", "middle", "large", NULL};
const char *const lcm_feed_names[] = {"current", "voltage", "vdd", NULL};
const char lcm_not_stated[] = N_("not stated");
const char *const lcm_zone_names[] = {"A", "B", "C", NULL};
const char *const lcm_signal_names[] = {
    "NC",   "VSS",  "VDD",   "V0",    "RS",   "RW",      "E1", "E2",  "DB0", "DB1",
    "DB2",  "DB3",  "DB4",   "DB5",   "DB6",  "DB7",     "A",  "K",   "SDA", "SCL",
    "RST",  "VOUT", "CAP1N", "CAP1P", "SCLK", "SDI",     "CS", "SDO", "RED", "GREEN",
    "BLUE", "HIGH", "LOW",   "PSB",   "VIN",  "VDD_SEL", NULL};
const char *const lcm_expander_pin_names[] = {"RS",  "RW",  "E",   "BL", "DB4",
                                              "DB5", "DB6", "DB7", NULL};
const char *const lcm_dimmer_names[] = {"none", "expander", "PCA9632", NULL};
const char *const lcm_lamp_names[] = {N_("red"), N_("green"), N_("blue"), NULL};

const LcmReadingInfo lcm_readings[LCM_READING_COUNT] = {
    [LCM_READING_IDD] = {"idd", LCM_SYMBOL_MILLIAMPERE},
    [LCM_READING_VOP] = {"vop", LCM_SYMBOL_VOLT},
    [LCM_READING_BACKLIGHT_CURRENT] = {"backlight_current", LCM_SYMBOL_MILLIAMPERE},
    [LCM_READING_BACKLIGHT_VOLTAGE] = {"backlight_voltage", LCM_SYMBOL_VOLT},
    [LCM_READING_FLICKER] = {"flicker", LCM_SYMBOL_PERCENT},
    [LCM_READING_CLEAR_TIME] = {"clear_time", LCM_SYMBOL_MILLISECOND},
    [LCM_READING_CONTRAST] = {"contrast", LCM_SYMBOL_NONE},
    [LCM_READING_UNIFORMITY] = {"uniformity", LCM_SYMBOL_PERCENT},
    [LCM_READING_BRIGHTNESS] = {"brightness", LCM_SYMBOL_PERCENT},
    [LCM_READING_COLOUR_SHIFT] = {"colour_shift", LCM_SYMBOL_NONE},
    [LCM_READING_TEMPERATURE] = {"temperature", LCM_SYMBOL_CELSIUS},
    [LCM_READING_HUMIDITY] = {"humidity", LCM_SYMBOL_PERCENT},
    [LCM_READING_VDD] = {"vdd", LCM_SYMBOL_VOLT},
    [LCM_READING_IDD_BUS_LOW] = {"idd_bus_low", LCM_SYMBOL_MILLIAMPERE},
    [LCM_READING_RED_CURRENT] = {"red_current", LCM_SYMBOL_MILLIAMPERE},
    [LCM_READING_GREEN_CURRENT] = {"green_current", LCM_SYMBOL_MILLIAMPERE},
    [LCM_READING_BLUE_CURRENT] = {"blue_current", LCM_SYMBOL_MILLIAMPERE},
    [LCM_READING_RED_VOLTAGE] = {"red_voltage", LCM_SYMBOL_VOLT},
    [LCM_READING_GREEN_VOLTAGE] = {"green_voltage", LCM_SYMBOL_VOLT},
    [LCM_READING_BLUE_VOLTAGE] = {"blue_voltage", LCM_SYMBOL_VOLT},
};

LcmModule *lcm_module_ref(LcmModule *module)
{
    return g_atomic_rc_box_acquire(module);
}

static void clear(void *data)
{
    LcmModule *module = data;
    g_strfreev(module->aliases);
    g_string_free(module->source, TRUE);
    g_array_unref(module->assumptions);
    lcm_ini_free(module->file);
}

void lcm_module_unref(LcmModule *module)
{
    if (module != NULL)
        g_atomic_rc_box_release_full(module, clear);
}

bool lcm_module_is_called(const LcmModule *module, const char *name)
{
    for (size_t i = 0; module->aliases[i] != NULL; i++)
        if (lcm_words_equal(module->aliases[i], name))
            return true;
    return lcm_words_equal(module->part, name);
}

bool lcm_module_assumes(const LcmModule *module, const char *section, const char *key)
{
    for (uint32_t i = 0; i < module->assumptions->len; i++) {
        const LcmAssumption *each = &g_array_index(module->assumptions, LcmAssumption, i);
        if (g_ascii_strcasecmp(each->section, section) == 0 &&
            g_ascii_strcasecmp(each->key, key) == 0)
            return true;
    }
    return false;
}

char *lcm_module_list_assumptions(const LcmModule *module)
{
    GString *text = g_string_new(NULL);
    const char *section = NULL;
    for (uint32_t i = 0; i < module->assumptions->len; i++) {
        const LcmAssumption *each = &g_array_index(module->assumptions, LcmAssumption, i);
        if (each->section != section)
            g_string_append_printf(text, "%s[%s]", i > 0 ? "; " : "", each->section);
        else
            g_string_append_c(text, ',');
        g_string_append_printf(text, " %s %s", each->key, each->value);
        section = each->section;
    }
    return g_string_free(text, FALSE);
}

/* A sum is only as firm as its weaker part. */
static LcmLimit add_limits(LcmLimit a, LcmLimit b)
{
    if (a.origin == LCM_ORIGIN_NONE || b.origin == LCM_ORIGIN_NONE)
        return (LcmLimit){0};
    return (LcmLimit){a.value + b.value, MAX(a.origin, b.origin)};
}

LcmReading lcm_module_lamp_reading(const LcmModule *module, LcmLamp lamp, LcmReading reading)
{
    if (module->form.rgb && reading == LCM_READING_BACKLIGHT_CURRENT)
        return LCM_READING_RED_CURRENT + lamp;
    if (module->form.rgb && reading == LCM_READING_BACKLIGHT_VOLTAGE)
        return LCM_READING_RED_VOLTAGE + lamp;
    return reading;
}

LcmModule lcm_module_with_lamp(const LcmModule *module, LcmLamp lamp)
{
    LcmModule view = *module;
    if (!module->form.rgb)
        return view;
    view.drive.backlight_na = module->lamps[lamp].drive_na;
    view.ratings.backlight_na = module->lamps[lamp].rating_na;
    view.limits[LCM_READING_BACKLIGHT_CURRENT] = module->limits[LCM_READING_RED_CURRENT + lamp];
    view.limits[LCM_READING_BACKLIGHT_VOLTAGE] = module->limits[LCM_READING_RED_VOLTAGE + lamp];
    return view;
}

LcmLimits lcm_module_supply_limits(const LcmModule *module)
{
    const LcmLimits *logic = &module->limits[LCM_READING_IDD];
    const LcmModule lit = lcm_module_with_lamp(module, LCM_LAMP_GREEN);
    const LcmLimits *light = &lit.limits[LCM_READING_BACKLIGHT_CURRENT];
    if (module->drive.feed != LCM_FEED_VDD)
        return *logic;
    return (LcmLimits){add_limits(logic->min, light->min), add_limits(logic->max, light->max),
                       logic->typical + lit.drive.backlight_na};
}

uint32_t lcm_module_pin(const LcmModule *module, LcmSignal signal)
{
    for (uint32_t i = 0; i < module->pin_count; i++)
        if (module->pins[i] == signal)
            return i + 1;
    return 0;
}

LcmCellAddress lcm_module_locate(const LcmModule *module, uint32_t column, uint32_t row)
{
    const uint32_t run_length = module->glass.columns * module->glass.rows / module->runs;
    const uint32_t cell = row * module->glass.columns + column;
    const uint32_t run = cell / run_length;
    return (LcmCellAddress){
        .controller = run * module->controllers / module->runs,
        .address = (uint8_t)(module->run_address[run] + cell % run_length),
    };
}

bool lcm_module_can_shift(const LcmModule *module)
{
    const uint32_t run_length = module->glass.columns * module->glass.rows / module->runs;
    for (uint32_t run = 0; !module->chip->promises.rotates && run < module->runs; run++)
        if (module->run_address[run] % module->mode.step + run_length >= module->mode.length)
            return false;
    return true;
}

LcmPoint lcm_glass_active_corner(const LcmGlass *glass)
{
    return (LcmPoint){(glass->viewing_area.x_nm - glass->active_area.x_nm) / 2,
                      (glass->viewing_area.y_nm - glass->active_area.y_nm) / 2};
}

LcmPoint lcm_glass_dot_centre(const LcmGlass *glass, uint32_t column, uint32_t row)
{
    const LcmPoint corner = lcm_glass_active_corner(glass);
    return (LcmPoint){
        corner.x_nm + column / LCM_CELL_COLUMNS * glass->character_pitch.x_nm +
            column % LCM_CELL_COLUMNS * glass->dot_pitch.x_nm + glass->dot.x_nm / 2,
        corner.y_nm + row / LCM_CELL_ROWS * glass->character_pitch.y_nm +
            row % LCM_CELL_ROWS * glass->dot_pitch.y_nm + glass->dot.y_nm / 2,
    };
}

static bool inside(LcmPoint place, LcmPoint corner, LcmPoint size)
{
    return place.x_nm >= corner.x_nm && place.x_nm <= corner.x_nm + size.x_nm &&
           place.y_nm >= corner.y_nm && place.y_nm <= corner.y_nm + size.y_nm;
}

LcmPoint lcm_glass_nearest_on_module(const LcmGlass *glass, LcmPoint place)
{
    const LcmPoint margin = {(glass->outline.x_nm - glass->viewing_area.x_nm) / 2,
                             (glass->outline.y_nm - glass->viewing_area.y_nm) / 2};
    return (LcmPoint){CLAMP(place.x_nm, -margin.x_nm, glass->viewing_area.x_nm + margin.x_nm),
                      CLAMP(place.y_nm, -margin.y_nm, glass->viewing_area.y_nm + margin.y_nm)};
}

LcmZone lcm_glass_zone(const LcmGlass *glass, LcmPoint place)
{
    if (inside(place, lcm_glass_active_corner(glass), glass->active_area))
        return LCM_ZONE_A;
    return inside(place, (LcmPoint){0, 0}, glass->viewing_area) ? LCM_ZONE_B : LCM_ZONE_C;
}

static gboolean is_called(const void *module, const void *name)
{
    return lcm_module_is_called(module, name);
}

LcmModule *lcm_modules_find(const GPtrArray *modules, const char *name)
{
    guint index = 0;
    return g_ptr_array_find_with_equal_func((GPtrArray *)modules, name, is_called, &index)
               ? modules->pdata[index]
               : NULL;
}
