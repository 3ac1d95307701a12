/* Scanners, which type like a keyboard. */
#include "station/inspection/people.h"
#include "tests/ui/steps.h"

static void test_forms(void)
{
    static const struct {
        const char *scan, *code;
    } forms[] = {
        {"[)>\03606\0351PRC1602D-YKY-CSX\035Q500\0351TCTRL\036\004\n", "CTRL"},
        {"[)>\f06\v1PRC1602D-YKY-CSX\vQ500\v1TFKEYS\f\n", "FKEYS"},
        {">[)>06\0351PRC1602D-YKY-CSX\035Q000500\0351TNOENTER", "NOENTER"},
        {"{pbn:PICK1,on:SO24,pc:C1234,pm:RC1602D-YKY-CSX,qty:500}\n", "SO24"},
    };
    ui_start(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(forms); i++) {
        ui_type(forms[i].scan);
        ui_see(forms[i].code);
        ui_see("Sample 80 of 500");
        ui_see("The quantity is that of one carton.");
    }
    ui_type("[)>061PRC1602D-YKY-CSXQ5001TL2417\n");
    ui_see("That cannot be done");
    ui_tap("Close");
    ui_type("[)>\03606\0351PNE555\035Q10\036\004");
    ui_see("No spec has the part number NE555.");
    ui_tap("OK");
    ui_type("4006381333931\n");
    ui_see("That is not a carton label, a badge or a known part.");
    ui_stop();
}

static void test_lot_from_label(void)
{
    ui_start(NULL);
    ui_tap("History");
    ui_tap("Search");
    ui_type(LABEL "\n");
    ui_tap("Start this lot");
    ui_tap("Yes to all");
    g_autoptr(LcmLot) lot = step_lot("1");
    g_assert_cmpuint(lot->delivery.quantity, ==, 200);
    g_assert_cmpstr(lot->delivery.code, ==, "A2417");
    g_assert_cmpstr(lot->delivery.order, ==, "4500012");
    assert_contains(lot->delivery.label, "Q200");

    ui_type(LABEL "\n");
    ui_see("The label is for this lot's part");
    g_assert_true(ui_shows("READY"));
    ui_type("[)>\03606\0351PRC1602D-YKY-CSX\0351TB9\036\004");
    ui_see("this label is from the supplier's lot B9, not A2417.");
    ui_tap("OK");
    ui_type(OTHER_LABEL);
    ui_see("Mixed product");
    ui_see("RC4004A-GHY-ESX");
    ui_tap("OK");

    /* Another carton of the same delivery leads back to its lot. */
    ui_tap("Back");
    ui_type(LABEL);
    ui_see("Unit 1 of 32");
    ui_stop();
}

static void test_label_on_keypad(void)
{
    ui_start(NULL);
    step_open_lot(NULL);
    ui_tap("Test");
    ui_tap("Retest");
    ui_tap("Type another");
    ui_type("Dust");
    ui_pause();
    ui_type(LABEL "\n");
    ui_see("The label is for this lot's part");
    ui_tap("OK");
    ui_tap("Looks good: next unit");
    g_autoptr(GPtrArray) attempts = step_attempts("1");
    g_assert_cmpstr(lcm_message_english(((const LcmAttempt *)attempts->pdata[1])->reason), ==,
                    "Dust");
    ui_stop();
}

static void test_badge(void)
{
    ui_start(NULL);
    g_assert_true(lcm_people_save(ui_session()->station, "Operator 2", "B-0002", "zh", NULL));
    g_assert_true(lcm_people_save(ui_session()->station, "<b>Operator 3</b>", NULL, "en", NULL));
    ui_stop();

    ui_start(NULL);
    ui_see("Sign in");
    ui_type(LABEL);
    ui_see("Sign in first");
    ui_tap("<b>Operator 3</b>");
    step_open_lot(NULL);
    ui_tap("Test");
    ui_see("PASS");
    ui_type("B-0002\n");
    ui_see("合格");
    g_assert_true(ui_offers("添加缺陷"));
    ui_tap("Looks good: next unit");
    g_autoptr(GPtrArray) attempts = step_attempts("1");
    g_assert_cmpstr(((const LcmAttempt *)attempts->pdata[0])->operator_name, ==,
                    "<b>Operator 3</b>");
    ui_stop();

    ui_start(NULL);
    ui_see("第 2 件，共 80 件");
    g_assert_cmpstr(lcm_language_names()[lcm_ui_language()], ==, "zh");
    ui_stop();
}

/* A stray Enter presses nothing, until Tab has shown that a person is at a keyboard. */
static void test_keyboard(void)
{
    ui_start(NULL);
    ui_type("\n");
    g_assert_true(ui_shows("Ready for a lot"));
    GtkWidget *focus = NULL;
    for (int i = 0; i < 10 && (focus == NULL || !g_str_equal(lcm_button_text(focus), "History"));
         i++) {
        ui_type("\t");
        focus = gtk_root_get_focus(GTK_ROOT(ui_window()));
    }
    ui_type("\n");
    ui_see("No lots yet");
    ui_stop();
}

int main(int argc, char **argv)
{
    ui_init(&argc, &argv);
    test_add("/ui/scans/forms", test_forms);
    test_add("/ui/scans/lot-from-label", test_lot_from_label);
    test_add("/ui/scans/label-on-keypad", test_label_on_keypad);
    test_add("/ui/scans/badge", test_badge);
    test_add("/ui/scans/keyboard", test_keyboard);
    return g_test_run();
}
