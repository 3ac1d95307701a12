#include "station/ui/engineer/calibration.h"

#include "station/inspection/meters.h"
#include "station/ui/prompts/dialog.h"
#include "station/ui/prompts/question.h"

struct _LcmCalibrationPage {
    LcmListPage parent;
    LcmMeters *meters; /* NULL if what is stored cannot be read */
    LcmMessage *warning;
};

G_DEFINE_FINAL_TYPE(LcmCalibrationPage, lcm_calibration_page, LCM_TYPE_LIST_PAGE)

static bool load(void *data, LcmStation *station, GError **error)
{
    LcmCalibrationPage *self = data;
    g_clear_pointer(&self->meters, lcm_meters_free);
    g_clear_pointer(&self->warning, lcm_message_unref);
    self->meters = lcm_station_meters(station, NULL);
    return lcm_station_calibration_warning(station, &self->warning, error);
}

static bool calibrate(void *data, LcmStation *station, GError **error)
{
    LcmRunner *runner = LCM_PAGE(data)->session->runner;
    const LcmCalibrationRequest request = {.operator= lcm_runner_operator(runner)};
    g_autoptr(LcmMeters) meters =
        lcm_station_calibrate(station, &request, lcm_runner_cancellable(runner), error);
    return meters != NULL;
}

static void on_calibrated(void *data, const GError *error)
{
    lcm_page_refresh(data);
    lcm_dialog_for_outcome(data, error, _("The calibration is stored."));
}

static void on_calibrate(void *data, G_GNUC_UNUSED uint32_t index)
{
    lcm_page_run_at_bench(data, calibrate, on_calibrated);
    lcm_page_show(data);
}

static void runner_event(void *data, LcmRunnerEvent event)
{
    if (event == LCM_RUNNER_QUESTION)
        lcm_question_show(data, NULL);
}

static void add_corrections(void *data, const LcmMeters *meters)
{
    enum { DECIMALS = 4 };
    for (LcmChannel each = 0; each < LCM_CHANNEL_COUNT; each++) {
        const LcmMeterChannel *channel = &meters->channels[each];
        g_autofree char *gain = lcm_number_format(channel->correction.gain, DECIMALS, DECIMALS);
        g_autofree char *offset = lcm_quantity_format(channel->correction.offset, channel->symbol);
        g_autofree char *value = g_strdup_printf(_("Gain %s · Offset %s"), gain, offset);
        const char *name = lcm_say_reading(lcm_readings[channel->reading].name);
        lcm_list_add_row(data, &(LcmFaceText){.text = name, .value = value}, NULL, 0);
    }
}

static void show(void *data)
{
    const LcmCalibrationPage *self = data;
    g_autofree char *warning = lcm_say(self->warning);
    const char *due = self->meters != NULL ? self->meters->due : NULL;
    lcm_page_set_title(data, _("Calibration"), NULL);
    lcm_list_clear(data);
    if (due != NULL) {
        const LcmTone tone = warning != NULL ? LCM_TONE_WARNING : LCM_TONE_GOOD;
        g_autofree char *text = g_strdup_printf(_("Due on %s"), due);
        lcm_list_add_row(data, &(LcmFaceText){lcm_tone_icon(tone), text, warning, NULL, tone}, NULL,
                         0);
        add_corrections(data, self->meters);
    } else {
        lcm_list_show_empty(data, "meter", _("Not calibrated yet"),
                            _("You need the reference load and a multimeter."));
    }
    gtk_widget_set_sensitive(lcm_list_set_main_action(data, "meter", _("Calibrate"), on_calibrate),
                             !LCM_PAGE(data)->at_bench);
}

static void finalize(GObject *object)
{
    LcmCalibrationPage *self = LCM_CALIBRATION_PAGE(object);
    g_clear_pointer(&self->meters, lcm_meters_free);
    lcm_message_unref(self->warning);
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
