/* How a spec's module is reached and started: its bus, its address and its own start-up bytes. */
#include "rules/module/module-load.h"
#include "textio/words.h"

static bool has(const LcmModule *module, LcmSignal signal)
{
    return lcm_module_pin(module, signal) != 0;
}

static LcmInterface interface_of(const LcmModule *module, const LcmControllerData *chip)
{
    if (has(module, LCM_SIGNAL_SDI))
        return LCM_INTERFACE_SPI;
    if (has(module, LCM_SIGNAL_SDA))
        return chip->interfaces[LCM_INTERFACE_BACKPACK] ? LCM_INTERFACE_BACKPACK
                                                        : LCM_INTERFACE_I2C;
    /* With no data pin to go by, it is the controller's first bus whose pins are asked for. */
    LcmInterface first = 0;
    while (!has(module, LCM_SIGNAL_DB7) && !chip->interfaces[first])
        first++;
    return first;
}

static void require(const LcmModule *module, LcmSignal first, LcmSignal last)
{
    for (LcmSignal signal = first; signal <= last; signal++)
        if (!has(module, signal))
            lcm_ini_reject(module->file, "pins", NULL, "has no %s", lcm_signal_names[signal]);
}

static void require_parallel_pins(const LcmModule *module)
{
    require(module, LCM_SIGNAL_RS, LCM_SIGNAL_RS);
    require(module, LCM_SIGNAL_E1, LCM_SIGNAL_E1);
    require(module, module->form.four_bit ? LCM_SIGNAL_DB4 : LCM_SIGNAL_DB0, LCM_SIGNAL_DB7);
    /* A short connector may do without R/W, but on a full one it has been left out by a slip. */
    if (!module->form.four_bit)
        require(module, LCM_SIGNAL_RW, LCM_SIGNAL_RW);
}

static void require_pins(const LcmModule *module)
{
    const LcmInterface interface = module->form.interface;
    require(module, LCM_SIGNAL_VSS, LCM_SIGNAL_VDD);
    if (!module->chip->interfaces[interface])
        lcm_ini_reject(module->file, "module", "controller",
                       "is not covered on %s, which is what the pins show",
                       lcm_interface_names[interface]);
    else if (interface == LCM_INTERFACE_PARALLEL)
        require_parallel_pins(module);
    else if (interface == LCM_INTERFACE_SPI)
        require(module, LCM_SIGNAL_SCLK, LCM_SIGNAL_CS);
    else
        require(module, LCM_SIGNAL_SDA, LCM_SIGNAL_SCL);
    if (interface == LCM_INTERFACE_SPI && module->chip->interfaces[interface] &&
        !module->chip->has_spi_start_byte)
        require(module, LCM_SIGNAL_RS, LCM_SIGNAL_RS);
}

static void read_address(LcmModule *module)
{
    LcmIni *file = module->file;
    const bool backpack = module->form.interface == LCM_INTERFACE_BACKPACK;
    module->form.address = backpack || module->chip == NULL ? 0 : module->chip->address;
    if (!lcm_ini_has(file, "module", "address"))
        return;
    const uint8_t address = (uint8_t)lcm_ini_integer(file, "module", "address", 0, UINT8_MAX);
    const uint8_t usual = module->form.address;
    if (backpack && !lcm_is_expander_address(address))
        lcm_ini_reject(file, "module", "address",
                       "must be from 0x20 to 0x27 or from 0x38 to 0x3F, which are seven bits");
    if (usual != 0 && (address < usual || address > module->chip->last_address))
        lcm_ini_reject(
            file, "module", "address",
            "is not one of this controller's, which have seven bits; leave it out for 0x%02X",
            usual);
    module->form.address = address;
}

/* The signals on P0 to P7. */
static void read_expander(LcmModule *module)
{
    static const char *const other_names[] = {"RS", "R/W", "EN", "LED", "D4",
                                              "D5", "D6",  "D7", NULL};
    const char *text = lcm_ini_optional(module->file, "module", "expander", NULL);
    if (text == NULL)
        return;
    g_auto(GStrv) words = lcm_words_split(text, " \t,");
    uint32_t seen = 0;
    for (uint8_t bit = 0; words[bit] != NULL && bit < LCM_EXPANDER_PINS; bit++) {
        const bool inverted = lcm_words_equal(words[bit], "/BL");
        const int32_t role = MAX(lcm_words_find(lcm_expander_pin_names, words[bit] + inverted),
                                 lcm_words_find(other_names, words[bit]));
        module->form.lit_when_low |= inverted;
        if (role >= 0) {
            module->form.expander.bits[role] = bit;
            seen |= 1U << role;
        }
    }
    module->form.has_expander = true;
    if (seen != UINT8_MAX || g_strv_length(words) != LCM_EXPANDER_PINS)
        lcm_ini_reject(module->file, "module", "expander",
                       "must give the signals on P0 to P7, like \"RS RW E BL DB4 DB5 DB6 DB7\"");
}

static void read_start_up(LcmModule *module)
{
    g_auto(GStrv) words =
        lcm_words_split(lcm_ini_optional(module->file, "drive", "start_up", ""), " \t,");
    for (size_t i = 0; words[i] != NULL; i++) {
        const char *digits = words[i];
        guint64 byte = 0;
        digits += g_ascii_strncasecmp(digits, "0x", 2) == 0 ? 2 : 0;
        if (i == LCM_MAX_START_UP)
            lcm_ini_reject(module->file, "drive", "start_up", "may have at most %d bytes",
                           LCM_MAX_START_UP);
        else if (!g_ascii_string_to_unsigned(digits, 16, 0, UINT8_MAX, &byte, NULL))
            lcm_ini_reject(module->file, "drive", "start_up",
                           "has \"%s\", which is not a byte; write it like 3A", words[i]);
        else if (i < LCM_MAX_START_UP)
            module->drive.start_up[module->drive.start_up_size++] = (uint8_t)byte;
    }
}

/* Sheets call the clock SCL on either serial bus. */
static void name_spi_clock(LcmModule *module)
{
    const uint32_t pin = lcm_module_pin(module, LCM_SIGNAL_SCL);
    if (pin != 0 && !has(module, LCM_SIGNAL_SCLK))
        module->pins[pin - 1] = LCM_SIGNAL_SCLK;
}

void lcm_module_read_form(LcmModule *module, const LcmControllerData *chip)
{
    LcmForm *form = &module->form;
    form->interface = interface_of(module, chip);
    if (form->interface == LCM_INTERFACE_SPI)
        name_spi_clock(module);
    bool has_low_lines = false;
    for (LcmSignal line = LCM_SIGNAL_DB0; line < LCM_SIGNAL_DB4; line++)
        has_low_lines |= has(module, line);
    const bool parallel = form->interface == LCM_INTERFACE_PARALLEL;
    const bool backpack = form->interface == LCM_INTERFACE_BACKPACK;
    form->four_bit = backpack || (parallel && !has_low_lines);
    form->readable = backpack || (parallel && has(module, LCM_SIGNAL_RW));
    form->answers = form->readable || form->interface == LCM_INTERFACE_I2C;
    if (lcm_module_pins_are_sound(module))
        require_pins(module);
    if (lcm_module_is_on_i2c(module) || module->chip == NULL)
        read_address(module);
    if (backpack || module->chip == NULL)
        read_expander(module);
    if (chip->takes_start_up || module->chip == NULL)
        read_start_up(module);
}
