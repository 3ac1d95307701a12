/* Reads a module's spec file, and refuses one that contradicts itself or would harm the part. */
#include "rules/module/module-load.h"

#include "textio/words.h"

#include <string.h>

/* In format 1 a spec with no backlight's current has no backlight, whatever its pins. */
enum { FORMAT = 2 };

static const char assumed_section[] = "assumed";
static const char found_section[] = "found";

static void list_assumption(LcmModule *module, const char *section, const char *key)
{
    g_array_append_vals(module->assumptions,
                        &(LcmAssumption){g_intern_string(section), g_intern_string(key),
                                         lcm_ini_peek(module->file, section, key)},
                        1);
}

void lcm_module_assume(LcmModule *module, const char *section, const char *key, const char *value)
{
    if (lcm_ini_supply(module->file, section, key, value))
        list_assumption(module, section, key);
}

void lcm_module_assume_quantity(LcmModule *module, const char *section, const char *key,
                                int64_t value, LcmSymbol symbol)
{
    g_autofree char *text = lcm_quantity_format(value, symbol);
    lcm_module_assume(module, section, key, text);
}

int64_t lcm_module_read_if_given(LcmModule *module, const char *section, const char *key,
                                 LcmSymbol symbol)
{
    return lcm_ini_optional(module->file, section, key, NULL) != NULL
               ? lcm_ini_positive(module->file, section, key, symbol)
               : 0;
}

/* The keys of [assumed] are like "glass.outline". */
static void read_assumed(LcmModule *module, const char *section)
{
    g_autofree const char **keys = lcm_ini_keys(module->file, section);
    for (size_t i = 0; keys[i] != NULL; i++) {
        g_auto(GStrv) place = g_strsplit(keys[i], ".", 2);
        if (place[1] != NULL)
            lcm_module_assume(module, place[0], place[1],
                              lcm_ini_text(module->file, section, keys[i]));
    }
}

static void read_found(LcmModule *module, const char *section)
{
    const char *vop = lcm_ini_optional(module->file, section, "vop", NULL);
    const char *polarity = lcm_ini_optional(module->file, section, "polarity", NULL);
    if (vop != NULL && lcm_ini_supply(module->file, "drive", "vop", vop))
        module->vop_known = LCM_KNOWN_FOUND;
    if (polarity != NULL && lcm_ini_supply(module->file, "glass", "polarity", polarity))
        module->polarity_known = LCM_KNOWN_FOUND;
}

static void read_each(LcmModule *module, const char *prefix,
                      void (*read)(LcmModule *module, const char *section))
{
    g_autofree const char **sections = lcm_ini_sections(module->file, prefix);
    for (size_t i = 0; sections[i] != NULL; i++)
        read(module, sections[i]);
}

/* A section cannot be opened twice, so a later one has a number. */
static void append_heading(GString *text, const LcmIni *file, const char *name)
{
    g_autofree char *heading = g_strdup(name);
    for (uint32_t number = 2; lcm_ini_has(file, heading, NULL); number++) {
        g_free(heading);
        heading = g_strdup_printf("%s %u", name, number);
    }
    g_string_append_printf(text, "\n[%s]\n", heading);
}

static void write_assumed(LcmModule *module, uint32_t first)
{
    if (first < module->assumptions->len)
        append_heading(module->source, module->file, assumed_section);
    for (uint32_t i = first; i < module->assumptions->len; i++) {
        const LcmAssumption *each = &g_array_index(module->assumptions, LcmAssumption, i);
        g_string_append_printf(module->source, "%s.%s = %s\n", each->section, each->key,
                               each->value);
    }
}

static const char *read_words(LcmIni *file, const char *key)
{
    const char *words = lcm_ini_optional(file, "module", key, "");
    return *words != '\0' ? words : lcm_not_stated;
}

static void read_identity(LcmIni *file, LcmModule *module)
{
    module->part = lcm_ini_text(file, "module", "part");
    module->maker = lcm_ini_text(file, "module", "maker");
    module->revision = read_words(file, "revision");
    lcm_module_assume(module, "module", "criteria", "generic");
    module->criteria = lcm_ini_text(file, "module", "criteria");
    module->aliases = lcm_words_split(lcm_ini_optional(file, "module", "aliases", ""), ",;");
    module->rom_known = lcm_ini_has(file, "module", "font");
    if (module->rom_known)
        module->rom = lcm_ini_choice(file, "module", "font", lcm_rom_names);
    module->panel = read_words(file, "panel");
    module->view_direction = read_words(file, "view_direction");
    module->backlight_colour = read_words(file, "backlight_colour");
}

static bool has_any_limit(const LcmIni *file, const char *key)
{
    g_autofree const char **keys = lcm_ini_keys(file, "limits");
    const size_t stem = (size_t)(strrchr(key, '_') - key);
    for (size_t i = 0; keys[i] != NULL; i++)
        if (g_ascii_strncasecmp(keys[i], key, stem + 1) == 0 && strlen(keys[i]) == strlen(key))
            return true;
    return false;
}

static void assume_from_controller(LcmModule *module, const LcmControllerData *chip,
                                   const char *from, const char *section)
{
    g_autofree const char **keys = lcm_ini_keys(chip->file, from);
    for (size_t k = 0; keys[k] != NULL; k++)
        if (!g_str_equal(section, "limits") || !has_any_limit(module->file, keys[k]))
            lcm_module_assume(module, section, keys[k], lcm_ini_peek(chip->file, from, keys[k]));
}

static void check_font(const LcmModule *module)
{
    const char *const *fonts = (const char *const *)module->chip->fonts;
    if (fonts == NULL || !module->rom_known ||
        lcm_words_find(fonts, lcm_rom_names[module->rom]) >= 0)
        return;
    lcm_ini_reject(module->file, "module", "font",
                   "is chosen by command on this controller; leave it out");
}

/* With no known controller, another's figures stand in, so that the rest can be checked. */
static const LcmControllerData *read_controller(LcmIni *file, LcmModule *module)
{
    g_autoptr(GError) error = NULL;
    module->chip = lcm_controller_find(lcm_ini_text(file, "module", "controller"), &error);
    if (module->chip == NULL) {
        lcm_ini_reject(file, "module", "controller", "%s", error->message);
        return lcm_controller_find("HD44780", NULL);
    }
    check_font(module);
    return module->chip;
}

static void read_timing(LcmIni *file, LcmModule *module, const LcmControllerData *chip)
{
    const LcmSymbol symbol = LCM_SYMBOL_MILLISECOND;
    LcmTiming *timing = &module->timing;
    if (lcm_form_has_parallel_pins(&module->form)) {
        assume_from_controller(module, chip, "parallel bus", "timing");
        timing->e_cycle_ns = lcm_ini_positive(file, "timing", "e_cycle", symbol);
        timing->e_high_ns = lcm_ini_positive(file, "timing", "e_high", symbol);
        timing->address_setup_ns = lcm_ini_quantity(file, "timing", "address_setup", symbol);
        timing->address_hold_ns = lcm_ini_quantity(file, "timing", "address_hold", symbol);
        timing->data_setup_ns = lcm_ini_quantity(file, "timing", "data_setup", symbol);
        timing->data_hold_ns = lcm_ini_quantity(file, "timing", "data_hold", symbol);
        timing->read_delay_ns = lcm_ini_positive(file, "timing", "read_delay", symbol);
    }
    assume_from_controller(module, chip, "timing", "timing");
    timing->instruction_ns = lcm_ini_positive(file, "timing", "instruction", symbol);
    timing->clear_ns = lcm_ini_positive(file, "timing", "clear", symbol);
    timing->power_up_ns = lcm_ini_positive(file, "timing", "power_up", symbol);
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
    module->source = g_string_new(lcm_ini_source(file));
    module->assumptions = g_array_new(FALSE, FALSE, sizeof(LcmAssumption));
    if (lcm_ini_has(file, "module", "format"))
        lcm_ini_check_format(file, "module", FORMAT);
    read_each(module, assumed_section, read_assumed);
    read_each(module, found_section, read_found);
    const uint32_t written = module->assumptions->len;
    read_identity(file, module);
    const LcmControllerData *chip = read_controller(file, module);
    lcm_module_read_pins(module);
    assume_from_controller(module, chip, "drive", "drive");
    lcm_module_read_form(module, chip);
    read_timing(file, module, chip);
    assume_from_controller(module, chip, "ratings", "ratings");
    assume_from_controller(module, chip, "limits", "limits");
    assume_from_controller(module, chip, "glass", "glass");
    lcm_module_read_glass(module);
    lcm_module_read_addresses(module, chip);
    for (size_t i = 0; i < LCM_READING_COUNT; i++)
        module->limits[i] =
            lcm_limits_read(file, "limits", lcm_readings[i].name, lcm_readings[i].symbol);
    lcm_module_read_supply(module, chip);
    lcm_module_read_backlight(module, g_strcmp0(lcm_ini_peek(file, "module", "format"), "1") != 0);
    lcm_module_set_colours(module);
    read_required(file, module);
    write_assumed(module, written);
    return lcm_ini_finish(file, error) ? g_steal_pointer(&module) : NULL;
}

static void append_found(GString *text, const LcmFound *found)
{
    g_autofree char *vop = lcm_quantity_format(found->vop_uv, LCM_SYMBOL_VOLT);
    if (found->vop_uv != 0)
        g_string_append_printf(text, "vop = %s\n", vop);
    if (found->has_polarity)
        g_string_append_printf(text, "polarity = %s\n", lcm_polarity_names[found->polarity]);
}

LcmModule *lcm_module_complete(LcmModule *module, const LcmFound *found)
{
    const bool takes_vop =
        module->vop_known == LCM_KNOWN_NOT && found->vop_uv <= module->ratings.vop_uv;
    const LcmFound lacking = {takes_vop ? found->vop_uv : 0,
                              found->has_polarity && module->polarity_known == LCM_KNOWN_NOT,
                              found->polarity};
    if (lacking.vop_uv == 0 && !lacking.has_polarity)
        return lcm_module_ref(module);
    g_autoptr(GString) text = g_string_new(module->source->str);
    append_heading(text, module->file, found_section);
    append_found(text, &lacking);
    LcmModule *whole =
        lcm_module_new(lcm_ini_parse(lcm_ini_name(module->file), text->str, NULL), NULL);
    return whole != NULL ? whole : lcm_module_ref(module);
}

char *lcm_found_format(const LcmModule *module, const LcmFound *found)
{
    GString *text = g_string_new(NULL);
    g_autofree char *vdd = lcm_quantity_format(module->drive.vdd_uv, LCM_SYMBOL_VOLT);
    g_string_printf(text, "[%s]\nvdd = %s\n", found_section, vdd);
    append_found(text, found);
    return g_string_free(text, FALSE);
}

bool lcm_found_parse(const LcmModule *module, const char *text, LcmFound *found, GError **error)
{
    *found = (LcmFound){0};
    g_autoptr(LcmIni) ini =
        text != NULL ? lcm_ini_parse("the stored Vop and polarity", text, error) : NULL;
    if (ini == NULL)
        return text == NULL;
    if (lcm_ini_has(ini, found_section, "vop"))
        found->vop_uv = lcm_ini_positive(ini, found_section, "vop", LCM_SYMBOL_VOLT);
    if (lcm_ini_positive(ini, found_section, "vdd", LCM_SYMBOL_VOLT) != module->drive.vdd_uv)
        found->vop_uv = 0;
    found->has_polarity = lcm_ini_has(ini, found_section, "polarity");
    if (found->has_polarity)
        found->polarity = lcm_ini_choice(ini, found_section, "polarity", lcm_polarity_names);
    return lcm_ini_finish(ini, error);
}
