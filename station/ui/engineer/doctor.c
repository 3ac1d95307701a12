#include "station/ui/engineer/doctor.h"

#include "station/inspection/diagnosis.h"
#include "station/ui/prompts/dialog.h"

struct _LcmDoctorPage {
    LcmListPage parent;
    GPtrArray *diagnoses;
};

G_DEFINE_FINAL_TYPE(LcmDoctorPage, lcm_doctor_page, LCM_TYPE_LIST_PAGE)

static bool examine(void *data, LcmStation *station, GError **error)
{
    return lcm_keep_array(&LCM_DOCTOR_PAGE(data)->diagnoses,
                          lcm_station_diagnose(station, NULL, error));
}

static void on_examined(void *data, const GError *error)
{
    lcm_page_show(data);
    if (error != NULL)
        lcm_dialog_for_error(data, error);
}

static void opened(void *data)
{
    lcm_page_run_at_bench(data, examine, on_examined);
}

static void on_again(void *data, G_GNUC_UNUSED uint32_t index)
{
    opened(data);
    lcm_page_show(data);
}

/* Returns how many there were. */
static uint32_t add_pieces(LcmDoctorPage *self, bool ok)
{
    const LcmTone tone = ok ? LCM_TONE_GOOD : LCM_TONE_BAD;
    uint32_t count = 0;
    for (uint32_t i = 0; self->diagnoses != NULL && i < self->diagnoses->len; i++) {
        const LcmDiagnosis *diagnosis = self->diagnoses->pdata[i];
        if (diagnosis->ok != ok)
            continue;
        g_autofree char *piece = lcm_say_word(diagnosis->piece);
        g_autofree char *advice = lcm_say(diagnosis->advice);
        lcm_list_add_row(self, &(LcmFaceText){lcm_tone_icon(tone), piece, advice, NULL, tone}, NULL,
                         0);
        count++;
    }
    return count;
}

static void show(void *data)
{
    lcm_page_set_title(data, _("Fixture check"), NULL);
    lcm_list_clear(data);
    if (LCM_PAGE(data)->at_bench) {
        lcm_list_show_empty(data, "pulse", _("Working…"), NULL);
        return;
    }
    const uint32_t faults = add_pieces(data, false);
    const uint32_t sound = add_pieces(data, true);
    g_autofree char *summary = g_strdup_printf(
        lcm_ui_plural("%u of %u piece is in order", "%u of %u pieces are in order", sound + faults),
        sound, sound + faults);
    lcm_page_set_title(data, _("Fixture check"), summary);
    lcm_list_set_main_action(data, "again", _("Check again"), on_again);
}

static void finalize(GObject *object)
{
    LcmDoctorPage *self = LCM_DOCTOR_PAGE(object);
    g_clear_pointer(&self->diagnoses, g_ptr_array_unref);
    G_OBJECT_CLASS(lcm_doctor_page_parent_class)->finalize(object);
}

static void lcm_doctor_page_class_init(LcmDoctorPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->opened = opened;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_doctor_page_init(G_GNUC_UNUSED LcmDoctorPage *self)
{
}
