/* lcmctl's commands for modules and the fixture. */
#include "tests/sequence/rig.h"

static JsonObject *first_of(const TestRun *run, const char *key)
{
    return json_array_get_object_element(json_object_get_array_member(run->json, key), 0);
}

static void assert_run(const char *arguments, int status, const char *words)
{
    g_autoptr(TestRun) run = test_lcmctl("%s", arguments);
    g_autofree char *both = g_strconcat(run->out, run->err, NULL);
    assert_status(run, status);
    assert_contains(both, words);
}

static void test_test(void)
{
    g_autoptr(TestRun) run = test_lcmctl(
        "test --json --module RC1602LRS --fault missing-dot --seed 5 --picture dot.jpg");
    assert_status(run, 1);
    g_assert_cmpstr(json_object_get_string_member(first_of(run, "findings"), "criterion"), ==,
                    "3.3");
    g_assert_cmpstr(json_object_get_string_member(first_of(run, "findings"), "class"), ==, "major");
    g_autofree char *picture = test_path("dot.jpg");
    g_assert_true(g_file_test(picture, G_FILE_TEST_IS_REGULAR));
    g_autoptr(TestRun) again =
        test_lcmctl("test --json --module RC1602LRS --fault missing-dot --seed 5");
    g_assert_cmpstr(again->out, ==, run->out);

    assert_run("test --fixture virtual-basic --module RC1602D", 0, "(simulated)");
    assert_run("test --json --module RC1602D --fault meter-absent", 3, "\"verdict\":\"error\"");
    g_autofree char *data = g_build_filename(g_get_user_data_dir(), "lcm-station", NULL);
    g_assert_false(g_file_test(data, G_FILE_TEST_EXISTS));
}

static void test_test_refuses(void)
{
    assert_run("test", 2, "--module is needed");
    assert_run("test --module RC9999", 2, "no spec for \"RC9999\"");
    assert_run("test --module RC1602D --fault melted", 2, "\"melted\" is not a fault");
    assert_run("test --module RC1602D --fault enable-short", 2, "RC1602D-YKY-CSX has no part");
    assert_run("test --module RC1602D --fixture virtual-basic --fault camera-dark", 2,
               "virtual-basic has no part");
    assert_run("test --module RC1602D --seed x", 2, "--seed");
    assert_run("test --module RC1602D --fixture manual --fault dead", 2, "for a virtual fixture");
    assert_run("test --module RC1602D --fixture manual --trace bus.vcd", 2, "--trace needs");
}

static int run_manually(const char *input, char **out)
{
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE |
                                  G_SUBPROCESS_FLAGS_STDERR_MERGE);
    g_auto(GStrv) environment = test_environment();
    g_subprocess_launcher_set_environ(launcher, environment);
    g_autoptr(GSubprocess) program =
        g_subprocess_launcher_spawn(launcher, NULL, g_getenv("LCMCTL"), "test", "--fixture",
                                    "manual", "--module", "RC1602D", NULL);
    g_assert_true(g_subprocess_communicate_utf8(program, input, NULL, out, NULL, NULL));
    return g_subprocess_get_exit_status(program);
}

static void test_typed_answers(void)
{
    g_autofree char *muddled = NULL;
    g_assert_cmpint(
        run_manually("perhaps\nYES\n3,7 V\ny\n130 V\n130\nskip\n-1.2\n1200 uA\ny\ny\ny\ny\n",
                     &muddled),
        ==, 0);
    assert_contains(muddled, "\"perhaps\" is not one of the answers");
    assert_contains(muddled, "\"130 V\" is not a number of mA");
    assert_contains(muddled, "below zero");
    assert_contains(muddled, "1.2 mA");

    g_autofree char *missing = NULL;
    g_assert_cmpint(run_manually("y\ns\ny\ns\ns\ns\nn\n99\n2\ny\ny\ny\n", &missing), ==, 1);
    assert_contains(missing, "1.1  A row or column of dots is missing");

    g_autofree char *cut_short = NULL;
    g_assert_cmpint(run_manually("y\n3.7\n", &cut_short), ==, 3);
    assert_contains(cut_short, "The operator stopped the test");
}

static void test_lists(void)
{
    g_autoptr(TestRun) faults = test_lcmctl("faults --json");
    g_assert_cmpuint(json_array_get_length(json_object_get_array_member(faults->json, "faults")),
                     ==, LCM_FAULT_COUNT);
    g_autoptr(TestRun) serial = test_lcmctl("faults --module RX1602A5");
    assert_contains(serial->out, "i2c-hang");
    g_assert_null(strstr(serial->out, "busy-stuck"));
    g_autoptr(TestRun) modules = test_lcmctl("modules --json");
    g_assert_cmpuint(json_array_get_length(json_object_get_array_member(modules->json, "modules")),
                     ==, RIG_PARTS + 1 + RIG_FORMS);
    assert_run("modules CS1602H", 0, "15 K, 16 A");
    assert_run("modules RC1602D", 0, "advisory");
}

static void write_edited(LcmFileKind kind, const char *name, const char *from, const char *to)
{
    g_autoptr(LcmIni) file = lcm_catalog_file(NULL, kind, name, NULL);
    g_autofree char *text = test_replace(lcm_ini_source(file), from, to);
    g_autofree char *path = test_path("edited.ini");
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
}

static void test_check(void)
{
    const char *spec = "cs1602h-d-bsxtswn-100";
    write_edited(LCM_FILE_MODULE, spec, "idd_max = 1.5 mA", "idd_max = 1.4 mA");
    assert_run("check edited.ini", 0, "edited.ini: ok");
    write_edited(LCM_FILE_MODULE, spec, "backlight = 15 mA", "backlight = 30 mA");
    assert_run("check edited.ini", 2, "backlight \"30 mA\" is above the maximum rating of 25 mA");
    write_edited(LCM_FILE_MODULE, spec, "criteria = easterntronic", "criteria = nobody");
    assert_run("check edited.ini", 2, "edited.ini:9: criteria cannot be used");
    write_edited(LCM_FILE_CRITERIA, "okaya", "[symptoms]", "[symptoms]\nmelted = 3");
    assert_run("check edited.ini", 2, "melted is not a known key");
    write_edited(LCM_FILE_PROFILE, "pi-basic", "rw = 10", "rw = 9");
    assert_run("check --json edited.ini", 2, "rw is GPIO 9, and so is rs");
    assert_run("check absent.ini", 2, "absent.ini");
}

static void test_calibrate(void)
{
    assert_run("calibrate --show", 0, "never been calibrated");
    assert_run("calibrate --supply-voltage 6", 3, "too far out");
    assert_run("calibrate --supply-voltage 0", 2, "--supply-voltage");
    assert_run("calibrate --show", 0, "never been calibrated");
    assert_run("calibrate --check --supply-voltage 5.05", 3, "drifted");
    assert_run("calibrate", 0, "is due on");
    assert_run("calibrate --check", 0, "agree");
    assert_run("doctor", 0, "Due on");
    assert_run("doctor --module RC1602D --fault dac-absent", 3, "MCP4728 (0x60) does not answer");
}

static void test_adapter_and_sample(void)
{
    assert_run("adapter program --module RX1602A5", 0, "3.5 V, and 32 mA");
    assert_run("adapter program --module RX1602A5 --vdd-max 5.5", 2, "from 3.3 V to 5 V");
    assert_run("adapter show --fixture virtual-basic", 2, "no adapter boards");
    assert_run("sample show --module RC1602D", 2, "no approved sample");
    assert_run("sample teach --module RC1602D --fixture virtual-basic", 2, "has no camera");
    assert_run("sample teach --module RC1602D", 0, "Approved sample");
    assert_run("sample show --module RC1602D --json", 0, "\"camera_unchanged\":true");
    assert_run("test --module RC1602D --fault backlight-colour", 1, "from the approved sample's");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/commands/test", test_test);
    test_add("/commands/test-refuses", test_test_refuses);
    test_add("/commands/typed-answers", test_typed_answers);
    test_add("/commands/lists", test_lists);
    test_add("/commands/check", test_check);
    test_add("/commands/calibrate", test_calibrate);
    test_add("/commands/adapter-and-sample", test_adapter_and_sample);
    return g_test_run();
}
