#include "station/ui/pages/import.h"

#include "station/inspection/paperwork.h"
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

static LcmImport *read_file(const LcmImportPage *self, LcmStation *station, bool dry_run,
                            GError **error)
{
    const LcmReceiptOptions options = {
        .dates = settings[SETTING_DATES].values[self->chosen[SETTING_DATES]],
        .decimal = settings[SETTING_DECIMAL].values[self->chosen[SETTING_DECIMAL]],
        .encoding = settings[SETTING_ENCODING].values[self->chosen[SETTING_ENCODING]],
        .supplier = self->supplier};
    return lcm_paperwork_import(station, self->path, &options, dry_run, error);
}

static bool load(void *data, LcmStation *station, G_GNUC_UNUSED GError **error)
{
    LcmImportPage *self = data;
    g_autoptr(GError) problem = NULL;
    g_clear_pointer(&self->import, lcm_import_free);
    self->import = read_file(self, station, true, &problem);
    lcm_message_replace(&self->problem, lcm_error_message(problem));
    return true;
}

static bool add_lots(void *data, LcmStation *station, GError **error)
{
    LcmImportPage *self = data;
    LcmImport *import = read_file(self, station, false, error);
    if (import == NULL)
        return false;
    lcm_import_free(self->import);
    self->import = import;
    return true;
}

static void on_added(void *data)
{
    lcm_page_close(data);
    lcm_page_notice(data, LCM_TONE_GOOD, _("Lots added: %u"), LCM_IMPORT_PAGE(data)->import->added);
}

static void on_import(void *data, G_GNUC_UNUSED uint32_t index)
{
    lcm_page_run(data, add_lots, on_added);
}

static void took_value(void *data, uint32_t index)
{
    LcmImportPage *self = data;
    self->chosen[self->changing] = index;
    lcm_page_refresh(self);
}

static void on_setting(void *data, uint32_t setting)
{
    LCM_IMPORT_PAGE(data)->changing = (Setting)setting;
    LcmChoice *choice = lcm_choice_open(data, _(settings[setting].name), took_value);
    for (uint32_t i = 0; settings[setting].titles[i] != NULL; i++)
        lcm_choice_add(choice, &(LcmFaceText){.text = _(settings[setting].titles[i])}, i);
}

static void took_supplier(void *data, const char *text, G_GNUC_UNUSED int64_t value)
{
    lcm_keep_text(&LCM_IMPORT_PAGE(data)->supplier, text);
    lcm_page_refresh(data);
}

static void on_supplier(void *data, G_GNUC_UNUSED uint32_t index)
{
    lcm_keypad_open(data, &(LcmKeypadRequest){.title = _("Supplier"),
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
    lcm_list_add_text(self, counts, "title");
    for (uint32_t i = 0; i < MIN(import->lots->len, MOST_ROWS); i++)
        lcm_list_add_lot(self, import->lots->pdata[i], NULL, i);
    for (uint32_t i = 0; i < MIN(import->notes->len, MOST_NOTES); i++) {
        g_autofree char *note = lcm_say(import->notes->pdata[i]);
        lcm_list_add_text(self, note, "detail");
    }
}

static void show(void *data)
{
    LcmImportPage *self = data;
    g_autofree char *name = g_filename_display_basename(self->path);
    g_autofree char *problem = lcm_say(self->problem);
    lcm_page_set_title(self, _("Import goods receipts"), name);
    lcm_list_clear(self);
    if (self->import != NULL)
        show_preview(self);
    else
        lcm_list_add_row(self,
                         &(LcmFaceText){"warning", _("Nothing has been imported"), problem, NULL,
                                        LCM_TONE_WARNING},
                         NULL, 0);
    lcm_list_add_heading(self, _("How to read the file"));
    for (Setting each = 0; each < SETTING_COUNT; each++)
        lcm_list_add_setting(self, OPTION_REM, _(settings[each].name),
                             _(settings[each].titles[self->chosen[each]]), on_setting, each);
    lcm_list_add_setting(self, OPTION_REM, _("Supplier"),
                         self->supplier != NULL ? self->supplier : _("Automatic"), on_supplier, 0);
    gtk_widget_set_sensitive(
        lcm_list_set_main_action(self, "import", _("Add these lots"), on_import),
        self->import != NULL && self->import->added > 0);
}

static void on_file(void *from, const char *path)
{
    LcmImportPage *self = lcm_page_new(LCM_TYPE_IMPORT_PAGE, from);
    self->path = g_strdup(path);
    lcm_page_push(self);
}

void lcm_import_start(void *from)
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
