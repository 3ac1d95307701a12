/* A spec's [drive] and [ratings]. Nothing is assumed that could harm the part. */
#include "rules/module/module-load.h"

int64_t lcm_module_read_drive(LcmIni *file, const char *key, LcmSymbol symbol, int64_t ceiling,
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

void lcm_module_drive_from_limit(LcmIni *file, const char *key, const char *limit)
{
    const char *value = lcm_ini_peek(file, "limits", limit);
    if (value != NULL)
        lcm_ini_supply(file, "drive", key, value);
}

/* Without a V0 pin the module sets its own, and the spec says whether that can be turned. */
static LcmVopSource read_vop_source(LcmModule *module, const LcmControllerData *chip)
{
    static const char *const choices[] = {"trimmer", "fixed", NULL};
    LcmIni *file = module->file;
    if (chip->vop != LCM_VOP_PIN || lcm_module_pin(module, LCM_SIGNAL_V0) != 0)
        return chip->vop;
    if (lcm_module_is_on_i2c(module))
        lcm_module_assume(module, "drive", "vop_set_by",
                          choices[module->form.interface != LCM_INTERFACE_BACKPACK]);
    if (lcm_ini_has(file, "drive", "vop_set_by"))
        return LCM_VOP_TRIMMER + (LcmVopSource)lcm_ini_choice(file, "drive", "vop_set_by", choices);
    if (lcm_module_pins_are_sound(module))
        lcm_ini_reject(
            file, "pins", NULL,
            "has no V0; check the controller, and if the module sets its own contrast, write \"vop_set_by = trimmer\" or \"fixed\" in [drive]");
    return LCM_VOP_PIN;
}

static bool has_start_up_byte(const LcmModule *module, uint8_t bits, uint8_t value)
{
    for (uint32_t i = 0; i < module->drive.start_up_size; i++)
        if ((module->drive.start_up[i] & bits) == value)
            return true;
    return false;
}

/* With either slip, a good glass would stay blank. */
static void check_start_up(const LcmModule *module)
{
    const bool boosts = has_start_up_byte(module, 0xf4, 0x54);
    if (!has_start_up_byte(module, 0xf8, 0x68))
        lcm_ini_reject(module->file, "drive", "start_up",
                       "has no byte from 68 to 6F, which turns the follower on");
    else if (lcm_ini_section_ok(module->file, "drive") &&
             boosts != (module->drive.vdd_uv <= module->ratings.booster_uv))
        lcm_ini_reject(
            module->file, "drive", "start_up",
            "is for another supply, since it turns the booster %s; take the sheet's bytes for this vdd",
            boosts ? "on" : "off");
}

static void read_vop(LcmModule *module)
{
    LcmIni *file = module->file;
    const bool makes_vop = module->form.vop == LCM_VOP_COMMAND;
    const LcmLimits *limits = &module->limits[LCM_READING_VOP];
    const bool has_min = limits->min.origin != LCM_ORIGIN_NONE;
    const bool has_max = limits->max.origin != LCM_ORIGIN_NONE;
    if (limits->typical > 0)
        lcm_module_drive_from_limit(file, "vop", "vop_typ");
    if (has_min && has_max)
        lcm_module_assume_quantity(module, "drive", "vop", lcm_limits_usual(limits),
                                   LCM_SYMBOL_VOLT);
    if (has_min != has_max && !lcm_ini_has(file, "drive", "vop"))
        lcm_ini_reject(file, "limits", has_min ? "vop_min" : "vop_max",
                       "alone does not say what to apply; give vop in [drive]");
    if (makes_vop && !lcm_ini_has(file, "drive", "vop")) {
        if (!lcm_ini_has(file, "drive", "start_up"))
            lcm_ini_reject(
                file, "drive", "vop",
                "is missing from [drive]; give it, or the sheet's own bytes as start_up");
        else
            check_start_up(module);
        return;
    }
    if (!lcm_ini_has(file, "drive", "vop")) {
        module->vop_known = LCM_KNOWN_NOT;
        return;
    }
    module->drive.vop_uv = lcm_module_read_drive(file, "vop", LCM_SYMBOL_VOLT,
                                                 module->ratings.vop_uv, "the maximum rating");
    if (makes_vop && lcm_ini_section_ok(file, "drive") &&
        module->drive.vdd_uv < module->drive.vop_uv &&
        module->drive.vdd_uv > module->ratings.booster_uv)
        lcm_ini_reject(file, "drive", "vdd",
                       "is too high for the booster, and too low for vop without it");
}

void lcm_module_read_supply(LcmModule *module, const LcmControllerData *chip)
{
    const LcmSymbol volt = LCM_SYMBOL_VOLT;
    const char *rating = "the maximum rating";
    LcmIni *file = module->file;
    module->ratings.vdd_uv = lcm_ini_positive(file, "ratings", "vdd", volt);
    module->form.vop = read_vop_source(module, chip);
    if (!lcm_module_is_oled(module))
        module->ratings.vop_uv = lcm_ini_positive(file, "ratings", "vop", volt);
    if (module->form.vop == LCM_VOP_COMMAND || module->chip == NULL)
        module->ratings.booster_uv =
            lcm_module_read_if_given(module, "ratings", "booster_vdd", volt);
    const int64_t vdd_uv = lcm_module_read_drive(file, "vdd", volt, module->ratings.vdd_uv, rating);
    const bool has_vdd = lcm_ini_section_ok(file, "drive");
    module->drive.vdd_uv = module->drive.vdd_low_uv = module->drive.vdd_high_uv = vdd_uv;
    if (lcm_ini_has(file, "drive", "vdd_low"))
        module->drive.vdd_low_uv =
            lcm_module_read_drive(file, "vdd_low", volt, has_vdd ? vdd_uv : INT64_MAX, "vdd");
    if (lcm_ini_has(file, "drive", "vdd_high"))
        module->drive.vdd_high_uv =
            lcm_module_read_drive(file, "vdd_high", volt, module->ratings.vdd_uv, rating);
    if (has_vdd && module->drive.vdd_high_uv < vdd_uv)
        lcm_ini_reject(file, "drive", "vdd_high", "is below vdd");
    if (module->form.vop == LCM_VOP_PIN || module->form.vop == LCM_VOP_COMMAND)
        read_vop(module);
    else if (!lcm_module_is_oled(module))
        lcm_module_read_if_given(module, "drive", "vop", volt);
}
