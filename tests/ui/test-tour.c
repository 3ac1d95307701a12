/* Goes to every screen, in both languages, and checks its layout at each size.
 * With LCM_SCREENSHOTS set to a folder, it also leaves a picture of each there. */
#include "fixtures/calibration.h"
#include "station/inspection/people.h"
#include "station/inspection/references.h"
#include "tests/ui/layout.h"
#include "tests/ui/tour.h"

typedef struct {
    int width, height;
} Size;

typedef struct {
    const char *language;
    const char *fixture;
    const char *name;
    void (*walk)(void);
} Tour;

static const Size sizes[] = {{1280, 720}, {720, 1280}, {800, 480}};
static GString *faults;
static void (*check)(GtkWidget *window, GString *found);

void look(const char *name)
{
    const char *folder = g_getenv("LCM_SCREENSHOTS");
    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_autofree char *view =
            g_strdup_printf("%s-%s-%dx%d", name, lcm_language_names()[lcm_ui_language()],
                            sizes[i].width, sizes[i].height);
        g_autoptr(GString) found = g_string_new(NULL);
        ui_resize(sizes[i].width, sizes[i].height);
        check(GTK_WIDGET(ui_window()), found);
        if (found->len > 0)
            g_string_append_printf(faults, "%s:\n%s", view, found->str);
        if (folder != NULL) {
            g_autofree char *path = g_strdup_printf("%s/%s.png", folder, view);
            ui_save_screenshot(path);
        }
    }
}

void allow_long_texts(void)
{
    check = layout_check_long_texts;
}

const char *either(const char *english, const char *chinese)
{
    return lcm_ui_language() == LCM_LANGUAGE_EN ? english : chinese;
}

void visit(const char *button, const char *name)
{
    ui_tap(button);
    look(name);
    ui_tap("Back");
}

static void walk_new_lot(void)
{
    look("home-empty");
    ui_type(LABEL);
    ui_see("New lot");
    visit("Part", "parts");
    visit("Order", "letters");
    visit("Sampling", "sampling");
    ui_tap("Quantity");
    ui_type("1200");
    look("digits");
    ui_tap("OK");

    look("new-lot");
    ui_tap("Start this lot");
    look("checks");
    visit("Pick list", "picks");
    ui_tap("Yes to all");
}

static void walk_inspection(void)
{
    look("ready");
    visit("TRAINING", "training");
    ui_tap("Test");
    ui_see("PASS");
    look("pass");
    ui_tap_module(20, 6);
    look("defect-kind");
    visit("Other defect", "criteria");
    ui_tap("Line");
    look("defect-size");
    ui_tap("Another kind");
    ui_tap("Bubble");
    ui_tap(either("Over 1.00 mm", "大于 1.00 mm"));
    ui_tap("Set it aside: next unit");
    step_train("Camera unplugged");
    ui_tap("Test");
    ui_see("ERROR");
    look("error");
    ui_tap("Test again");
    ui_tap("Looks good: next unit");
    ui_tap("Test");
    ui_see("FAIL");
    look("inspect");
    visit("All readings", "unit");
    step_train("Camera unplugged");
    ui_tap("Retest");
    ui_tap_message("reason-confirm-result", "To confirm the result");
    ui_see("The earlier verdict stands");
    look("verdict-stands");
    ui_tap("Set it aside: next unit");
    ui_type(OTHER_LABEL);
    ui_see("Mixed product");
    look("mixed");
    ui_tap("OK");
    step_fail_unit("Missing column");
    look("lost");
}

static void walk_verdict(void)
{
    ui_tap("Lot");
    visit("More", "lot-more");
    ui_tap("Go on inspecting");
    ui_tap("Reject now");
    ui_tap("Reject the lot");
    ui_see("REJECTED");
    look("verdict");
    visit("All units", "units");
    g_free(ui_plug_stick(true));
    visit("Export report", "export");
    ui_tap("Disposition");
    look("pin");
    step_give_pin();
    ui_tap("Return");
    ui_type("1000\n");
    ui_tap_message("reason-lot-failed-inspection", "The lot failed inspection");
    look("disposition");
    ui_tap("Back");
    ui_tap("Back");
}

static void walk_paperwork(void)
{
    g_free(test_write("media/STICK/receipts.csv",
                      "Receipt,Date,Supplier,Part,Lot,Quantity,Purchase Order\n"
                      "GR-101,2026-03-02,Easterntronic,CS1602H-D-BSXTSWN-100,E0611,500,4500013\n"
                      "GR-102,2026-03-02,Raystar,RC4004A-GHY-ESX,B77,150,4500014\n"
                      "GR-103,2026-03-03,Raystar,M3-SCREW,,9000,4500015\n"));
    ui_tap("Import");
    look("browser");
    ui_tap("receipts.csv");
    look("import");
    ui_tap("Add these lots");
    ui_tap("L-000003 · RC4004A-GHY-ESX");
    ui_tap("First article");
    ui_tap("Start this lot");
    step_give_pin();
    ui_tap("Yes to all");
    look("ready-article");
    visit("First article", "article");
    step_train("Missing row");
    ui_tap("Test");
    ui_see("FAIL");
    look("inspect-40x4");
    ui_tap("Set it aside: next unit");
    visit("Lot", "lot-open");
    ui_tap("Back");
    ui_see("Waiting");
    look("home");
    visit("History", "history");
}

static void walk_engineer(void)
{
    ui_tap("Engineer");
    step_give_pin();
    look("engineer");
    ui_tap("People");
    ui_tap("Add a person");
    ui_type("Operator 2\n");
    look("people");
    visit("Operator 2", "person");
    ui_tap("Back");
    ui_tap("Suppliers");
    look("suppliers");
    visit("Raystar", "supplier");
    ui_tap("Back");
    visit("Approvals", "approvals");
    visit("Dispositions", "undecided");
    ui_tap("Fixture check");
    ui_see("Check again");
    look("doctor");
    ui_tap("Back");
    visit("Calibration", "calibration");
    visit("Approved samples", "samples");
    ui_tap("Camera set-up");
    ui_tap("RC1602D-YKY-CSX");
    ui_see("The picture is good.");
    look("camera");
    ui_tap("Back");
    ui_tap("Lock");
    ui_see("Waiting");
    visit("Operator 1", "sign-in");
}

static void walk_over_marks(void)
{
    static const char *const buttons[] = {"Done: look again", "It is dust", NULL};
    step_open_lot(NULL);
    step_train("Film left on");
    ui_tap("Test");
    ui_see("Clean the glass");
    look("wipe");
    ui_tap("Done: look again");
    ui_tap("Looks good: next unit");
    /* Until a spot happens to hide a dot. */
    for (;;) {
        step_train("Spot in the glass");
        ui_tap("Test");
        if (ui_await(buttons) == 0)
            break;
        ui_tap("It is dust");
        ui_tap("Looks good: next unit");
    }
    ui_tap("Done: look again");
    ui_see("They are sound");
    look("doubtful-dots");
    ui_tap("They are sound");
    ui_see("The camera has found a mark");
    look("mark");
    ui_tap("Log it");
    ui_see("FAIL");
    look("mark-logged");
}

static void walk_with_camera(void)
{
    walk_new_lot();
    walk_inspection();
    walk_verdict();
    walk_paperwork();
    walk_engineer();
}

static void walk_by_eye(void)
{
    LcmCalibration calibration;
    g_assert_true(lcm_calibration_parse(NULL, &calibration, NULL));
    g_date_set_dmy(&calibration.made, 2, G_DATE_MARCH, 2020);
    g_date_set_dmy(&calibration.due, 2, G_DATE_MARCH, 2021);
    g_autofree char *text = lcm_calibration_format(&calibration);
    g_assert_true(lcm_station_set_reference(ui_session()->station, LCM_REFERENCE_CALIBRATION, NULL,
                                            text, NULL));
    step_open_lot(NULL);
    ui_see(either("The fixture's calibration is overdue: it was due on 2021-03-02.",
                  "治具的校准已过期，到期日为 2021-03-02。"));
    look("overdue");
    step_train("Missing column");
    ui_tap("Test");
    ui_see("Check the wiring");
    look("wiring");
    ui_tap("Yes");
    ui_see("Mark the fault");
    look("pattern");
    ui_tap_module(30, 5);
    ui_tap("This dot column");
    look("mark-dots");
}

static void walk_by_hand(void)
{
    ui_type("CS1602H-D-BSXTSWN-100\n");
    ui_tap("Quantity");
    ui_type("500\n");
    ui_tap("Start this lot");
    look("viewing");
    ui_tap("Yes to all");
    ui_tap("Test");
    static const char *const buttons[] = {"Cannot be measured", "OK", "Yes", NULL};
    for (uint32_t button = ui_await(buttons); button != 0; button = ui_await(buttons))
        ui_tap(buttons[button]);
    ui_type("1.2");
    look("reading");
    ui_type("\b\b20\n");
    ui_see("Is that right?");
    look("reading-doubt");
    ui_tap("It is right");
    look("retype");
}

static void walk_troubled_units(void)
{
    ui_type("[)>\03606\0351PRC1602LRS-CWA-H\035Q4\036\004");
    ui_tap("Start this lot");
    ui_tap("Yes to all");
    step_train("Worn socket");
    ui_tap("Test");
    ui_tap("Keep the failure");
    ui_see("Try a known good module");
    look("good-module");
    ui_tap("It is seated");
    ui_tap("Reseated");
    ui_see("The socket is at fault, not the supplier");
    look("socket");
    ui_tap("OK");
    step_train("Only good units");
    step_pass_unit();
    ui_tap("Problem");
    look("problem");
    ui_tap_message("replaced-dropped", "We dropped or damaged it");
    look("replace");
    ui_tap("Replace it");
    ui_tap("Test");
    ui_see("PASS");
    ui_tap_module(30, 8);
    ui_tap(either("Crack", "裂纹"));
    ui_tap_keys("30");
    ui_tap_keys("0.1");
    ui_tap("Not measured");
    ui_see("DOUBT");
    look("doubt");
    ui_tap("Next unit");
    step_pass_unit();
}

static void walk_exceptions(void)
{
    walk_troubled_units();
    ui_tap("Lot");
    ui_tap("More");
    ui_tap("Amend the lot");
    look("amend");
    ui_tap("Supplier");
    ui_tap("Type another");
    ui_type("Raystr\n");
    ui_see("A new supplier?");
    look("near-supplier");
    ui_tap("Cancel");
    ui_tap("Back");
    ui_tap("Go on inspecting");
    ui_tap("Close the lot");
    ui_see("Close it");
    look("closing");
    ui_tap("Close it");
    ui_see("HELD");
    look("held");
    ui_tap("Disposition");
    step_give_pin();
    ui_tap("Sort");
    ui_tap("OK");
    ui_tap_message("reason-production-needs-now", "Production needs it now");
    ui_tap(either("#1 Sort", "#1 挑选"));
    look("disposition-change");
    ui_tap("Enter its result");
    ui_tap_keys("3");
    look("disposition-result");
    ui_tap("Back");
    ui_see("RELEASED");
    look("released");
    ui_tap("Back");
    ui_tap("New lot");
    ui_tap("Sampling");
    ui_tap("S-1");
    ui_tap("Done");
    look("looser");
    ui_tap("Start this lot");
    step_give_pin();
    ui_tap_nth("No", 1);
    ui_tap("Yes to the rest");
    ui_type("\n");
    ui_see("The delivery is wrong");
    look("wrong-delivery");
}

static void walk_long_texts(void)
{
    enum { LENGTH = 150 };
    g_autofree char *word = g_strnfill(LENGTH, 'W');
    g_autofree char *label =
        g_strdup_printf("[)>\03606\0351PRX1602A5-TIW-TS\035Q9999999\0351V%s\0351T%s\035K%s\036\004",
                        word, word, word);
    allow_long_texts();
    g_assert_true(lcm_people_save(ui_session()->station, word, "B-1", NULL, NULL));
    ui_type("B-1\n");
    ui_type(label);
    ui_tap("Sampling");
    ui_tap("Multiple sampling");
    ui_tap("Done");
    look("long-new-lot");
    ui_tap("Start this lot");
    ui_tap("Yes to all");
    look("long-ready");
    visit("Lot", "long-lot");
    ui_tap("Back");
    look("long-home");
}

static void test_tour(const void *data)
{
    const Tour *tour = data;
    g_autoptr(GString) found = faults = g_string_new(NULL);
    check = layout_check;
    g_autofree char *specs = tour->walk == walk_aql_groups ? write_most_aql_groups() : NULL;
    ui_start(&(UiSetup){.fixture = tour->fixture, .specs = specs, .language = tour->language});
    tour->walk();
    ui_stop();
    g_printerr("%s", found->str);
    g_assert_cmpuint(found->len, ==, 0);
}

int main(int argc, char **argv)
{
    static const Tour tours[] = {
        {"en", "virtual", "camera", walk_with_camera},
        {"en", "virtual", "marks", walk_over_marks},
        {"en", "virtual-basic", "eye", walk_by_eye},
        {"en", "virtual-basic", "short-spec", walk_short_spec},
        {"zh", "virtual-basic", "short-spec", walk_short_spec},
        {"en", "virtual-basic", "forms", walk_other_forms},
        {"zh", "virtual-basic", "forms", walk_other_forms},
        {"en", "manual", "hand", walk_by_hand},
        {"zh", "virtual", "camera", walk_with_camera},
        {"zh", "virtual", "marks", walk_over_marks},
        {"zh", "virtual-basic", "eye", walk_by_eye},
        {"zh", "manual", "hand", walk_by_hand},
        {"zh", "virtual", "long-texts", walk_long_texts},
        {"en", "virtual", "exceptions", walk_exceptions},
        {"zh", "virtual", "exceptions", walk_exceptions},
        {"en", "virtual", "aql-groups", walk_aql_groups},
        {"zh", "virtual", "aql-groups", walk_aql_groups},
    };
    ui_init(&argc, &argv);
    g_test_set_nonfatal_assertions();
    for (size_t i = 0; i < G_N_ELEMENTS(tours); i++) {
        g_autofree char *path = g_strdup_printf("/ui/tour/%s/%s", tours[i].language, tours[i].name);
        test_add_data(path, &tours[i], test_tour);
    }
    return g_test_run();
}
