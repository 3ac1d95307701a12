#include "station/ui/engineer/calibration-page.h"

#include "station/inspection/meters.h"
#include "station/ui/page-task.h"
#include "station/ui/prompts/dialog.h"
#include "station/ui/prompts/question.h"

struct _LcmCalibrationPage {
    LcmListPage parent;
    LcmMeters *meters; /* NULL if what is stored cannot be read */
};

G_DEFINE_FINAL_TYPE(LcmCalibrationPage, lcm_calibration_page, LCM_TYPE_LIST_PAGE)

typedef struct {
    LcmMeters *meters;
    LcmMessage *warning;
} Loading;

static void clear_loading(void *work)
{
    Loading *loading = work;
    g_clear_pointer(&loading->meters, lcm_meters_free);
    lcm_message_unref(loading->warning);
}

static bool read_meters(void *work, LcmStation *station, GError **error)
{
    Loading *loading = work;
    if (!lcm_station_calibration_warning(station, &loading->warning, error))
        return false;
    loading->meters = lcm_station_meters(station, NULL);
    return true;
}

static void on_read(LcmPage *page, void *work)
{
    LcmCalibrationPage *self = LCM_CALIBRATION_PAGE(page);
    Loading *loading = work;
    g_clear_pointer(&self->meters, lcm_meters_free);
    self->meters = g_steal_pointer(&loading->meters);
    lcm_message_replace(&page->calibration_warning, g_steal_pointer(&loading->warning));
    lcm_page_loaded(page);
}

static void load(LcmPage *page)
{
    static const LcmTaskType type = {sizeof(Loading), read_meters, clear_loading, .done = on_read};
    lcm_page_run(page, &type, &(Loading){0});
}

static bool calibrate(G_GNUC_UNUSED void *work, const LcmFixtureAccess *fixture, GError **error)
{
    const LcmCalibrationRequest request = {.operator= fixture->operator};
    g_autoptr(LcmMeters) meters =
        lcm_station_calibrate(fixture->station, &request, fixture->cancellable, error);
    return meters != NULL;
}

static void on_calibrated(LcmPage *page, G_GNUC_UNUSED void *work, const GError *error)
{
    lcm_page_refresh(page);
    lcm_dialog_for_outcome(page, error, _("The calibration is stored."));
}

static void on_calibrate(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    static const LcmFixtureTaskType type = {.run = calibrate, .done = on_calibrated};
    lcm_page_run_on_fixture(page, &type, NULL);
    lcm_page_show(page);
}

static void runner_event(LcmPage *page, LcmRunnerEvent event)
{
    if (event == LCM_RUNNER_QUESTION)
        lcm_question_show(page, NULL);
}

static void add_corrections(LcmPage *page, const LcmMeters *meters)
{
    enum { DECIMALS = 4 };
    for (LcmChannel each = 0; each < LCM_CHANNEL_COUNT; each++) {
        const LcmMeterChannel *channel = &meters->channels[each];
        g_autofree char *gain = lcm_number_format(channel->correction.gain, DECIMALS, DECIMALS);
        g_autofree char *offset = lcm_quantity_format(channel->correction.offset, channel->symbol);
        g_autofree char *value = g_strdup_printf(_("Gain %s · Offset %s"), gain, offset);
        const char *name = lcm_say_reading(lcm_readings[channel->reading].name);
        lcm_list_add_row(page, &(LcmFaceText){.text = name, .value = value}, NULL, 0);
    }
}

static void show(LcmPage *page)
{
    const LcmCalibrationPage *self = LCM_CALIBRATION_PAGE(page);
    g_autofree char *warning = lcm_say(page->calibration_warning);
    const char *due = self->meters != NULL ? self->meters->due : NULL;
    lcm_page_set_title(page, _("Calibration"), NULL);
    lcm_list_clear(page);
    if (due != NULL) {
        const LcmTone tone = warning != NULL ? LCM_TONE_WARNING : LCM_TONE_GOOD;
        g_autofree char *text = g_strdup_printf(_("Due on %s"), due);
        lcm_list_add_row(page, &(LcmFaceText){lcm_tone_icon(tone), text, warning, NULL, tone}, NULL,
                         0);
        add_corrections(page, self->meters);
    } else {
        lcm_list_show_empty(page, "meter", _("Not calibrated yet"),
                            _("You need the reference load and a multimeter."));
    }
    gtk_widget_set_sensitive(lcm_list_set_main_action(page, "meter", _("Calibrate"), on_calibrate),
                             !page->uses_fixture);
}

static void finalize(GObject *object)
{
    LcmCalibrationPage *self = LCM_CALIBRATION_PAGE(object);
    g_clear_pointer(&self->meters, lcm_meters_free);

    G_OBJECT_CLASS(lcm_calibration_page_parent_class)->finalize(object);
}

static void lcm_calibration_page_class_init(LcmCalibrationPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->show = show;
    LCM_PAGE_CLASS(class)->runner_event = runner_event;
}

static void lcm_calibration_page_init(G_GNUC_UNUSED LcmCalibrationPage *self)
{
}
