#include "station/ui/pages/export.h"

#include "station/inspection/paperwork.h"
#include "station/ui/places.h"
#include "station/ui/prompts/browser.h"
#include "station/ui/prompts/choice.h"
#include "station/ui/prompts/dialog.h"

enum { OPTION_REM = 9 };

struct _LcmExportPage {
    LcmListPage parent;
    bool is_scorecard;
    char *supplier;
    LcmReportOptions options;
    GPtrArray *sticks;
    char *folder;
    bool to_stick;
    GStrv files;
};

G_DEFINE_FINAL_TYPE(LcmExportPage, lcm_export_page, LCM_TYPE_LIST_PAGE)

static bool load(void *data, LcmStation *station, GError **error)
{
    LcmExportPage *self = data;
    lcm_keep_array(&self->sticks, lcm_places_sticks(LCM_PAGE(self)->session->options.mounts));
    return LCM_PAGE(self)->loaded || lcm_paperwork_defaults(station, &self->options, error);
}

static bool write_files(void *data, LcmStation *station, GError **error)
{
    LcmExportPage *self = data;
    /* Writing where a stick was would fill the station's own disk, and tell nobody. */
    if (!load(self, station, error))
        return false;
    const bool on_stick = lcm_places_stick_of(self->sticks, self->folder) != NULL;
    if (self->to_stick && !on_stick)
        return lcm_fail(error, LCM_ERROR_INPUT, "stick-pulled-out",
                        "The USB stick has been pulled out.");
    self->to_stick = on_stick;
    g_strfreev(self->files);
    self->files = self->is_scorecard ? lcm_paperwork_scorecard(station, self->supplier, NULL, NULL,
                                                               self->folder, &self->options, error)
                                     : lcm_paperwork_report(station, LCM_PAGE(self)->lot_number,
                                                            self->folder, &self->options, error);
    return self->files != NULL && (!on_stick || lcm_places_flush(self->folder, error));
}

static void on_written(void *data)
{
    LcmExportPage *self = data;
    g_autofree char *folder = g_filename_display_name(self->folder);
    g_autofree char *text =
        g_strdup_printf(_("Files written: %u\nFolder: %s"), g_strv_length(self->files), folder);
    lcm_page_close(self);
    lcm_dialog_tell(self, LCM_TONE_GOOD,
                    self->to_stick ? N_("You may pull the stick out now") : N_("Saved"), text);
}

static void write_to(void *data, const char *folder)
{
    LcmExportPage *self = data;
    lcm_keep_text(&self->folder, folder);
    self->to_stick = lcm_places_stick_of(self->sticks, folder) != NULL;
    lcm_page_run(self, write_files, on_written);
}

static void on_stick(void *data, uint32_t index)
{
    const LcmPlace *stick = LCM_EXPORT_PAGE(data)->sticks->pdata[index];
    g_autofree char *folder = g_build_filename(stick->path, "lcm-reports", NULL);
    write_to(data, folder);
}

static void on_own_folder(void *data, G_GNUC_UNUSED uint32_t index)
{
    g_autofree char *folder = lcm_places_reports_folder();
    write_to(data, folder);
}

static void on_other_folder(void *data, G_GNUC_UNUSED uint32_t index)
{
    lcm_browse(data, N_("Another folder"), false, write_to);
}

static void on_look_again(void *data, G_GNUC_UNUSED uint32_t index)
{
    lcm_page_refresh(data);
}

static void took_language(void *data, uint32_t language)
{
    LCM_EXPORT_PAGE(data)->options.language = language;
    lcm_page_show(data);
}

static void on_language(void *data, G_GNUC_UNUSED uint32_t index)
{
    lcm_choose_language(data, LCM_EXPORT_PAGE(data)->options.language, took_language);
}

static void on_paper(void *data, G_GNUC_UNUSED uint32_t index)
{
    LcmReportOptions *options = &LCM_EXPORT_PAGE(data)->options;
    options->paper = options->paper == LCM_PAPER_A4 ? LCM_PAPER_LETTER : LCM_PAPER_A4;
    lcm_page_show(data);
}

static void on_numbers(void *data, G_GNUC_UNUSED uint32_t index)
{
    LCM_EXPORT_PAGE(data)->options.semicolons ^= true;
    lcm_page_show(data);
}

static void add_places(LcmExportPage *self)
{
    g_autofree char *path = lcm_places_reports_folder();
    g_autofree char *own = g_filename_display_name(path);
    for (uint32_t i = 0; i < self->sticks->len; i++) {
        const LcmPlace *stick = self->sticks->pdata[i];
        gtk_widget_add_css_class(
            lcm_list_add_row(self, &(LcmFaceText){"stick", _("USB stick"), stick->name, NULL, 0},
                             on_stick, i),
            "primary");
    }
    if (self->sticks->len == 0)
        lcm_list_add_row(
            self,
            &(LcmFaceText){"stick", _("No USB stick"), _("Put one in, then tap here."), NULL, 0},
            on_look_again, 0);
    GtkWidget *row = lcm_list_add_row(
        self, &(LcmFaceText){"folder", _("This station"), own, NULL, 0}, on_own_folder, 0);
    lcm_widget_set_class(row, "primary", self->sticks->len == 0);
    lcm_list_add_row(self, &(LcmFaceText){.icon = "search", .text = _("Another folder")},
                     on_other_folder, 0);
}

static void show(void *data)
{
    LcmExportPage *self = data;
    const LcmReportOptions *options = &self->options;
    lcm_page_set_title(self, self->is_scorecard ? _("Export scorecard") : _("Export report"),
                       self->is_scorecard ? self->supplier : LCM_PAGE(self)->lot_number);
    lcm_list_clear(self);
    lcm_list_add_heading(self, _("Save to"));
    add_places(self);
    lcm_list_add_heading(self, _("Tap to change"));
    lcm_list_add_setting(self, OPTION_REM, _("Language"), lcm_language_title(options->language),
                         on_language, 0);
    lcm_list_add_setting(self, OPTION_REM, _("Paper"),
                         options->paper == LCM_PAPER_A4 ? "A4" : "Letter", on_paper, 0);
    lcm_list_add_setting(self, OPTION_REM, _("Numbers in CSV"),
                         options->semicolons ? "1,5 ; 2,5" : "1.5 , 2.5", on_numbers, 0);
}

void lcm_export_lot(void *from)
{
    lcm_page_open(LCM_TYPE_EXPORT_PAGE, from);
}

void lcm_export_scorecard(void *from, const char *supplier)
{
    LcmExportPage *self = lcm_page_new(LCM_TYPE_EXPORT_PAGE, from);
    self->is_scorecard = true;
    self->supplier = g_strdup(supplier);
    lcm_page_push(self);
}

static void finalize(GObject *object)
{
    LcmExportPage *self = LCM_EXPORT_PAGE(object);
    g_free(self->supplier);
    g_free(self->folder);
    g_strfreev(self->files);
    g_clear_pointer(&self->sticks, g_ptr_array_unref);
    G_OBJECT_CLASS(lcm_export_page_parent_class)->finalize(object);
}

static void lcm_export_page_class_init(LcmExportPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_export_page_init(G_GNUC_UNUSED LcmExportPage *self)
{
}
