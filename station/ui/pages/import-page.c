#include "station/ui/pages/import-page.h"

#include "station/inspection/paperwork.h"
#include "station/ui/page-task.h"
#include "station/ui/pages/lot-row.h"
#include "station/ui/prompts/browser.h"
#include "station/ui/prompts/choice.h"

enum { MOST_ROWS = 40, MOST_NOTES = 10, OPTION_REM = 10, MOST_VALUES = 5 };

typedef enum { SETTING_DATES, SETTING_DECIMAL, SETTING_ENCODING, SETTING_COUNT } Setting;

/* What settles a file that could be read in two ways. */
static const struct {
    const char *name;
    const char *values[MOST_VALUES], *titles[MOST_VALUES];
} settings[SETTING_COUNT] = {
    {N_("Dates"), {NULL, "dmy", "mdy"}, {N_("Automatic"), N_("Day first"), N_("Month first")}},
    {N_("Decimal mark"), {NULL, "point", "comma"}, {N_("Automatic"), N_("Point"), N_("Comma")}},
    {N_("Encoding"),
     {NULL, "GB18030", "BIG5", "WINDOWS-1252"},
     {N_("Automatic"), "GBK", "Big5", "Windows-1252"}},
};

struct _LcmImportPage {
    LcmListPage parent;
    char *path, *supplier;
    uint32_t chosen[SETTING_COUNT];
    Setting changing;
    LcmImport *import;
    LcmMessage *problem;
};

G_DEFINE_FINAL_TYPE(LcmImportPage, lcm_import_page, LCM_TYPE_LIST_PAGE)

typedef struct {
    char *path, *supplier;
    uint32_t chosen[SETTING_COUNT];
    LcmImport *import;
    LcmMessage *problem;
} Reading;

static void clear_reading(void *work)
{
    Reading *reading = work;
    g_free(reading->path);
    g_free(reading->supplier);
    g_clear_pointer(&reading->import, lcm_import_free);
    lcm_message_unref(reading->problem);
}

static void start_reading(LcmPage *page, const LcmTaskType *type)
{
    const LcmImportPage *self = LCM_IMPORT_PAGE(page);
    Reading reading = {.path = g_strdup(self->path), .supplier = g_strdup(self->supplier)};
    memcpy(reading.chosen, self->chosen, sizeof reading.chosen);
    lcm_page_run(page, type, &reading);
}

static bool read_file(Reading *reading, LcmStation *station, bool dry_run, GError **error)
{
    const LcmReceiptOptions options = {
        .dates = settings[SETTING_DATES].values[reading->chosen[SETTING_DATES]],
        .decimal = settings[SETTING_DECIMAL].values[reading->chosen[SETTING_DECIMAL]],
        .encoding = settings[SETTING_ENCODING].values[reading->chosen[SETTING_ENCODING]],
        .supplier = reading->supplier};
    reading->import = lcm_paperwork_import(station, reading->path, &options, dry_run, error);
    return reading->import != NULL;
}

static bool preview(void *work, LcmStation *station, G_GNUC_UNUSED GError **error)
{
    Reading *reading = work;
    g_autoptr(GError) problem = NULL;
    if (!read_file(reading, station, true, &problem))
        reading->problem = lcm_error_message(problem);
    return true;
}

static void on_previewed(LcmPage *page, void *work)
{
    LcmImportPage *self = LCM_IMPORT_PAGE(page);
    Reading *reading = work;
    g_clear_pointer(&self->import, lcm_import_free);
    self->import = g_steal_pointer(&reading->import);
    lcm_message_replace(&self->problem, g_steal_pointer(&reading->problem));
    lcm_page_loaded(page);
}

static void load(LcmPage *page)
{
    static const LcmTaskType type = {sizeof(Reading), preview, clear_reading, .done = on_previewed};
    start_reading(page, &type);
}

static bool add_lots(void *work, LcmStation *station, GError **error)
{
    return read_file(work, station, false, error);
}

static void on_added(LcmPage *page, void *work)
{
    lcm_page_close(page);
    lcm_page_notice(page, LCM_TONE_GOOD, _("Lots added: %u"),
                    ((const Reading *)work)->import->added);
}

static void on_import(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    static const LcmTaskType type = {sizeof(Reading), add_lots, clear_reading, .done = on_added};
    start_reading(page, &type);
}

static void took_value(LcmPage *page, uint32_t index)
{
    LcmImportPage *self = LCM_IMPORT_PAGE(page);
    self->chosen[self->changing] = index;
    lcm_page_refresh(page);
}

static void on_setting(LcmPage *page, uint32_t setting)
{
    LCM_IMPORT_PAGE(page)->changing = (Setting)setting;
    LcmChoice *choice = lcm_choice_open(page, _(settings[setting].name), took_value);
    for (uint32_t i = 0; settings[setting].titles[i] != NULL; i++)
        lcm_choice_add(choice, &(LcmFaceText){.text = _(settings[setting].titles[i])}, i);
}

static void took_supplier(LcmPage *page, const char *text, G_GNUC_UNUSED int64_t value)
{
    lcm_keep_text(&LCM_IMPORT_PAGE(page)->supplier, text);
    lcm_page_refresh(page);
}

static void on_supplier(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    lcm_keypad_open(page, &(LcmKeypadRequest){.title = _("Supplier"),
                                              .hint = _("For a file that does not name one"),
                                              .optional = true,
                                              .entered = took_supplier});
}

static void show_preview(LcmImportPage *self)
{
    const LcmImport *import = self->import;
    g_autofree char *counts =
        g_strdup_printf(_("New lots: %u · Already known: %u · Other goods: %u"), import->added,
                        import->already_known, import->skipped);
    lcm_list_add_text(LCM_PAGE(self), counts, "title");
    for (uint32_t i = 0; i < MIN(import->lots->len, MOST_ROWS); i++)
        lcm_list_add_lot(LCM_PAGE(self), import->lots->pdata[i], NULL, i);
    for (uint32_t i = 0; i < MIN(import->notes->len, MOST_NOTES); i++) {
        g_autofree char *note = lcm_say(import->notes->pdata[i]);
        lcm_list_add_text(LCM_PAGE(self), note, "detail");
    }
}

static void show(LcmPage *page)
{
    LcmImportPage *self = LCM_IMPORT_PAGE(page);
    g_autofree char *name = g_filename_display_basename(self->path);
    g_autofree char *problem = lcm_say(self->problem);
    lcm_page_set_title(page, _("Import goods receipts"), name);
    lcm_list_clear(page);
    if (self->import != NULL)
        show_preview(self);
    else
        lcm_list_add_row(page,
                         &(LcmFaceText){"warning", _("Nothing has been imported"), problem, NULL,
                                        LCM_TONE_WARNING},
                         NULL, 0);
    lcm_list_add_heading(page, _("How to read the file"));
    for (Setting each = 0; each < SETTING_COUNT; each++)
        lcm_list_add_setting(page, OPTION_REM, _(settings[each].name),
                             _(settings[each].titles[self->chosen[each]]), on_setting, each);
    lcm_list_add_setting(page, OPTION_REM, _("Supplier"),
                         self->supplier != NULL ? self->supplier : _("Automatic"), on_supplier, 0);
    gtk_widget_set_sensitive(
        lcm_list_set_main_action(page, "import", _("Add these lots"), on_import),
        self->import != NULL && self->import->added > 0);
}

static void on_file(LcmPage *from, const char *path)
{
    LcmImportPage *self = LCM_IMPORT_PAGE(lcm_page_new(LCM_TYPE_IMPORT_PAGE, from));
    self->path = g_strdup(path);
    lcm_page_push(LCM_PAGE(self));
}

void lcm_import_start(LcmPage *from)
{
    lcm_browse(from, N_("Import goods receipts"), true, on_file);
}

static void finalize(GObject *object)
{
    LcmImportPage *self = LCM_IMPORT_PAGE(object);
    g_free(self->path);
    g_free(self->supplier);
    lcm_message_unref(self->problem);
    g_clear_pointer(&self->import, lcm_import_free);
    G_OBJECT_CLASS(lcm_import_page_parent_class)->finalize(object);
}

static void lcm_import_page_class_init(LcmImportPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_import_page_init(G_GNUC_UNUSED LcmImportPage *self)
{
}
