/* A spec's connector. */
#include "rules/builtin.h"
#include "rules/module/module-load.h"
#include "textio/words.h"

#include <string.h>

/* What datasheets call the signals, besides our own names and D0 to D7. */
static const struct {
    LcmSignal signal;
    const char *names;
} other_names[] = {
    {LCM_SIGNAL_NC, "N/C N.C. N.C -"},
    {LCM_SIGNAL_VSS, "GND 0V"},
    {LCM_SIGNAL_VDD, "VCC VDDIO"},
    {LCM_SIGNAL_V0, "VO VEE VLCD VLC VL V5"},
    {LCM_SIGNAL_RS, "D/I"},
    {LCM_SIGNAL_RW, "R/W R/W# R/~W"},
    {LCM_SIGNAL_E1, "E EN"},
    {LCM_SIGNAL_A, "LED+ LED(+) LEDA LED-A LED_A BLA BL+ ANODE"},
    {LCM_SIGNAL_K, "LED- LED(-) LEDK LED-K LED_K BLK BL- CATHODE"},
    {LCM_SIGNAL_RST, "RES RESET /RST /RES /RESET XRESET"},
    {LCM_SIGNAL_CAP1N, "C1-"},
    {LCM_SIGNAL_CAP1P, "C1+"},
    {LCM_SIGNAL_SCLK, "SCK CLK"},
    {LCM_SIGNAL_SDI, "SI SID MOSI"},
    {LCM_SIGNAL_CS, "CSB /CS CS#"},
    {LCM_SIGNAL_SDO, "SO SOD MISO"},
    {LCM_SIGNAL_RED, "R KR K-R AR A-R LEDR LED-R"},
    {LCM_SIGNAL_GREEN, "G KG K-G AG A-G LEDG LED-G"},
    {LCM_SIGNAL_BLUE, "B KB K-B AB A-B LEDB LED-B"},
};

static LcmSignal read_signal(LcmIni *file, const char *key)
{
    /* What a sheet adds in brackets only explains: "GND (0V)". */
    const char *written = lcm_ini_text(file, "pins", key);
    const char *remark = strstr(written, " (");
    g_autofree char *name =
        g_strndup(written, remark != NULL ? (size_t)(remark - written) : strlen(written));
    if (g_ascii_toupper(name[0]) == 'D' && name[1] >= '0' && name[1] <= '7' && name[2] == '\0')
        return (LcmSignal)(LCM_SIGNAL_DB0 + name[1] - '0');
    const int32_t own = lcm_words_find(lcm_signal_names, name);
    if (own >= 0)
        return (LcmSignal)own;
    for (size_t i = 0; i < G_N_ELEMENTS(other_names); i++) {
        g_auto(GStrv) names = g_strsplit(other_names[i].names, " ", -1);
        if (lcm_words_find((const char *const *)names, name) >= 0)
            return other_names[i].signal;
    }
    return lcm_ini_choice(file, "pins", key, lcm_signal_names);
}

static bool may_repeat(LcmSignal signal)
{
    return signal == LCM_SIGNAL_NC || signal == LCM_SIGNAL_VSS || signal == LCM_SIGNAL_VDD ||
           signal == LCM_SIGNAL_A || signal == LCM_SIGNAL_K || signal == LCM_SIGNAL_HIGH ||
           signal == LCM_SIGNAL_LOW;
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
    for (uint32_t pin = 1; pin <= module->pin_count; pin++) {
        const LcmSignal signal = module->pins[pin - 1];
        if (!may_repeat(signal) && lcm_module_pin(module, signal) != pin)
            reject_repeat(file, signal, lcm_module_pin(module, signal), pin);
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
