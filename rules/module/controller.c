#include "rules/module/controller.h"

#include "rules/builtin.h"
#include "textio/words.h"

#include <string.h>

const char *const lcm_controller_names[] = {"ST7066U", "ST7032i", NULL};

const LcmControllerTraits lcm_controller_traits[LCM_CONTROLLER_COUNT] = {
    [LCM_CONTROLLER_ST7066U] = {.interface = LCM_INTERFACE_PARALLEL, .readable = true},
    [LCM_CONTROLLER_ST7032I] = {.interface = LCM_INTERFACE_I2C, .makes_vop = true},
};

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
        const LcmControllerData data = {
            file,
            lcm_ini_text(file, "controller", "name"),
            lcm_words_split(lcm_ini_text(file, "controller", "aliases"), ","),
            lcm_ini_choice(file, "controller", "driver", lcm_controller_names),
            lcm_ini_positive(file, "start-up", "first_pause", LCM_SYMBOL_MILLISECOND),
            lcm_ini_positive(file, "start-up", "later_pause", LCM_SYMBOL_MILLISECOND)};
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
