#include "station/ui/engineer/doctor-page.h"

#include "station/inspection/diagnosis.h"
#include "station/ui/page-task.h"
#include "station/ui/prompts/dialog.h"

struct _LcmDoctorPage {
    LcmListPage parent;
};

G_DEFINE_FINAL_TYPE(LcmDoctorPage, lcm_doctor_page, LCM_TYPE_LIST_PAGE)

typedef struct {
    GPtrArray *diagnoses;
} Examining;

static void clear_examining(void *work)
{
    Examining *examining = work;
    g_clear_pointer(&examining->diagnoses, g_ptr_array_unref);
}

static bool examine(void *work, const LcmFixtureAccess *fixture, GError **error)
{
    Examining *examining = work;
    examining->diagnoses = lcm_station_diagnose(fixture->station, NULL, error);
    return examining->diagnoses != NULL;
}

static void on_examined(LcmPage *page, void *work, const GError *error)
{
    lcm_take_array(&page->items, &((Examining *)work)->diagnoses);
    lcm_page_show(page);
    if (error != NULL)
        lcm_dialog_for_error(page, error);
}

static void opened(LcmPage *page)
{
    static const LcmFixtureTaskType type = {sizeof(Examining), examine, clear_examining,
                                            .done = on_examined};
    lcm_page_run_on_fixture(page, &type, &(Examining){0});
}

static void on_again(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    opened(page);
    lcm_page_show(page);
}

/* Returns how many there were. */
static uint32_t add_pieces(LcmPage *page, bool ok)
{
    const LcmTone tone = ok ? LCM_TONE_GOOD : LCM_TONE_BAD;
    uint32_t count = 0;
    for (uint32_t i = 0; page->items != NULL && i < page->items->len; i++) {
        const LcmDiagnosis *diagnosis = page->items->pdata[i];
        if (diagnosis->ok != ok)
            continue;
        g_autofree char *piece = lcm_say_word(diagnosis->piece);
        g_autofree char *advice = lcm_say(diagnosis->advice);
        lcm_list_add_row(page, &(LcmFaceText){lcm_tone_icon(tone), piece, advice, NULL, tone}, NULL,
                         0);
        count++;
    }
    return count;
}

static void show(LcmPage *page)
{
    lcm_page_set_title(page, _("Fixture check"), NULL);
    lcm_list_clear(page);
    if (page->uses_fixture) {
        lcm_list_show_empty(page, "pulse", _("Working…"), NULL);
        return;
    }
    const uint32_t faults = add_pieces(page, false);
    const uint32_t sound = add_pieces(page, true);
    g_autofree char *summary = g_strdup_printf(
        lcm_ui_plural("%u of %u piece is in order", "%u of %u pieces are in order", sound + faults),
        sound, sound + faults);
    lcm_page_set_title(page, _("Fixture check"), summary);
    lcm_list_set_main_action(page, "again", _("Check again"), on_again);
}

static void lcm_doctor_page_class_init(LcmDoctorPageClass *class)
{

    LCM_PAGE_CLASS(class)->opened = opened;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_doctor_page_init(G_GNUC_UNUSED LcmDoctorPage *self)
{
}
