#include "rules/module/controller.h"

#include "rules/builtin.h"
#include "textio/words.h"

#include <string.h>

const char *const lcm_interface_names[] = {"parallel", "I2C", "SPI", "backpack", NULL};
const char *const lcm_vop_source_names[] = {"pin", "command", "trimmer", "fixed", "none", NULL};

enum { LONGEST_LINE = 80, LAST_ADDRESS = 0x7f };

static void read_modes(LcmIni *file, LcmControllerData *data)
{
    for (uint32_t lines = 1; lines <= LCM_MAX_LINES; lines++) {
        g_autofree char *section = g_strdup_printf("%u-line", lines);
        if (lcm_ini_has(file, section, NULL))
            data->modes[lines - 1] = (LcmLineMode){
                lines, (uint32_t)lcm_ini_integer(file, section, "length", 1, LONGEST_LINE / lines),
                lines == 1 ? LAST_ADDRESS + 1
                           : (uint32_t)lcm_ini_integer(file, section, "step", 1, LAST_ADDRESS)};
    }
}

static LcmControllerData read_data(LcmIni *file)
{
    const char *section = "controller";
    const char *fonts = lcm_ini_optional(file, section, "fonts", NULL);
    LcmControllerData data = {
        .file = file,
        .name = lcm_ini_text(file, section, "name"),
        .aliases = lcm_words_split(lcm_ini_optional(file, section, "aliases", ""), ","),
        .driver = lcm_ini_text(file, section, "driver"),
        .vop = lcm_ini_choice(file, section, "vop", lcm_vop_source_names),
        .fonts = fonts != NULL ? lcm_words_split(fonts, ",") : NULL,
        .promises = {lcm_ini_flag(file, "promises", "wraps"),
                     lcm_ini_flag(file, "promises", "rotates"),
                     lcm_ini_flag(file, "promises", "busy_clear"),
                     lcm_ini_flag(file, "promises", "changes_width"),
                     lcm_ini_flag(file, "promises", "pull_ups")},
        .takes_start_up = lcm_ini_flag(file, "start-up", "from_spec"),
        .has_spi_start_byte = lcm_ini_flag(file, section, "spi_start_byte"),
        .first_pause_ns = lcm_ini_positive(file, "start-up", "first_pause", LCM_SYMBOL_MILLISECOND),
        .later_pause_ns = lcm_ini_positive(file, "start-up", "later_pause", LCM_SYMBOL_MILLISECOND),
    };
    g_auto(GStrv) buses = lcm_words_split(lcm_ini_text(file, section, "buses"), ",");
    for (LcmInterface interface = 0; interface < LCM_INTERFACE_COUNT; interface++)
        data.interfaces[interface] =
            lcm_words_find((const char *const *)buses, lcm_interface_names[interface]) >= 0;
    if (data.interfaces[LCM_INTERFACE_I2C])
        data.address = (uint8_t)lcm_ini_integer(file, section, "address", 1, LAST_ADDRESS);
    if (lcm_ini_has(file, "start-up", "settling"))
        data.settling_ns = lcm_ini_positive(file, "start-up", "settling", LCM_SYMBOL_MILLISECOND);
    data.last_address =
        lcm_ini_has(file, section, "last_address")
            ? (uint8_t)lcm_ini_integer(file, section, "last_address", 1, LAST_ADDRESS)
            : data.address;
    read_modes(file, &data);
    return data;
}

static int by_name(const void *a, const void *b)
{
    return strcmp(((const LcmControllerData *)a)->name, ((const LcmControllerData *)b)->name);
}

static void *load_all(void *unused G_GNUC_UNUSED)
{
    GArray *all = g_array_new(FALSE, FALSE, sizeof(LcmControllerData));
    g_auto(GStrv) names = lcm_builtin_list("controllers");
    for (size_t i = 0; names[i] != NULL; i++) {
        LcmIni *file = lcm_builtin_open("controllers", names[i]);
        const LcmControllerData data = read_data(file);
        g_assert(lcm_ini_ok(file));
        g_array_append_val(all, data);
    }
    g_array_sort(all, by_name);
    return all;
}

static bool is_called(const LcmControllerData *data, const char *name)
{
    return lcm_words_equal(data->name, name) ||
           lcm_words_find((const char *const *)data->aliases, name) >= 0;
}

const LcmControllerData *lcm_controller_find(const char *name, GError **error)
{
    static GOnce once = G_ONCE_INIT;
    const GArray *all = g_once(&once, load_all, NULL);
    g_autofree char *stem = g_strndup(name, strcspn(name, "- ("));
    g_autofree const char **names = g_new0(const char *, all->len + 1);
    for (uint32_t i = 0; i < all->len; i++) {
        const LcmControllerData *data = &g_array_index(all, LcmControllerData, i);
        if (is_called(data, stem))
            return data;
        names[i] = data->name;
    }
    g_autofree char *choices = lcm_words_join(names, "or");
    lcm_fail_english(error, LCM_ERROR_INPUT, "\"%s\" is not known; write %s", name, choices);
    return NULL;
}
