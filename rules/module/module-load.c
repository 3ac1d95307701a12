/* Reads a module's spec file, and refuses one that contradicts itself or would harm the part. */
#include "rules/module/module.h"

#include "textio/words.h"

#include <string.h>

enum { FORMAT = 1, MAX_COLUMNS = 40, MAX_ROWS = 4, SECOND_LINE = 0x40, LINE_LENGTH = 40 };

#define LONGEST_SIDE_NM (1000 * LCM_SCALE)
/* Datasheets round the active area to a tenth of a millimetre. */
#define AREA_ROUNDING_NM (LCM_SCALE / 10)

static void read_identity(LcmIni *file, LcmModule *module)
{
    lcm_ini_check_format(file, "module", FORMAT);
    module->part = lcm_ini_text(file, "module", "part");
    module->maker = lcm_ini_text(file, "module", "maker");
    module->revision = lcm_ini_text(file, "module", "revision");
    module->criteria = lcm_ini_text(file, "module", "criteria");
    module->aliases = lcm_words_split(lcm_ini_optional(file, "module", "aliases", ""), ",;");
    module->controller = lcm_ini_choice(file, "module", "controller", lcm_controller_names);
    module->rom = lcm_ini_choice(file, "module", "font", lcm_rom_names);
    module->panel = lcm_ini_text(file, "module", "panel");
    module->view_direction = lcm_ini_text(file, "module", "view_direction");
    module->backlight_colour = lcm_ini_optional(file, "module", "backlight_colour", "none");
}

static LcmPoint read_size(LcmIni *file, const char *key)
{
    g_autoptr(GError) error = NULL;
    LcmPoint size = {0};
    if (!lcm_quantity_parse_pair(lcm_ini_text(file, "glass", key), LCM_SYMBOL_MILLIMETRE,
                                 &size.x_nm, &size.y_nm, &error))
        lcm_ini_reject(file, "glass", key, "%s", error->message);
    else if (MIN(size.x_nm, size.y_nm) <= 0 || MAX(size.x_nm, size.y_nm) > LONGEST_SIDE_NM)
        lcm_ini_reject(file, "glass", key, "must be above zero and at most 1000 mm each way");
    return size;
}

static LcmColour read_colour(LcmIni *file, const char *key)
{
    const char *text = lcm_ini_text(file, "glass", key);
    guint64 rgb = 0;
    if (strlen(text) != 7 || text[0] != '#' ||
        !g_ascii_string_to_unsigned(text + 1, 16, 0, 0xffffff, &rgb, NULL))
        lcm_ini_reject(file, "glass", key, "\"%s\" is not a colour; write it like #9cc21e", text);
    return (LcmColour){(uint8_t)(rgb >> 16), (uint8_t)(rgb >> 8), (uint8_t)rgb};
}

static int64_t read_if_given(LcmIni *file, const char *section, const char *key, LcmSymbol symbol)
{
    return lcm_ini_has(file, section, key) ? lcm_ini_positive(file, section, key, symbol) : 0;
}

static void read_glass(LcmIni *file, LcmGlass *glass)
{
    glass->columns = (uint32_t)lcm_ini_integer(file, "glass", "columns", 1, MAX_COLUMNS);
    glass->rows = (uint32_t)lcm_ini_integer(file, "glass", "rows", 1, MAX_ROWS);
    glass->polarity = lcm_ini_choice(file, "glass", "polarity", lcm_polarity_names);
    glass->panel_size = lcm_ini_choice(file, "glass", "panel_size", lcm_panel_size_names);
    glass->outline = read_size(file, "outline");
    glass->viewing_area = read_size(file, "viewing_area");
    glass->active_area = read_size(file, "active_area");
    glass->dot = read_size(file, "dot");
    glass->dot_pitch = read_size(file, "dot_pitch");
    glass->character_pitch = read_size(file, "character_pitch");
    glass->thickness_nm = read_if_given(file, "glass", "thickness", LCM_SYMBOL_MILLIMETRE);
    glass->seal_width_nm = read_if_given(file, "glass", "seal_width", LCM_SYMBOL_MILLIMETRE);
    glass->side_length_nm = read_if_given(file, "glass", "side_length", LCM_SYMBOL_MILLIMETRE);
    glass->pad_length_nm = read_if_given(file, "glass", "pad_length", LCM_SYMBOL_MILLIMETRE);
    glass->off_colour = read_colour(file, "off_colour");
    glass->on_colour = read_colour(file, "on_colour");
    glass->rise_ns = lcm_ini_positive(file, "glass", "rise_time", LCM_SYMBOL_MILLISECOND);
    glass->fall_ns = lcm_ini_positive(file, "glass", "fall_time", LCM_SYMBOL_MILLISECOND);
}

static void check_fits(LcmIni *file, const char *key, LcmPoint inner, LcmPoint outer,
                       const char *inner_name)
{
    if (inner.x_nm > outer.x_nm || inner.y_nm > outer.y_nm)
        lcm_ini_reject(file, "glass", key, "is smaller than %s; sizes are width x height",
                       inner_name);
}

static void check_geometry(LcmIni *file, const LcmGlass *glass)
{
    const LcmPoint cell = {(LCM_CELL_COLUMNS - 1) * glass->dot_pitch.x_nm + glass->dot.x_nm,
                           (LCM_CELL_ROWS - 1) * glass->dot_pitch.y_nm + glass->dot.y_nm};
    const LcmPoint array = {(glass->columns - 1) * glass->character_pitch.x_nm + cell.x_nm,
                            (glass->rows - 1) * glass->character_pitch.y_nm + cell.y_nm};
    check_fits(file, "dot_pitch", glass->dot, glass->dot_pitch, "a dot");
    check_fits(file, "character_pitch", cell, glass->character_pitch, "a character");
    check_fits(file, "viewing_area", glass->active_area, glass->viewing_area, "the active area");
    check_fits(file, "outline", glass->viewing_area, glass->outline, "the viewing area");
    if (ABS(array.x_nm - glass->active_area.x_nm) > AREA_ROUNDING_NM ||
        ABS(array.y_nm - glass->active_area.y_nm) > AREA_ROUNDING_NM) {
        g_autofree char *width = lcm_number_format(array.x_nm, 1, 3);
        g_autofree char *height = lcm_number_format(array.y_nm, 1, 3);
        lcm_ini_reject(file, "glass", "active_area",
                       "does not match the dots and pitches, which give %s x %s mm", width, height);
    }
}

static void require_pins(LcmIni *file, const LcmModule *module, LcmSignal first, LcmSignal last)
{
    for (LcmSignal signal = first; signal <= last; signal++)
        if (lcm_module_pin(module, signal) == 0)
            lcm_ini_reject(file, "pins", NULL, "has no %s", lcm_signal_names[signal]);
}

static void read_pins(LcmIni *file, LcmModule *module)
{
    for (uint32_t pin = 1; pin <= LCM_MAX_PINS; pin++) {
        g_autofree char *key = g_strdup_printf("%u", pin);
        if (pin > 1 && !lcm_ini_has(file, "pins", key))
            break;
        const LcmSignal signal = lcm_ini_choice(file, "pins", key, lcm_signal_names);
        if (signal != LCM_SIGNAL_NC && lcm_module_pin(module, signal) != 0)
            lcm_ini_reject(file, "pins", key, "is %s, and so is pin %u", lcm_signal_names[signal],
                           lcm_module_pin(module, signal));
        module->pins[module->pin_count++] = signal;
    }
    require_pins(file, module, LCM_SIGNAL_VSS, LCM_SIGNAL_VDD);
    if (lcm_module_traits(module)->interface == LCM_INTERFACE_I2C) {
        require_pins(file, module, LCM_SIGNAL_SDA, LCM_SIGNAL_RST);
    } else {
        require_pins(file, module, LCM_SIGNAL_V0, LCM_SIGNAL_E1);
        require_pins(file, module, LCM_SIGNAL_DB0, LCM_SIGNAL_DB7);
    }
    module->controllers = lcm_module_pin(module, LCM_SIGNAL_E2) != 0 ? 2 : 1;
}

static void check_addresses(LcmIni *file, const LcmModule *module)
{
    bool taken[2][UINT8_MAX + 1] = {{false}};
    for (uint32_t cell = 0; cell < module->glass.columns * module->glass.rows; cell++) {
        const LcmCellAddress at =
            lcm_module_locate(module, cell % module->glass.columns, cell / module->glass.columns);
        const bool exists = module->two_line ? at.address % SECOND_LINE < LINE_LENGTH &&
                                                   at.address < 2 * SECOND_LINE
                                             : at.address < 2 * LINE_LENGTH;
        if (!exists || taken[at.controller][at.address])
            lcm_ini_reject(file, "glass", "addresses", "put a character at 0x%02X, which %s",
                           at.address, exists ? "another has too" : "is not in DDRAM");
        taken[at.controller][at.address] = true;
    }
}

static void read_addresses(LcmIni *file, LcmModule *module)
{
    g_auto(GStrv) words = lcm_words_split(lcm_ini_text(file, "glass", "addresses"), " \t,");
    const uint32_t runs = g_strv_length(words);
    if (runs == 0 || runs > LCM_MAX_RUNS || runs % module->glass.rows != 0 ||
        runs % module->controllers != 0 || module->glass.columns * module->glass.rows % runs != 0) {
        lcm_ini_reject(file, "glass", "addresses",
                       "must give the first address of each row, or of each half of a split row");
        return;
    }
    for (module->runs = 0; module->runs < runs; module->runs++) {
        g_autoptr(GError) error = NULL;
        int64_t address = 0;
        if (!lcm_integer_parse(words[module->runs], 0, 0x7f, &address, &error))
            lcm_ini_reject(file, "glass", "addresses", "%s", error->message);
        module->run_address[module->runs] = (uint8_t)address;
        module->two_line |= address >= SECOND_LINE;
    }
    check_addresses(file, module);
}

static void read_timing(LcmIni *file, LcmModule *module)
{
    const LcmSymbol symbol = LCM_SYMBOL_MILLISECOND;
    LcmTiming *timing = &module->timing;
    if (lcm_module_traits(module)->interface == LCM_INTERFACE_PARALLEL) {
        timing->e_cycle_ns = lcm_ini_positive(file, "timing", "e_cycle", symbol);
        timing->e_high_ns = lcm_ini_positive(file, "timing", "e_high", symbol);
        timing->address_setup_ns = lcm_ini_quantity(file, "timing", "address_setup", symbol);
        timing->address_hold_ns = lcm_ini_quantity(file, "timing", "address_hold", symbol);
        timing->data_setup_ns = lcm_ini_quantity(file, "timing", "data_setup", symbol);
        timing->data_hold_ns = lcm_ini_quantity(file, "timing", "data_hold", symbol);
        timing->read_delay_ns = lcm_ini_positive(file, "timing", "read_delay", symbol);
    }
    timing->instruction_ns = lcm_ini_positive(file, "timing", "instruction", symbol);
    timing->clear_ns = lcm_ini_positive(file, "timing", "clear", symbol);
    timing->power_up_ns = lcm_ini_positive(file, "timing", "power_up", symbol);
}

static int64_t read_drive(LcmIni *file, const char *key, LcmSymbol symbol, int64_t ceiling,
                          const char *ceiling_name)
{
    const int64_t level = lcm_ini_positive(file, "drive", key, symbol);
    if (level > ceiling) {
        g_autofree char *most = lcm_quantity_format(ceiling, symbol);
        lcm_ini_reject(file, "drive", key, "\"%s\" is above %s of %s; lower it",
                       lcm_ini_text(file, "drive", key), ceiling_name, most);
    }
    return level;
}

static void read_supply(LcmIni *file, LcmModule *module)
{
    const LcmSymbol volt = LCM_SYMBOL_VOLT;
    const char *rating = "the maximum rating";
    module->ratings.vdd_uv = lcm_ini_positive(file, "ratings", "vdd", volt);
    module->ratings.vop_uv = lcm_ini_positive(file, "ratings", "vop", volt);
    if (lcm_module_traits(module)->makes_vop)
        module->ratings.booster_uv = lcm_ini_positive(file, "ratings", "booster_vdd", volt);
    module->drive.vdd_uv = read_drive(file, "vdd", volt, module->ratings.vdd_uv, rating);
    module->drive.vdd_low_uv = read_drive(file, "vdd_low", volt, module->drive.vdd_uv, "vdd");
    module->drive.vdd_high_uv = read_drive(file, "vdd_high", volt, module->ratings.vdd_uv, rating);
    module->drive.vop_uv = read_drive(file, "vop", volt, module->ratings.vop_uv, rating);
    if (module->drive.vdd_high_uv < module->drive.vdd_uv)
        lcm_ini_reject(file, "drive", "vdd_high", "is below vdd");
    if (lcm_module_traits(module)->makes_vop && module->drive.vdd_uv < module->drive.vop_uv &&
        module->drive.vdd_uv > module->ratings.booster_uv)
        lcm_ini_reject(file, "drive", "vdd",
                       "is too high for the booster, and too low for vop without it");
}

static void read_backlight(LcmIni *file, LcmModule *module)
{
    const LcmSymbol symbol = LCM_SYMBOL_MILLIAMPERE;
    if (!lcm_ini_has(file, "drive", "backlight"))
        return;
    module->ratings.backlight_na = lcm_ini_positive(file, "ratings", "backlight", symbol);
    module->ratings.backlight_reverse_uv =
        lcm_ini_positive(file, "ratings", "backlight_reverse", LCM_SYMBOL_VOLT);
    module->drive.backlight_na =
        read_drive(file, "backlight", symbol, module->ratings.backlight_na, "the maximum rating");
    const LcmLimit *most = &module->limits[LCM_READING_BACKLIGHT_CURRENT].max;
    if (most->origin != LCM_ORIGIN_NONE)
        read_drive(file, "backlight", symbol, most->value, "backlight_current_max");
}

static void read_required(LcmIni *file, LcmModule *module)
{
    const char *names[LCM_CHECK_COUNT + 1] = {NULL};
    for (size_t i = 0; i < LCM_CHECK_COUNT; i++)
        names[i] = lcm_checks[i].id + strlen("check-");
    g_auto(GStrv) given = lcm_words_split(lcm_ini_optional(file, "checks", "required", ""), " \t,");
    for (size_t i = 0; given[i] != NULL; i++) {
        g_autoptr(GError) error = NULL;
        const int32_t check = lcm_words_choose(names, "the check", given[i], &error);
        if (check >= 0)
            module->required[check] = true;
        else
            lcm_ini_reject(file, "checks", "required", "is wrong: %s", error->message);
    }
}

LcmModule *lcm_module_new(LcmIni *file, GError **error)
{
    if (file == NULL)
        return NULL;
    g_autoptr(LcmModule) module = g_atomic_rc_box_new0(LcmModule);
    module->file = file;
    read_identity(file, module);
    read_glass(file, &module->glass);
    if (lcm_ini_ok(file))
        check_geometry(file, &module->glass);
    read_pins(file, module);
    read_addresses(file, module);
    read_timing(file, module);
    for (size_t i = 0; i < LCM_READING_COUNT; i++)
        module->limits[i] =
            lcm_limits_read(file, "limits", lcm_readings[i].name, lcm_readings[i].symbol);
    read_supply(file, module);
    read_backlight(file, module);
    read_required(file, module);
    return lcm_ini_finish(file, error) ? g_steal_pointer(&module) : NULL;
}
