#include "station/ui/prompts/browser.h"

#include "station/ui/page-task.h"
#include "station/ui/places.h"
#include "station/ui/widgets/scroller.h"

enum { PAGE_TILES = 60, TILE_REM = 20 };

struct _LcmBrowser {
    LcmListPage parent;
    LcmPage *owner;
    const char *title;
    bool for_file;
    LcmBrowsed browsed;
    char *wanted; /* the folder to go to; NULL for the only stick, or else the home folder */
    char *folder;
    GPtrArray *sticks, *places;
    uint32_t skipped;
};

G_DEFINE_FINAL_TYPE(LcmBrowser, lcm_browser, LCM_TYPE_LIST_PAGE)

typedef struct {
    char *mounts;
    char *folder; /* NULL until one is chosen */
    bool for_file;
    GPtrArray *sticks, *places;
} Listing;

static void clear_listing(void *work)
{
    Listing *listing = work;
    g_free(listing->mounts);
    g_free(listing->folder);
    g_clear_pointer(&listing->sticks, g_ptr_array_unref);
    g_clear_pointer(&listing->places, g_ptr_array_unref);
}

static bool list_places(void *work, G_GNUC_UNUSED LcmStation *station, GError **error)
{
    Listing *listing = work;
    g_autoptr(GPtrArray) sticks = lcm_places_sticks(listing->mounts);
    if (listing->folder == NULL && listing->for_file && sticks->len > 0)
        listing->folder = g_strdup(((const LcmPlace *)sticks->pdata[0])->path);
    else if (listing->folder == NULL)
        listing->folder = g_strdup(g_get_home_dir());
    lcm_take_array(&listing->sticks, &sticks);
    listing->places = lcm_places_in(listing->folder, listing->for_file, error);
    return listing->places != NULL;
}

static void take_sticks(LcmPage *page, void *work)
{
    lcm_take_array(&LCM_BROWSER(page)->sticks, &((Listing *)work)->sticks);
}

static void on_listed(LcmPage *page, void *work)
{
    LcmBrowser *self = LCM_BROWSER(page);
    Listing *listing = work;
    take_sticks(page, listing);
    lcm_take_array(&self->places, &listing->places);
    lcm_keep_text(&self->folder, listing->folder);
    lcm_page_loaded(page);
}

static void load(LcmPage *page)
{
    static const LcmTaskType type = {sizeof(Listing), list_places, clear_listing, .done = on_listed,
                                     .failed = take_sticks};
    const LcmBrowser *self = LCM_BROWSER(page);
    const Listing listing = {.mounts = g_strdup(page->session->options.mounts),
                             .folder = g_strdup(self->wanted),
                             .for_file = self->for_file};
    lcm_page_run(page, &type, &listing);
}

static void go_to(LcmBrowser *self, const char *folder)
{
    lcm_keep_text(&self->wanted, folder);
    self->skipped = 0;
    lcm_scroller_rewind(self->parent.scroller);
    lcm_page_refresh(LCM_PAGE(self));
}

static void finish(LcmBrowser *self, const char *path)
{
    lcm_page_close(LCM_PAGE(self));
    self->browsed(self->owner, path);
}

static void on_place(LcmPage *page, uint32_t index)
{
    const LcmPlace *place = LCM_BROWSER(page)->places->pdata[index];
    if (place->kind == LCM_PLACE_FILE)
        finish(LCM_BROWSER(page), place->path);
    else
        go_to(LCM_BROWSER(page), place->path);
}

static void on_stick(LcmPage *page, uint32_t index)
{
    go_to(LCM_BROWSER(page), ((const LcmPlace *)LCM_BROWSER(page)->sticks->pdata[index])->path);
}

static void on_up(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    g_autofree char *parent = g_path_get_dirname(LCM_BROWSER(page)->folder);
    go_to(LCM_BROWSER(page), parent);
}

static void on_look_again(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    go_to(LCM_BROWSER(page), NULL);
}

static void on_more(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    LcmBrowser *self = LCM_BROWSER(page);
    self->skipped += PAGE_TILES;
    lcm_scroller_rewind(self->parent.scroller);
    lcm_page_show(page);
}

static void on_here(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    finish(LCM_BROWSER(page), LCM_BROWSER(page)->folder);
}

static void add_places(LcmBrowser *self, const GPtrArray *places, uint32_t first, LcmPicked picked)
{
    static const char *const icons[] = {"stick", "folder", "file"};
    for (uint32_t i = first; i < MIN(places->len, first + PAGE_TILES); i++) {
        const LcmPlace *place = places->pdata[i];
        if (place->kind != LCM_PLACE_STICK || !g_str_equal(place->path, self->folder))
            lcm_list_add_tile(LCM_PAGE(self), TILE_REM,
                              &(LcmFaceText){.icon = icons[place->kind],
                                             .text = place->name,
                                             .tone = place->kind == LCM_PLACE_FOLDER
                                                         ? LCM_TONE_PLAIN
                                                         : LCM_TONE_BUSY},
                              picked, i);
    }
}

static void show(LcmPage *page)
{
    LcmBrowser *self = LCM_BROWSER(page);
    g_autofree char *folder = g_filename_display_name(self->folder);
    lcm_page_set_title(page, _(self->title), folder);
    lcm_list_clear(page);
    add_places(self, self->sticks, 0, on_stick);
    add_places(self, self->places, self->skipped, on_place);
    if (self->skipped + PAGE_TILES < self->places->len)
        lcm_list_add_tile(page, TILE_REM, &(LcmFaceText){.icon = "more", .text = _("More")},
                          on_more, 0);
    if (self->places->len == 0)
        lcm_list_show_empty(page, "folder",
                            self->for_file ? _("No CSV file here") : _("No folders here"),
                            self->for_file ? _("Put in a USB stick, then tap Look again.") : NULL);
    lcm_list_add_action(page, "up", _("Up"), on_up, 0);
    lcm_list_add_action(page, "again", _("Look again"), on_look_again, 0);
    if (!self->for_file)
        lcm_list_set_main_action(page, "export", _("Save here"), on_here);
}

void lcm_browse(LcmPage *page, const char *title, bool for_file, LcmBrowsed browsed)
{
    LcmBrowser *self = LCM_BROWSER(lcm_page_new(LCM_TYPE_BROWSER, page));
    self->owner = page;
    self->title = title;
    self->for_file = for_file;
    self->browsed = browsed;
    lcm_page_push(LCM_PAGE(self));
}

static void finalize(GObject *object)
{
    LcmBrowser *self = LCM_BROWSER(object);
    g_free(self->wanted);
    g_free(self->folder);
    g_clear_pointer(&self->sticks, g_ptr_array_unref);
    g_clear_pointer(&self->places, g_ptr_array_unref);
    G_OBJECT_CLASS(lcm_browser_parent_class)->finalize(object);
}

static void lcm_browser_class_init(LcmBrowserClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_browser_init(LcmBrowser *self)
{
    LCM_PAGE(self)->kind = LCM_PAGE_PROMPT;
}
