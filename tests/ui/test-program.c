/* The shipped program: its options, its start, and its end by a signal or a kill. */
#include "tests/ui/program.h"
#include "tests/ui/steps.h"

#include <signal.h>
#include <sys/wait.h>

static void assert_says(const char *arguments, int status, const char *text)
{
    g_autofree char *command = g_strdup_printf("'%s' %s", g_getenv("LCM_STATION"), arguments);
    g_auto(GStrv) words = NULL;
    g_auto(GStrv) environment = g_environ_unsetenv(test_environment(), "DISPLAY");
    g_autofree char *out = NULL;
    g_autofree char *err = NULL;
    int wait_status = 0;
    g_assert_true(g_shell_parse_argv(command, NULL, &words, NULL));
    g_assert_true(g_spawn_sync(NULL, words, environment, G_SPAWN_DEFAULT, NULL, NULL, &out, &err,
                               &wait_status, NULL));
    g_assert_cmpint(WEXITSTATUS(wait_status), ==, status);
    assert_contains(status == 0 ? out : err, text);
}

static void test_options(void)
{
    assert_says("--help", 0, "--fixture");
    assert_says("--version", 0, "lcm-station " LCM_VERSION);
    assert_says("--colour", 2, "--colour");
    assert_says("extra", 2, "is not an option");
    assert_says("", 2, "there is no display");
}

static void test_no_arguments(void)
{
    g_autoptr(GSubprocess) program = program_start((const char *[]){NULL});
    program_await_main_button();
    g_autofree char *complaints = program_end(program, SIGTERM);
    g_assert_cmpstr(complaints, ==, "");
    g_assert_true(g_subprocess_get_successful(program));
    g_autofree char *database =
        g_build_filename(g_get_user_data_dir(), "lcm-station", "training.db", NULL);
    g_assert_true(g_file_test(database, G_FILE_TEST_EXISTS));
}

static void test_killed(void)
{
    ui_start(NULL);
    step_open_lot(NULL);
    step_pass_unit();
    ui_stop();

    g_autofree char *database = test_path("station.db");
    g_autoptr(GSubprocess) program = program_start((const char *[]){"--db", database, NULL});
    program_tap_main_button();
    program_await_pass();
    g_autofree char *complaints = program_end(program, SIGKILL);
    g_assert_cmpstr(complaints, ==, "");

    ui_start(NULL);
    ui_see("Unit 2 of 80");
    step_pass_unit();
    g_autoptr(GPtrArray) attempts = step_attempts("1");
    g_assert_cmpuint(attempts->len, ==, 2);
    ui_tap("Back");
    ui_see("Being inspected");
    ui_stop();
}

static void test_kiosk_stays(void)
{
    ui_start(&(UiSetup){.kiosk = true});
    gtk_window_close(GTK_WINDOW(ui_window()));
    ui_tap("New lot");
    ui_type("\033");
    ui_see("Ready for a lot");
    ui_stop();
}

int main(int argc, char **argv)
{
    ui_init(&argc, &argv);
    test_add("/ui/program/options", test_options);
    test_add("/ui/program/no-arguments", test_no_arguments);
    test_add("/ui/program/killed", test_killed);
    test_add("/ui/program/kiosk-stays", test_kiosk_stays);
    return g_test_run();
}
