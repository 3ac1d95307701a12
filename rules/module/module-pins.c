/* A spec's connector, and where in the controllers each character is. */
#include "rules/builtin.h"
#include "rules/module/module-load.h"
#include "textio/words.h"

#include <string.h>

enum { SECOND_LINE = 0x40, LINE_LENGTH = 40 };

/* What datasheets call the signals, besides our own names and D0 to D7. */
static const struct {
    LcmSignal signal;
    const char *names;
} other_names[] = {
    {LCM_SIGNAL_NC, "N/C N.C. N.C -"},
    {LCM_SIGNAL_VSS, "GND 0V"},
    {LCM_SIGNAL_VDD, "VCC"},
    {LCM_SIGNAL_V0, "VO VEE VLCD VLC VL V5"},
    {LCM_SIGNAL_RS, "D/I"},
    {LCM_SIGNAL_RW, "R/W R/W# R/~W"},
    {LCM_SIGNAL_E1, "E EN"},
    {LCM_SIGNAL_A, "LED+ LED(+) LEDA LED-A LED_A BLA BL+ ANODE"},
    {LCM_SIGNAL_K, "LED- LED(-) LEDK LED-K LED_K BLK BL- CATHODE"},
    {LCM_SIGNAL_RST, "RES RESET /RST /RES /RESET XRESET"},
    {LCM_SIGNAL_CAP1N, "C1-"},
    {LCM_SIGNAL_CAP1P, "C1+"},
};

static LcmSignal read_signal(LcmIni *file, const char *key)
{
    const char *name = lcm_ini_text(file, "pins", key);
    if (g_ascii_toupper(name[0]) == 'D' && name[1] >= '0' && name[1] <= '7' && name[2] == '\0')
        return (LcmSignal)(LCM_SIGNAL_DB0 + name[1] - '0');
    const int32_t own = lcm_words_find(lcm_signal_names, name);
    for (size_t i = 0; own < 0 && i < G_N_ELEMENTS(other_names); i++) {
        g_auto(GStrv) names = g_strsplit(other_names[i].names, " ", -1);
        if (lcm_words_find((const char *const *)names, name) >= 0)
            return other_names[i].signal;
    }
    return lcm_ini_choice(file, "pins", key, lcm_signal_names);
}

static bool may_repeat(LcmSignal signal)
{
    return signal == LCM_SIGNAL_NC || signal == LCM_SIGNAL_VSS || signal == LCM_SIGNAL_VDD ||
           signal == LCM_SIGNAL_A || signal == LCM_SIGNAL_K;
}

/* False if the pinout is not known. A pin that is given in [pins] stands. */
static bool supply_pinout(LcmIni *file)
{
    g_autoptr(LcmIni) presets = lcm_builtin_open("presets", "pinouts.ini");
    const char *name = lcm_ini_optional(file, "module", "pinout", NULL);
    const char *signals = name != NULL ? lcm_ini_peek(presets, "pinouts", name) : NULL;
    if (signals == NULL) {
        g_autofree const char **names = lcm_ini_keys(presets, "pinouts");
        g_autofree char *choices = lcm_words_join(names, "or");
        lcm_ini_reject(file, "module", "pinout", "%s; write %s, or list the pins under [pins]",
                       name != NULL ? "is not known" : "is missing from [module]", choices);
        return false;
    }
    g_auto(GStrv) each = g_strsplit(signals, " ", -1);
    for (uint32_t i = 0; each[i] != NULL; i++) {
        g_autofree char *key = g_strdup_printf("%u", i + 1);
        lcm_ini_supply(file, "pins", key, each[i]);
    }
    return true;
}

static uint32_t count_pins(const LcmIni *file)
{
    g_autofree const char **keys = lcm_ini_keys(file, "pins");
    uint32_t count = 1;
    for (size_t i = 0; keys[i] != NULL; i++) {
        int64_t pin = 0;
        if (lcm_integer_parse(keys[i], 1, LCM_MAX_PINS, &pin, NULL))
            count = MAX(count, (uint32_t)pin);
    }
    return count;
}

/* Where another pin is V0, VEE is the output of a negative supply, and must be left open. */
static void open_vee(LcmModule *module)
{
    uint32_t named = 0;
    uint32_t vee = 0;
    for (uint32_t pin = 1; pin <= module->pin_count; pin++) {
        g_autofree char *key = g_strdup_printf("%u", pin);
        named += module->pins[pin - 1] == LCM_SIGNAL_V0;
        if (module->pins[pin - 1] == LCM_SIGNAL_V0 &&
            lcm_words_equal(lcm_ini_peek(module->file, "pins", key), "VEE"))
            vee = pin;
    }
    if (named > 1 && vee != 0)
        module->pins[vee - 1] = LCM_SIGNAL_NC;
}

static void require_pins(LcmIni *file, const LcmModule *module, LcmSignal first, LcmSignal last)
{
    for (LcmSignal signal = first; signal <= last; signal++)
        if (lcm_module_pin(module, signal) == 0)
            lcm_ini_reject(file, "pins", NULL, "has no %s", lcm_signal_names[signal]);
}

/* The one on the later line is blamed, since a pin from the pinout has no line of its own. */
static void reject_repeat(LcmIni *file, LcmSignal signal, uint32_t first_pin, uint32_t second_pin)
{
    g_autofree char *first = g_strdup_printf("%u", first_pin);
    g_autofree char *second = g_strdup_printf("%u", second_pin);
    const bool first_is_later =
        lcm_ini_line(file, "pins", first) > lcm_ini_line(file, "pins", second);
    lcm_ini_reject(file, "pins", first_is_later ? first : second, "is %s, and so is pin %s",
                   lcm_signal_names[signal], first_is_later ? second : first);
}

static void check_pins(LcmIni *file, const LcmModule *module)
{
    const bool all_read = lcm_ini_section_ok(file, "pins");
    for (uint32_t pin = 1; pin <= module->pin_count; pin++) {
        const LcmSignal signal = module->pins[pin - 1];
        if (!may_repeat(signal) && lcm_module_pin(module, signal) != pin)
            reject_repeat(file, signal, lcm_module_pin(module, signal), pin);
    }
    if (!all_read || module->chip == NULL)
        return;
    require_pins(file, module, LCM_SIGNAL_VSS, LCM_SIGNAL_VDD);
    if (lcm_module_traits(module)->interface == LCM_INTERFACE_I2C) {
        require_pins(file, module, LCM_SIGNAL_SDA, LCM_SIGNAL_RST);
    } else {
        require_pins(file, module, LCM_SIGNAL_V0, LCM_SIGNAL_E1);
        require_pins(file, module, LCM_SIGNAL_DB0, LCM_SIGNAL_DB7);
    }
}

void lcm_module_read_pins(LcmModule *module)
{
    LcmIni *file = module->file;
    module->controllers = 1;
    if ((lcm_ini_has(file, "module", "pinout") || !lcm_ini_has(file, "pins", NULL)) &&
        !supply_pinout(file) && !lcm_ini_has(file, "pins", NULL))
        return;
    module->pin_count = count_pins(file);
    for (uint32_t pin = 1; pin <= module->pin_count; pin++) {
        g_autofree char *key = g_strdup_printf("%u", pin);
        module->pins[pin - 1] = read_signal(file, key);
    }
    open_vee(module);
    check_pins(file, module);
    module->controllers += lcm_module_pin(module, LCM_SIGNAL_E2) != 0;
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

/* A controller's third and fourth rows go on where its first and second end. */
static bool derive_addresses(LcmModule *module)
{
    const uint32_t columns = module->glass.columns;
    const uint32_t rows = MAX(module->glass.rows / module->controllers, 1);
    LcmIni *file = module->file;
    if (module->glass.rows == 1 && columns > 8) {
        lcm_ini_reject(file, "glass", "addresses",
                       "is needed for one row; write \"0x00 0x40\" if it is driven as two halves, "
                       "as most are, or else \"0x00\"");
        return false;
    }
    if ((rows + 1) / 2 * columns > LINE_LENGTH) {
        lcm_ini_reject(file, "glass", "rows", "need two controllers, but there is no E2 pin");
        return false;
    }
    g_autoptr(GString) text = g_string_new(NULL);
    for (uint32_t row = 0; row < module->glass.rows; row++)
        g_string_append_printf(text, "0x%02X ",
                               row % rows % 2 * SECOND_LINE + row % rows / 2 * columns);
    lcm_ini_supply(file, "glass", "addresses", g_strchomp(text->str));
    return true;
}

void lcm_module_read_addresses(LcmModule *module)
{
    LcmIni *file = module->file;
    const bool given = lcm_ini_optional(file, "glass", "addresses", NULL) != NULL;
    if (!lcm_ini_section_ok(file, "glass") || !lcm_ini_section_ok(file, "pins") ||
        module->pin_count == 0 || (!given && !derive_addresses(module)))
        return;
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
