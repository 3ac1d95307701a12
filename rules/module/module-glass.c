/* A spec's [glass]. What it leaves out comes from the usual module of its size. */
#include "rules/builtin.h"
#include "rules/module/module-load.h"

#include <math.h>
#include <string.h>

enum { MAX_COLUMNS = 40, MAX_ROWS = 4, MICROMETRE_NM = 1000 };

#define LONGEST_SIDE_NM (1000 * LCM_SCALE)
/* Datasheets round the active area to a tenth of a millimetre. */
#define AREA_ROUNDING_NM (LCM_SCALE / 10)

/* As slow as the slowest of a dozen datasheets. */
static const char slowest_response[] = "350 ms";

/* 0 x 0 if the key is left out or wrong. */
static LcmPoint read_size(LcmIni *file, const char *section, const char *key)
{
    g_autoptr(GError) error = NULL;
    LcmPoint size = {0};
    if (!lcm_ini_has(file, section, key))
        return size;
    if (!lcm_quantity_parse_pair(lcm_ini_text(file, section, key), LCM_SYMBOL_MILLIMETRE,
                                 &size.x_nm, &size.y_nm, &error))
        lcm_ini_reject(file, section, key, "%s", error->message);
    else if (MIN(size.x_nm, size.y_nm) <= 0 || MAX(size.x_nm, size.y_nm) > LONGEST_SIDE_NM)
        lcm_ini_reject(file, section, key, "must be above zero and at most 1000 mm each way");
    else
        return size;
    return (LcmPoint){0};
}

static void read_sizes(LcmIni *file, const char *section, LcmGlass *glass)
{
    glass->outline = read_size(file, section, "outline");
    glass->viewing_area = read_size(file, section, "viewing_area");
    glass->active_area = read_size(file, section, "active_area");
    glass->dot = read_size(file, section, "dot");
    glass->dot_pitch = read_size(file, section, "dot_pitch");
    glass->character_pitch = read_size(file, section, "character_pitch");
}

static LcmPoint character_size(const LcmGlass *glass)
{
    return (LcmPoint){(LCM_CELL_COLUMNS - 1) * glass->dot_pitch.x_nm + glass->dot.x_nm,
                      (LCM_CELL_ROWS - 1) * glass->dot_pitch.y_nm + glass->dot.y_nm};
}

static LcmPoint array_size(const LcmGlass *glass)
{
    const LcmPoint cell = character_size(glass);
    return (LcmPoint){(glass->columns - 1) * glass->character_pitch.x_nm + cell.x_nm,
                      (glass->rows - 1) * glass->character_pitch.y_nm + cell.y_nm};
}

/* `size`, grown by as much as `from` is to `to`. */
static LcmPoint grow(LcmPoint size, LcmPoint from, LcmPoint to)
{
    return (LcmPoint){size.x_nm + to.x_nm - from.x_nm, size.y_nm + to.y_nm - from.y_nm};
}

static int64_t scale_length(int64_t length, int64_t from, int64_t to)
{
    return llround((double)length * (double)to / (double)from / MICROMETRE_NM) * MICROMETRE_NM;
}

static LcmPoint scale(LcmPoint size, LcmPoint from, LcmPoint to)
{
    return (LcmPoint){scale_length(size.x_nm, from.x_nm, to.x_nm),
                      scale_length(size.y_nm, from.y_nm, to.y_nm)};
}

static LcmGlass usual_glass(uint32_t columns, uint32_t rows)
{
    g_autoptr(LcmIni) sizes = lcm_builtin_open("presets", "sizes.ini");
    g_autofree char *name = g_strdup_printf("%ux%u", columns, rows);
    const bool listed = lcm_ini_has(sizes, name, NULL);
    LcmGlass glass = {.columns = listed ? columns : 16, .rows = listed ? rows : 2};
    read_sizes(sizes, listed ? name : "16x2", &glass);
    const LcmPoint listed_array = array_size(&glass);
    glass.columns = columns;
    glass.rows = rows;
    glass.active_area = array_size(&glass);
    glass.viewing_area = grow(glass.viewing_area, listed_array, glass.active_area);
    glass.outline = grow(glass.outline, listed_array, glass.active_area);
    return glass;
}

static void assume_size(LcmModule *module, const char *key, LcmPoint *size, LcmPoint assumed)
{
    if (size->x_nm != 0)
        return;
    g_autofree char *width = lcm_number_format(assumed.x_nm, 1, 3);
    g_autofree char *height = lcm_number_format(assumed.y_nm, 1, 3);
    g_autofree char *text = g_strdup_printf("%s x %s mm", width, height);
    lcm_module_assume(module, "glass", key, text);
    *size = read_size(module->file, "glass", key);
}

/* The usual module's dots are scaled to the most telling size that the spec does give. */
static void assume_dots(LcmModule *module, const LcmGlass *usual)
{
    LcmGlass *glass = &module->glass;
    const LcmPoint pairs[][2] = {
        {usual->dot_pitch, glass->dot_pitch},
        {usual->character_pitch, glass->character_pitch},
        {usual->dot, glass->dot},
        {usual->active_area, glass->active_area},
        {usual->viewing_area, glass->viewing_area},
        {usual->dot, usual->dot},
    };
    size_t best = 0;
    while (pairs[best][1].x_nm == 0)
        best++;
    const LcmPoint from = pairs[best][0];
    const LcmPoint to = pairs[best][1];
    assume_size(module, "dot_pitch", &glass->dot_pitch, scale(usual->dot_pitch, from, to));
    assume_size(module, "dot", &glass->dot, scale(usual->dot, usual->dot_pitch, glass->dot_pitch));
    LcmPoint pitch = scale(usual->character_pitch, from, to);
    const LcmPoint cell = character_size(glass);
    if (glass->active_area.x_nm != 0 && glass->columns > 1)
        pitch.x_nm = (glass->active_area.x_nm - cell.x_nm) / (glass->columns - 1);
    if (glass->active_area.y_nm != 0 && glass->rows > 1)
        pitch.y_nm = (glass->active_area.y_nm - cell.y_nm) / (glass->rows - 1);
    assume_size(module, "character_pitch", &glass->character_pitch, pitch);
}

static void assume_sizes(LcmModule *module)
{
    LcmGlass *glass = &module->glass;
    const LcmGlass usual = usual_glass(glass->columns, glass->rows);
    assume_dots(module, &usual);
    if (glass->active_area.x_nm == 0)
        glass->active_area = array_size(glass);
    assume_size(module, "viewing_area", &glass->viewing_area,
                grow(usual.viewing_area, usual.active_area, glass->active_area));
    assume_size(module, "outline", &glass->outline,
                grow(usual.outline, usual.viewing_area, glass->viewing_area));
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
    const LcmPoint cell = character_size(glass);
    const LcmPoint array = array_size(glass);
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

static void read_colour(LcmIni *file, const char *key, LcmColour *colour)
{
    const char *text = lcm_ini_optional(file, "glass", key, NULL);
    guint64 rgb = 0;
    if (text == NULL)
        return;
    if (strlen(text) != 7 || text[0] != '#' ||
        !g_ascii_string_to_unsigned(text + 1, 16, 0, 0xffffff, &rgb, NULL))
        lcm_ini_reject(file, "glass", key, "\"%s\" is not a colour; write it like #9cc21e", text);
    *colour = (LcmColour){(uint8_t)(rgb >> 16), (uint8_t)(rgb >> 8), (uint8_t)rgb};
}

void lcm_glass_set_polarity(LcmGlass *glass, LcmPolarity polarity, const char *backlight_colour)
{
    const bool negative = polarity == LCM_POLARITY_NEGATIVE;
    const LcmColour unlit = strstr(backlight_colour, "white") != NULL
                                ? (LcmColour){0xc8, 0xd2, 0xd2}
                                : (LcmColour){0xa6, 0xc4, 0x24};
    glass->polarity = polarity;
    glass->off_colour = negative ? (LcmColour){0x16, 0x32, 0xc8} : unlit;
    glass->on_colour = negative ? (LcmColour){0xdf, 0xea, 0xff} : (LcmColour){0x24, 0x34, 0x0f};
}

static LcmColour recolour(LcmColour colour, LcmLamp lamp)
{
    const uint8_t weak = MIN(colour.red, colour.blue);
    return lamp == LCM_LAMP_RED    ? (LcmColour){colour.green, weak, weak}
           : lamp == LCM_LAMP_BLUE ? (LcmColour){weak, weak, colour.green}
                                   : colour;
}

LcmGlass lcm_glass_by_lamp(const LcmGlass *glass, LcmLamp lamp)
{
    LcmGlass lit = *glass;
    lit.off_colour = recolour(glass->off_colour, lamp);
    lit.on_colour = recolour(glass->on_colour, lamp);
    return lit;
}

/* An OLED is black, and an RGB module is seen by its green lamp. */
void lcm_module_set_colours(LcmModule *module)
{
    LcmGlass *glass = &module->glass;
    const LcmColour green = {0x38, 0xd8, 0x48};
    const LcmColour dark = {0x0c, 0x20, 0x10};
    const bool negative = glass->polarity == LCM_POLARITY_NEGATIVE;
    if (lcm_module_is_oled(module) || module->form.rgb) {
        glass->off_colour = negative ? dark : green;
        glass->on_colour = negative ? green : dark;
    }
    read_colour(module->file, "off_colour", &glass->off_colour);
    read_colour(module->file, "on_colour", &glass->on_colour);
}

static void read_looks(LcmModule *module)
{
    LcmIni *file = module->file;
    LcmGlass *glass = &module->glass;
    const bool given = lcm_ini_has(file, "glass", "polarity");
    module->polarity_known = given ? module->polarity_known : LCM_KNOWN_NOT;
    lcm_glass_set_polarity(
        glass,
        given ? (LcmPolarity)lcm_ini_choice(file, "glass", "polarity", lcm_polarity_names)
              : LCM_POLARITY_POSITIVE,
        module->backlight_colour);

    lcm_module_assume(module, "glass", "rise_time", slowest_response);
    lcm_module_assume(module, "glass", "fall_time", slowest_response);
    glass->rise_ns = lcm_ini_positive(file, "glass", "rise_time", LCM_SYMBOL_MILLISECOND);
    glass->fall_ns = lcm_ini_positive(file, "glass", "fall_time", LCM_SYMBOL_MILLISECOND);
}

void lcm_module_read_glass(LcmModule *module)
{
    const LcmSymbol mm = LCM_SYMBOL_MILLIMETRE;
    LcmIni *file = module->file;
    LcmGlass *glass = &module->glass;
    glass->columns = (uint32_t)lcm_ini_integer(file, "glass", "columns", 1, MAX_COLUMNS);
    glass->rows = (uint32_t)lcm_ini_integer(file, "glass", "rows", 1, MAX_ROWS);
    read_sizes(file, "glass", glass);
    if (lcm_ini_section_ok(file, "glass"))
        assume_sizes(module);
    if (lcm_ini_section_ok(file, "glass"))
        check_geometry(file, glass);
    glass->size_assumed = lcm_module_assumes(module, "glass", "dot_pitch") &&
                          lcm_module_assumes(module, "glass", "character_pitch") &&
                          !lcm_ini_has(file, "glass", "active_area");
    glass->has_panel_size = lcm_ini_has(file, "glass", "panel_size");
    if (glass->has_panel_size)
        glass->panel_size = lcm_ini_choice(file, "glass", "panel_size", lcm_panel_size_names);
    glass->thickness_nm = lcm_module_read_if_given(module, "glass", "thickness", mm);
    glass->seal_width_nm = lcm_module_read_if_given(module, "glass", "seal_width", mm);
    glass->side_length_nm = lcm_module_read_if_given(module, "glass", "side_length", mm);
    glass->pad_length_nm = lcm_module_read_if_given(module, "glass", "pad_length", mm);
    read_looks(module);
}
