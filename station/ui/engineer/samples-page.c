#include "station/ui/engineer/samples-page.h"

#include "station/inspection/approved-sample.h"
#include "station/ui/page-task.h"
#include "station/ui/prompts/dialog.h"
#include "station/ui/prompts/question.h"

struct _LcmSamplesPage {
    LcmListPage parent;
    bool *taught;      /* for each of the session's modules */
    LcmModule *module; /* the one being taught */
};

G_DEFINE_FINAL_TYPE(LcmSamplesPage, lcm_samples_page, LCM_TYPE_LIST_PAGE)

typedef struct {
    GPtrArray *modules; /* never changed */
    bool *taught;
} Loading;

static void clear_loading(void *work)
{
    Loading *loading = work;
    g_ptr_array_unref(loading->modules);
    g_free(loading->taught);
}

static bool find_taught(void *work, LcmStation *station, GError **error)
{
    const Loading *loading = work;
    for (uint32_t i = 0; i < loading->modules->len; i++)
        if (!lcm_approved_sample_is_taught(station, loading->modules->pdata[i], &loading->taught[i],
                                           error))
            return false;
    return true;
}

static void on_found(LcmPage *page, void *work)
{
    LcmSamplesPage *self = LCM_SAMPLES_PAGE(page);
    g_free(self->taught);
    self->taught = g_steal_pointer(&((Loading *)work)->taught);
    lcm_page_loaded(page);
}

static void load(LcmPage *page)
{
    static const LcmTaskType type = {sizeof(Loading), find_taught, clear_loading, .done = on_found};
    GPtrArray *modules = page->session->modules;
    lcm_page_run(page, &type, &(Loading){g_ptr_array_ref(modules), g_new0(bool, modules->len)});
}

typedef struct {
    LcmModule *module;
    const LcmFaultInfo *fault;
} Teaching;

static void clear_teaching(void *work)
{
    Teaching *teaching = work;
    lcm_module_unref(teaching->module);
}

static bool teach(void *work, const LcmFixtureAccess *fixture, GError **error)
{
    const Teaching *teaching = work;
    g_autoptr(LcmLooseUnit) unit =
        lcm_training_unit(fixture->station, teaching->module, teaching->fault, error);
    return unit != NULL && lcm_approved_sample_teach(fixture->station, unit, fixture->operator,
                                                     fixture->cancellable, error);
}

static void on_taught(LcmPage *page, G_GNUC_UNUSED void *work, const GError *error)
{
    lcm_runner_power_down(page->session->runner);
    lcm_page_refresh(page);
    lcm_dialog_for_outcome(page, error, _("The approved sample is stored."));
}

static void on_seated(LcmPage *page, uint32_t index)
{
    static const LcmFixtureTaskType type = {sizeof(Teaching), teach, clear_teaching,
                                            .done = on_taught};
    LcmSession *session = page->session;
    LcmSamplesPage *self = LCM_SAMPLES_PAGE(page);
    self->module = session->modules->pdata[index];
    const LcmFaultInfo *fault =
        lcm_training_take(&session->training, session->station, 0, self->module);
    lcm_page_run_on_fixture(page, &type, &(Teaching){lcm_module_ref(self->module), fault});
    lcm_page_show(page);
}

static void on_module(LcmPage *page, uint32_t index)
{
    const LcmModule *module = page->session->modules->pdata[index];
    g_autofree char *text = g_strdup_printf(
        _("Seat a %s that is known to be good. Every later unit's font and backlight will be "
          "compared with it."),
        module->part);
    LcmDialog *dialog = lcm_dialog_open(page, LCM_TONE_PLAIN, N_("Teach an approved sample"), text);
    lcm_dialog_add(dialog, N_("Cancel"), NULL, NULL, 0);
    lcm_dialog_add(dialog, N_("Teach"), "primary", on_seated, index);
}

static void runner_event(LcmPage *page, LcmRunnerEvent event)
{
    if (event == LCM_RUNNER_QUESTION)
        lcm_question_show(page, &LCM_SAMPLES_PAGE(page)->module->glass);
}

static void show(LcmPage *page)
{
    const LcmSamplesPage *self = LCM_SAMPLES_PAGE(page);
    const GPtrArray *modules = page->session->modules;
    lcm_page_set_title(page, _("Approved samples"), _("Tap a part to teach it"));
    lcm_list_clear(page);
    if (page->uses_fixture) {
        lcm_list_show_empty(page, "camera", _("Testing…"), self->module->part);
        return;
    }
    for (uint32_t i = 0; i < modules->len; i++) {
        const LcmModule *module = modules->pdata[i];
        const LcmFaceText text = {"module", module->part, module->maker,
                                  self->taught[i] ? _("Taught") : _("Not taught"),
                                  self->taught[i] ? LCM_TONE_GOOD : LCM_TONE_PLAIN};
        lcm_list_add_row(page, &text, on_module, i);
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
