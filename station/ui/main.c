/* lcm-station, the touchscreen. */
#include "station/ui/window.h"

#include <signal.h>

enum { EXIT_BAD_INPUT = 2 };

static gboolean kiosk;
static gboolean version;

static bool parse_options(LcmConfig *config, int argc, char **argv, GError **error)
{
    const GOptionEntry entries[] = {
        {"kiosk", 0, 0, G_OPTION_ARG_NONE, &kiosk,
         "Fill the screen, and let only an engineer close it", NULL},
        {"version", 0, 0, G_OPTION_ARG_NONE, &version, "Print the version", NULL},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_option_context_set_summary(
        context, "The touchscreen of an incoming-inspection station for character LCD modules.\n"
                 "With no options it opens on the virtual bench, with a training database.");
    g_option_context_add_main_entries(context, entries, NULL);
    lcm_config_add_options(config, g_option_context_get_main_group(context));
    if (!g_option_context_parse(context, &argc, &argv, error))
        return false;
    if (argc > 1)
        return lcm_fail_english(error, LCM_ERROR_INPUT,
                                "\"%s\" is not an option; see lcm-station --help", argv[1]);
    return true;
}

static int refuse(const GError *error)
{
    g_printerr("lcm-station: %s\n", error->message);
    return EXIT_BAD_INPUT;
}

int main(int argc, char **argv)
{
    g_auto(LcmConfig) config = {0};
    g_autoptr(GError) error = NULL;
    lcm_config_set_locale();
    g_set_prgname("lcm-station");
    if (!parse_options(&config, argc, argv, &error))
        return refuse(error);
    if (version) {
        g_print("lcm-station %s\n", LCM_VERSION);
        return EXIT_SUCCESS;
    }
    if (!lcm_config_complete(&config, &error) || !lcm_screen_init(&error))
        return refuse(error);

    /* A file that may grow no more is an error to show, not the end of the program. */
    (void)signal(SIGXFSZ, SIG_IGN);
    const LcmScreenOptions options = {
        .config = &config, .kiosk = kiosk, .paced = true, .mounts = "/proc/self/mounts"};
    return lcm_window_run(lcm_window_open(&options));
}
