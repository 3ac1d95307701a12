/* Where in the controllers each character of a spec is. */
#include "rules/module/module-load.h"
#include "textio/words.h"

static void check_addresses(LcmIni *file, const LcmModule *module)
{
    bool taken[2][UINT8_MAX + 1] = {{false}};
    for (uint32_t cell = 0; cell < module->glass.columns * module->glass.rows; cell++) {
        const LcmCellAddress at =
            lcm_module_locate(module, cell % module->glass.columns, cell / module->glass.columns);
        const bool exists = at.address / module->mode.step < module->mode.lines &&
                            at.address % module->mode.step < module->mode.length;
        if (!exists || taken[at.controller][at.address])
            lcm_ini_reject(file, "glass", "addresses", "put a character at 0x%02X, which %s",
                           at.address, exists ? "another has too" : "is not in DDRAM");
        taken[at.controller][at.address] = true;
    }
}

/* A controller has a line for each row if it can, and otherwise two. */
static LcmLineMode mode_for(const LcmControllerData *chip, uint32_t rows)
{
    return chip->modes[rows - 1].lines != 0 ? chip->modes[rows - 1] : chip->modes[1];
}

/* With two lines, the third and fourth rows go on where the first and second end. */
static bool derive_addresses(LcmModule *module, const LcmControllerData *chip)
{
    const uint32_t columns = module->glass.columns;
    const uint32_t rows = MAX(module->glass.rows / module->controllers, 1);
    const LcmLineMode mode = mode_for(chip, rows);
    LcmIni *file = module->file;
    if (module->glass.rows == 1 && columns > 8) {
        lcm_ini_reject(file, "glass", "addresses",
                       "is needed for one row; write \"0x00 0x40\" if it is driven as two halves, "
                       "as most are, or else \"0x00\"");
        return false;
    }
    if ((rows + mode.lines - 1) / mode.lines * columns > mode.length) {
        lcm_ini_reject(file, "glass", "rows", "need two controllers, but there is no E2 pin");
        return false;
    }
    g_autoptr(GString) text = g_string_new(NULL);
    for (uint32_t row = 0; row < module->glass.rows; row++)
        g_string_append_printf(text, "0x%02X ",
                               row % rows % mode.lines * mode.step +
                                   row % rows / mode.lines * columns);
    lcm_ini_supply(file, "glass", "addresses", g_strchomp(text->str));
    return true;
}

void lcm_module_read_addresses(LcmModule *module, const LcmControllerData *chip)
{
    LcmIni *file = module->file;
    const bool given = lcm_ini_optional(file, "glass", "addresses", NULL) != NULL;
    if (!lcm_ini_section_ok(file, "glass") || !lcm_ini_section_ok(file, "pins") ||
        module->pin_count == 0 || (!given && !derive_addresses(module, chip)))
        return;
    g_auto(GStrv) words = lcm_words_split(lcm_ini_text(file, "glass", "addresses"), " \t,");
    const uint32_t runs = g_strv_length(words);
    if (runs == 0 || runs > LCM_MAX_RUNS || runs % module->glass.rows != 0 ||
        runs % module->controllers != 0 || module->glass.columns * module->glass.rows % runs != 0) {
        lcm_ini_reject(file, "glass", "addresses",
                       "must give the first address of each row, or of each half of a split row");
        return;
    }
    const uint32_t rows = MAX(module->glass.rows / module->controllers, 1);
    module->mode =
        rows > 2 && chip->modes[rows - 1].lines != 0 ? chip->modes[rows - 1] : chip->modes[0];
    for (module->runs = 0; module->runs < runs; module->runs++) {
        g_autoptr(GError) error = NULL;
        int64_t address = 0;
        if (!lcm_integer_parse(words[module->runs], 0, 0x7f, &address, &error))
            lcm_ini_reject(file, "glass", "addresses", "%s", error->message);
        module->run_address[module->runs] = (uint8_t)address;
        if (module->mode.lines == 1 && address >= chip->modes[1].step)
            module->mode = chip->modes[1];
    }
    check_addresses(file, module);
}
