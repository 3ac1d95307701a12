#include "station/ui/pages/start-page.h"

#include "station/inspection/catalog.h"
#include "station/inspection/people.h"
#include "station/ui/bookmark.h"
#include "station/ui/page-task.h"
#include "station/ui/pages/home-page.h"
#include "station/ui/pages/inspect-page.h"
#include "station/ui/pages/sign-in-page.h"

enum { EXIT_BAD_INPUT = 2, EXIT_FAULT = 3 };

struct _LcmStartPage {
    LcmListPage parent;
    GError *error;
};

G_DEFINE_FINAL_TYPE(LcmStartPage, lcm_start_page, LCM_TYPE_LIST_PAGE)

typedef struct {
    LcmConfig config;
    LcmStation *station;
    GPtrArray *modules, *people;
    LcmBookmark bookmark;
    GError *error;
} Opening;

static void clear_opening(void *work)
{
    Opening *opening = work;
    lcm_config_clear(&opening->config);
    lcm_station_free(opening->station);
    g_clear_pointer(&opening->modules, g_ptr_array_unref);
    g_clear_pointer(&opening->people, g_ptr_array_unref);
    lcm_bookmark_clear(&opening->bookmark);
    g_clear_error(&opening->error);
}

/* The page shows a failure itself, as there is none to go back to. */
static bool open_station(void *work, G_GNUC_UNUSED LcmStation *none, G_GNUC_UNUSED GError **unshown)
{
    Opening *opening = work;
    LcmStation *station = lcm_station_open(&opening->config, LCM_DATABASE_CREATE, &opening->error);
    opening->station = station;
    if (station != NULL)
        opening->modules = lcm_catalog_modules(opening->config.specs_dir, &opening->error);
    if (opening->modules != NULL)
        opening->people = lcm_people_list(station, &opening->error);
    if (opening->people == NULL)
        return true;
    opening->bookmark = lcm_bookmark_read(station);
    g_autoptr(LcmLot) lot =
        opening->bookmark.lot != NULL ? lcm_lot_get(station, opening->bookmark.lot, NULL) : NULL;
    if (lot == NULL || lot->state != LCM_LOT_OPEN)
        lcm_bookmark_clear(&opening->bookmark);
    return true;
}

static void enter(LcmPage *page, Opening *opening)
{
    LcmSession *session = page->session;
    const LcmConfig *config = session->options.config;
    session->station = g_steal_pointer(&opening->station);
    session->modules = g_steal_pointer(&opening->modules);
    lcm_simulation_set_paced(session->station, session->options.paced);
    session->runner = lcm_runner_new(session->station, session->relay, lcm_navigator_runner_event,
                                     page->navigator);
    const LcmPerson *person = lcm_person_named(opening->people, opening->bookmark.operator_name);
    if (person == NULL && opening->people->len > 0) {
        lcm_page_replace(page, lcm_page_new(LCM_TYPE_SIGN_IN_PAGE, page));
        return;
    }
    lcm_session_sign_in(session, person != NULL ? person->name : config->operator_name,
                        person != NULL ? person->language : config->language);
    LcmPage *home = lcm_page_new(LCM_TYPE_HOME_PAGE, page);
    if (opening->bookmark.lot == NULL) {
        lcm_page_replace(page, home);
        return;
    }
    /* The home page must not flash up, with New lot where Test is about to be. */
    lcm_page_close(page);
    lcm_page_push_covered(home);
    lcm_keep_text(&page->lot_number, opening->bookmark.lot);
    lcm_page_open(LCM_TYPE_INSPECT_PAGE, page);
}

static void on_opened(LcmPage *page, void *work)
{
    LcmStartPage *self = LCM_START_PAGE(page);
    Opening *opening = work;
    LcmSession *session = page->session;
    g_clear_error(&self->error);
    self->error = g_steal_pointer(&opening->error);
    if (self->error == NULL) {
        session->status = EXIT_SUCCESS;
        enter(page, opening);
        return;
    }
    g_printerr("lcm-station: %s\n", self->error->message);
    session->status = self->error->code == LCM_ERROR_INPUT ? EXIT_BAD_INPUT : EXIT_FAULT;
    lcm_page_show(page);
}

static void on_try_again(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    static const LcmTaskType type = {sizeof(Opening), open_station, clear_opening,
                                     .done = on_opened};
    Opening opening = {0};
    lcm_config_copy(&opening.config, page->session->options.config);
    lcm_page_run(page, &type, &opening);
}

static void on_quit(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    lcm_navigator_unwind(page->navigator, 0);
}

static void show(LcmPage *page)
{
    const LcmStartPage *self = LCM_START_PAGE(page);
    lcm_page_set_title(page, "LCM Station", NULL);
    lcm_list_clear(page);
    if (self->error == NULL)
        return;
    g_autofree char *message = lcm_say_error(self->error);
    lcm_list_show_empty(page, "warning", _("The station cannot start"), message);
    lcm_list_add_action(page, "power", _("Quit"), on_quit, 0);
    lcm_list_set_main_action(page, "again", _("Try again"), on_try_again);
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
