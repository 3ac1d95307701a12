#include "station/ui/pages/training-page.h"

#include "station/ui/pages/inspect-page.h"
#include "station/ui/prompts/choice.h"

#define MODE_REM 14.0
#define FAULT_REM 9.5

static const struct {
    LcmFault fault;
    const char *text;
} common_faults[] = {
    {LCM_FAULT_MISSING_DOT, N_("Missing dot")},
    {LCM_FAULT_STUCK_DOT, N_("Stuck dot")},
    {LCM_FAULT_MISSING_ROW, N_("Missing row")},
    {LCM_FAULT_MISSING_COLUMN, N_("Missing column")},
    {LCM_FAULT_LOW_CONTRAST, N_("Low contrast")},
    {LCM_FAULT_WRONG_FONT, N_("Wrong font")},
    {LCM_FAULT_DEAD, N_("Dead")},
    {LCM_FAULT_IDD_HIGH, N_("High current")},
    {LCM_FAULT_BACKLIGHT_OPEN, N_("No backlight")},
    {LCM_FAULT_SPOT, N_("Spot in the glass")},
    {LCM_FAULT_FILM, N_("Film left on")},
    {LCM_FAULT_BAD_CONTACT, N_("Bad contact")},
    {LCM_FAULT_SOCKET_DATA_OPEN, N_("Worn socket")},
    {LCM_FAULT_METER_ABSENT, N_("Meter unplugged")},
    {LCM_FAULT_CAMERA_ABSENT, N_("Camera unplugged")},
};

struct _LcmTrainingPage {
    LcmListPage parent;
};

G_DEFINE_FINAL_TYPE(LcmTrainingPage, lcm_training_page, LCM_TYPE_LIST_PAGE)

/* NULL for a fault that the next unit cannot have. */
static const LcmFaultInfo *describe(const LcmPage *page, LcmFault fault)
{
    const LcmPage *inspecting = lcm_navigator_find(page->navigator, LCM_TYPE_INSPECT_PAGE);
    return lcm_simulation_fault(page->session->station,
                                inspecting != NULL ? inspecting->lot->module : NULL, fault);
}

static void on_mode(LcmPage *page, uint32_t only_good)
{
    page->session->training = (LcmTraining){.only_good = only_good};
    lcm_page_close(page);
}

static void on_fault(LcmPage *page, uint32_t fault)
{
    page->session->training.has_next = true;
    page->session->training.next = (LcmFault)fault;
    lcm_page_close(page);
}

static void on_all(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    static const char *const owners[] = {N_("A faulty unit"), N_("A good unit, easy to misjudge"),
                                         N_("A fault of the fixture"),
                                         N_("A fault of the socket, until it is found")};
    LcmChoice *choice = lcm_choice_open(page, _("Every fault"), on_fault);
    for (LcmFault fault = 0; fault < LCM_FAULT_COUNT; fault++) {
        const LcmFaultInfo *info = describe(page, fault);
        if (info != NULL)
            lcm_choice_add(
                choice,
                &(LcmFaceText){.text = _(info->description), .detail = _(owners[info->owner])},
                fault);
    }
}

static void show(LcmPage *page)
{
    const LcmTraining *training = &page->session->training;
    const char *const modes[] = {_("Some faulty units"), _("Only good units")};
    lcm_page_set_title(page, _("Training"), _("Every result here is simulated"));
    lcm_list_clear(page);
    for (uint32_t only_good = 0; only_good < G_N_ELEMENTS(modes); only_good++)
        lcm_button_set_chosen(lcm_list_add_tile(page, MODE_REM,
                                                &(LcmFaceText){.text = modes[only_good]}, on_mode,
                                                only_good),
                              training->only_good == only_good);
    lcm_list_add_heading(page, _("Give the next unit a fault"));
    for (size_t i = 0; i < G_N_ELEMENTS(common_faults); i++) {
        const LcmFault fault = common_faults[i].fault;
        const LcmFaceText text = {.text = _(common_faults[i].text)};
        if (describe(page, fault) != NULL)
            lcm_button_set_chosen(lcm_list_add_tile(page, FAULT_REM, &text, on_fault, fault),
                                  training->has_next && training->next == fault);
    }
    lcm_list_add_action(page, "list", _("Every fault"), on_all, 0);
}

static void lcm_training_page_class_init(LcmTrainingPageClass *class)
{
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_training_page_init(G_GNUC_UNUSED LcmTrainingPage *self)
{
}
