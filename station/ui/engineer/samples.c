#include "station/ui/engineer/samples.h"

#include "station/inspection/approved-sample.h"
#include "station/ui/prompts/dialog.h"
#include "station/ui/prompts/question.h"

struct _LcmSamplesPage {
    LcmListPage parent;
    bool *taught;      /* for each of the session's modules */
    LcmModule *module; /* the one being taught */
    const LcmFaultInfo *fault;
};

G_DEFINE_FINAL_TYPE(LcmSamplesPage, lcm_samples_page, LCM_TYPE_LIST_PAGE)

static bool load(void *data, LcmStation *station, GError **error)
{
    LcmSamplesPage *self = data;
    const GPtrArray *modules = LCM_PAGE(self)->session->modules;
    self->taught = g_renew(bool, self->taught, modules->len);
    for (uint32_t i = 0; i < modules->len; i++)
        if (!lcm_approved_sample_is_taught(station, modules->pdata[i], &self->taught[i], error))
            return false;
    return true;
}

static bool teach(void *data, LcmStation *station, GError **error)
{
    LcmSamplesPage *self = data;
    LcmSession *session = LCM_PAGE(self)->session;
    g_autoptr(LcmLooseUnit) unit = lcm_training_unit(station, self->module, self->fault, error);
    return unit != NULL &&
           lcm_approved_sample_teach(station, unit, lcm_runner_operator(session->runner),
                                     lcm_runner_cancellable(session->runner), error);
}

static void on_taught(void *data, const GError *error)
{
    lcm_runner_power_down(LCM_PAGE(data)->session->runner);
    lcm_page_refresh(data);
    lcm_dialog_for_outcome(data, error, _("The approved sample is stored."));
}

static void on_seated(void *data, uint32_t index)
{
    LcmSession *session = LCM_PAGE(data)->session;
    LcmSamplesPage *self = data;
    self->module = session->modules->pdata[index];
    self->fault = lcm_training_take(&session->training, session->station, 0, self->module);
    lcm_page_run_at_bench(data, teach, on_taught);
    lcm_page_show(data);
}

static void on_module(void *data, uint32_t index)
{
    const LcmModule *module = LCM_PAGE(data)->session->modules->pdata[index];
    g_autofree char *text = g_strdup_printf(
        _("Seat a %s that is known to be good. Every later unit's font and backlight will be "
          "compared with it."),
        module->part);
    LcmDialog *dialog = lcm_dialog_open(data, LCM_TONE_PLAIN, N_("Teach an approved sample"), text);
    lcm_dialog_add(dialog, N_("Cancel"), NULL, NULL, 0);
    lcm_dialog_add(dialog, N_("Teach"), "primary", on_seated, index);
}

static void runner_event(void *data, LcmRunnerEvent event)
{
    if (event == LCM_RUNNER_QUESTION)
        lcm_question_show(data, &LCM_SAMPLES_PAGE(data)->module->glass);
}

static void show(void *data)
{
    const LcmSamplesPage *self = data;
    const GPtrArray *modules = LCM_PAGE(data)->session->modules;
    lcm_page_set_title(data, _("Approved samples"), _("Tap a part to teach it"));
    lcm_list_clear(data);
    if (LCM_PAGE(data)->at_bench) {
        lcm_list_show_empty(data, "camera", _("Testing…"), self->module->part);
        return;
    }
    for (uint32_t i = 0; i < modules->len; i++) {
        const LcmModule *module = modules->pdata[i];
        const LcmFaceText text = {"module", module->part, module->maker,
                                  self->taught[i] ? _("Taught") : _("Not taught"),
                                  self->taught[i] ? LCM_TONE_GOOD : LCM_TONE_PLAIN};
        lcm_list_add_row(data, &text, on_module, i);
    }
}

static void finalize(GObject *object)
{
    LcmSamplesPage *self = LCM_SAMPLES_PAGE(object);
    g_free(self->taught);

    G_OBJECT_CLASS(lcm_samples_page_parent_class)->finalize(object);
}

static void lcm_samples_page_class_init(LcmSamplesPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->show = show;
    LCM_PAGE_CLASS(class)->runner_event = runner_event;
}

static void lcm_samples_page_init(G_GNUC_UNUSED LcmSamplesPage *self)
{
}
