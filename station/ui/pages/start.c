#include "station/ui/pages/start.h"

#include "station/inspection/catalog.h"
#include "station/inspection/people.h"
#include "station/ui/bookmark.h"
#include "station/ui/pages/home.h"
#include "station/ui/pages/inspect.h"
#include "station/ui/pages/sign-in.h"

enum { EXIT_BAD_INPUT = 2, EXIT_FAULT = 3 };

struct _LcmStartPage {
    LcmListPage parent;
    LcmStation *station;
    GPtrArray *modules, *people;
    LcmBookmark bookmark;
    GError *error;
};

G_DEFINE_FINAL_TYPE(LcmStartPage, lcm_start_page, LCM_TYPE_LIST_PAGE)

/* It shows a failure itself, as there is no page to go back to. */
static bool open_station(void *data, G_GNUC_UNUSED LcmStation *none, G_GNUC_UNUSED GError **unshown)
{
    LcmStartPage *self = data;
    const LcmConfig *config = LCM_PAGE(self)->session->options.config;
    g_clear_error(&self->error);
    g_autoptr(LcmStation) station = lcm_station_open(config, LCM_DATABASE_CREATE, &self->error);
    if (station == NULL ||
        !lcm_keep_array(&self->modules, lcm_catalog_modules(config->specs_dir, &self->error)) ||
        !lcm_keep_array(&self->people, lcm_people_list(station, &self->error)))
        return true;
    self->bookmark = lcm_bookmark_read(station);
    g_autoptr(LcmLot) lot =
        self->bookmark.lot != NULL ? lcm_lot_get(station, self->bookmark.lot, NULL) : NULL;
    if (lot == NULL || lot->state != LCM_LOT_OPEN)
        lcm_bookmark_clear(&self->bookmark);
    self->station = g_steal_pointer(&station);
    return true;
}

static void enter(LcmStartPage *self)
{
    LcmPage *page = LCM_PAGE(self);
    LcmSession *session = page->session;
    const LcmConfig *config = session->options.config;
    session->station = g_steal_pointer(&self->station);
    session->modules = g_steal_pointer(&self->modules);
    session->runner = lcm_runner_new(session->station, session->options.paced,
                                     lcm_navigator_runner_event, page->navigator);
    const LcmPerson *person = lcm_person_named(self->people, self->bookmark.operator_name);
    if (person == NULL && self->people->len > 0) {
        lcm_page_replace(self, lcm_page_new(LCM_TYPE_SIGN_IN_PAGE, self));
        return;
    }
    lcm_session_sign_in(session, person != NULL ? person->name : config->operator_name,
                        person != NULL ? person->language : config->language);
    lcm_page_replace(self, lcm_page_new(LCM_TYPE_HOME_PAGE, self));
    if (self->bookmark.lot != NULL) {
        lcm_keep_text(&page->lot_number, self->bookmark.lot);
        lcm_page_open(LCM_TYPE_INSPECT_PAGE, self);
    }
}

static void on_opened(void *data)
{
    LcmStartPage *self = data;
    LcmSession *session = LCM_PAGE(self)->session;
    if (self->error == NULL) {
        session->status = EXIT_SUCCESS;
        enter(self);
        return;
    }
    g_printerr("lcm-station: %s\n", self->error->message);
    session->status = self->error->code == LCM_ERROR_INPUT ? EXIT_BAD_INPUT : EXIT_FAULT;
    lcm_page_show(self);
}

static void on_try_again(void *data, G_GNUC_UNUSED uint32_t index)
{
    lcm_page_run(data, open_station, on_opened);
}

static void on_quit(void *data, G_GNUC_UNUSED uint32_t index)
{
    lcm_navigator_unwind(LCM_PAGE(data)->navigator, 0);
}

static void show(void *data)
{
    const LcmStartPage *self = data;
    lcm_page_set_title(data, "LCM Station", NULL);
    lcm_list_clear(data);
    if (self->error == NULL)
        return;
    g_autofree char *message = lcm_say_error(self->error);
    lcm_list_show_empty(data, "warning", _("The station cannot start"), message);
    lcm_list_add_action(data, "power", _("Quit"), on_quit, 0);
    lcm_list_set_main_action(data, "again", _("Try again"), on_try_again);
}

void lcm_start_page_open(LcmNavigator *navigator)
{
    LcmPage *page = g_object_new(LCM_TYPE_START_PAGE, NULL);
    page->navigator = navigator;
    page->session = navigator->session;
    lcm_page_push(page);
    on_try_again(page, 0);
}

static void finalize(GObject *object)
{
    LcmStartPage *self = LCM_START_PAGE(object);
    g_clear_pointer(&self->station, lcm_station_free);
    g_clear_pointer(&self->modules, g_ptr_array_unref);
    g_clear_pointer(&self->people, g_ptr_array_unref);
    lcm_bookmark_clear(&self->bookmark);
    g_clear_error(&self->error);
    G_OBJECT_CLASS(lcm_start_page_parent_class)->finalize(object);
}

static void lcm_start_page_class_init(LcmStartPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_start_page_init(G_GNUC_UNUSED LcmStartPage *self)
{
}
