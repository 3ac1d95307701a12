#include "station/ui/pages/export-page.h"

#include "station/inspection/paperwork.h"
#include "station/ui/page-task.h"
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
};

G_DEFINE_FINAL_TYPE(LcmExportPage, lcm_export_page, LCM_TYPE_LIST_PAGE)

typedef struct {
    char *mounts;
    GPtrArray *sticks;
    LcmReportOptions defaults;
} Loading;

static void clear_loading(void *work)
{
    Loading *loading = work;
    g_free(loading->mounts);
    g_clear_pointer(&loading->sticks, g_ptr_array_unref);
}

static bool find_sticks(void *work, LcmStation *station, GError **error)
{
    Loading *loading = work;
    if (!lcm_paperwork_defaults(station, &loading->defaults, error))
        return false;
    loading->sticks = lcm_places_sticks(loading->mounts);
    return true;
}

static void on_found(LcmPage *page, void *work)
{
    LcmExportPage *self = LCM_EXPORT_PAGE(page);
    Loading *loading = work;
    lcm_take_array(&self->sticks, &loading->sticks);
    if (!page->loaded)
        self->options = loading->defaults;
    lcm_page_loaded(page);
}

static void load(LcmPage *page)
{
    static const LcmTaskType type = {sizeof(Loading), find_sticks, clear_loading, .done = on_found};
    lcm_page_run(page, &type, &(Loading){.mounts = g_strdup(page->session->options.mounts)});
}

typedef struct {
    char *lot_number; /* NULL for scorecards */
    char *supplier, *folder, *mounts;
    LcmReportOptions options;
    bool to_stick;
    GPtrArray *sticks; /* as they now are */
    uint32_t file_count;
} Writing;

static void clear_writing(void *work)
{
    Writing *writing = work;
    g_free(writing->lot_number);
    g_free(writing->supplier);
    g_free(writing->folder);
    g_free(writing->mounts);
    g_clear_pointer(&writing->sticks, g_ptr_array_unref);
}

static bool write_files(void *work, LcmStation *station, GError **error)
{
    Writing *writing = work;
    const char *folder = writing->folder;
    writing->sticks = lcm_places_sticks(writing->mounts);
    const bool on_stick = lcm_places_stick_of(writing->sticks, folder) != NULL;
    /* Writing where a stick was would fill the station's own disk, and tell nobody. */
    if (writing->to_stick && !on_stick)
        return lcm_fail(error, LCM_ERROR_INPUT, "stick-pulled-out",
                        "The USB stick has been pulled out.");
    writing->to_stick = on_stick;
    g_auto(GStrv) files =
        writing->lot_number != NULL
            ? lcm_paperwork_report(station, writing->lot_number, folder, &writing->options, error)
            : lcm_paperwork_scorecard(station, writing->supplier, NULL, NULL, folder,
                                      &writing->options, error);
    writing->file_count = files != NULL ? g_strv_length(files) : 0;
    return files != NULL && (!on_stick || lcm_places_flush(folder, error));
}

static void on_failed(LcmPage *page, void *work)
{
    lcm_take_array(&LCM_EXPORT_PAGE(page)->sticks, &((Writing *)work)->sticks);
}

static void on_written(LcmPage *page, void *work)
{
    const Writing *writing = work;
    g_autofree char *folder = g_filename_display_name(writing->folder);
    g_autofree char *text =
        g_strdup_printf(_("Files written: %u\nFolder: %s"), writing->file_count, folder);
    lcm_page_close(page);
    lcm_dialog_tell(page, LCM_TONE_GOOD,
                    writing->to_stick ? N_("You may pull the stick out now") : N_("Saved"), text);
}

static void write_to(LcmPage *page, const char *folder)
{
    static const LcmTaskType type = {sizeof(Writing), write_files, clear_writing,
                                     .done = on_written, .failed = on_failed};
    const LcmExportPage *self = LCM_EXPORT_PAGE(page);
    const Writing writing = {.lot_number = self->is_scorecard ? NULL : g_strdup(page->lot_number),
                             .supplier = g_strdup(self->supplier),
                             .folder = g_strdup(folder),
                             .mounts = g_strdup(page->session->options.mounts),
                             .options = self->options,
                             .to_stick = lcm_places_stick_of(self->sticks, folder) != NULL};
    lcm_page_run(page, &type, &writing);
}

static void on_stick(LcmPage *page, uint32_t index)
{
    const LcmPlace *stick = LCM_EXPORT_PAGE(page)->sticks->pdata[index];
    g_autofree char *folder = g_build_filename(stick->path, "lcm-reports", NULL);
    write_to(page, folder);
}

static void on_own_folder(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    g_autofree char *folder = lcm_places_reports_folder();
    write_to(page, folder);
}

static void on_other_folder(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    lcm_browse(page, N_("Another folder"), false, write_to);
}

static void on_look_again(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    lcm_page_refresh(page);
}

static void took_language(LcmPage *page, uint32_t language)
{
    LCM_EXPORT_PAGE(page)->options.language = language;
    lcm_page_show(page);
}

static void on_language(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    lcm_choose_language(page, LCM_EXPORT_PAGE(page)->options.language, took_language);
}

static void on_paper(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    LcmReportOptions *options = &LCM_EXPORT_PAGE(page)->options;
    options->paper = options->paper == LCM_PAPER_A4 ? LCM_PAPER_LETTER : LCM_PAPER_A4;
    lcm_page_show(page);
}

static void on_numbers(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    LCM_EXPORT_PAGE(page)->options.semicolons ^= true;
    lcm_page_show(page);
}

static void add_places(LcmExportPage *self)
{
    g_autofree char *path = lcm_places_reports_folder();
    g_autofree char *own = g_filename_display_name(path);
    for (uint32_t i = 0; i < self->sticks->len; i++) {
        const LcmPlace *stick = self->sticks->pdata[i];
        gtk_widget_add_css_class(
            lcm_list_add_row(LCM_PAGE(self),
                             &(LcmFaceText){"stick", _("USB stick"), stick->name, NULL, 0},
                             on_stick, i),
            "primary");
    }
    if (self->sticks->len == 0)
        lcm_list_add_row(
            LCM_PAGE(self),
            &(LcmFaceText){"stick", _("No USB stick"), _("Put one in, then tap here."), NULL, 0},
            on_look_again, 0);
    GtkWidget *row =
        lcm_list_add_row(LCM_PAGE(self), &(LcmFaceText){"folder", _("This station"), own, NULL, 0},
                         on_own_folder, 0);
    lcm_widget_set_class(row, "primary", self->sticks->len == 0);
    lcm_list_add_row(LCM_PAGE(self), &(LcmFaceText){.icon = "search", .text = _("Another folder")},
                     on_other_folder, 0);
}

static void show(LcmPage *page)
{
    LcmExportPage *self = LCM_EXPORT_PAGE(page);
    const LcmReportOptions *options = &self->options;
    lcm_page_set_title(page, self->is_scorecard ? _("Export scorecard") : _("Export report"),
                       self->is_scorecard ? self->supplier : page->lot_number);
    lcm_list_clear(page);
    lcm_list_add_heading(page, _("Save to"));
    add_places(self);
    lcm_list_add_heading(page, _("Tap to change"));
    lcm_list_add_setting(page, OPTION_REM, _("Language"), lcm_language_title(options->language),
                         on_language, 0);
    lcm_list_add_setting(page, OPTION_REM, _("Paper"),
                         options->paper == LCM_PAPER_A4 ? "A4" : "Letter", on_paper, 0);
    lcm_list_add_setting(page, OPTION_REM, _("Numbers in CSV"),
                         options->semicolons ? "1,5 ; 2,5" : "1.5 , 2.5", on_numbers, 0);
}

void lcm_export_lot(LcmPage *from)
{
    lcm_page_open(LCM_TYPE_EXPORT_PAGE, from);
}

void lcm_export_scorecard(LcmPage *from, const char *supplier)
{
    LcmExportPage *self = LCM_EXPORT_PAGE(lcm_page_new(LCM_TYPE_EXPORT_PAGE, from));
    self->is_scorecard = true;
    self->supplier = g_strdup(supplier);
    lcm_page_push(LCM_PAGE(self));
}

static void finalize(GObject *object)
{
    LcmExportPage *self = LCM_EXPORT_PAGE(object);
    g_free(self->supplier);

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
