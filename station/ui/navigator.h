/* The stack of pages. */
#pragma once

#include "station/ui/page.h"

/* The pages that a lot goes through. They lead to one another, so none includes the rest. */
typedef struct {
    GType plan, checks, inspect, overview;
} LcmLotPages;

/* What the navigator asks of the window. */
typedef struct {
    GtkWidget *pages, *dialogs;  /* the parents for each */
    void (*changed)(void *data); /* the page in view, its title, or whether a task is under way */
    void (*notice)(void *data, LcmTone tone, const char *text);
    void (*finished)(void *data); /* the last page has closed */
    void *data;
    LcmLotPages lot_pages;
} LcmNavigatorHost;

struct LcmNavigator {
    LcmSession *session;
    LcmNavigatorHost host;
    GPtrArray *pages;  /* LcmPage, the top one last */
    uint32_t tasks;    /* while there are any, the window takes no input */
    int32_t unwind_to; /* how many pages are to be left, or -1 */
    guint settling;
    int64_t touched_us;
};

LcmNavigator *lcm_navigator_new(LcmSession *session, const LcmNavigatorHost *host);
void lcm_navigator_free(LcmNavigator *navigator);

/* The top page, and the top one that fills the window. Either may be NULL. */
LcmPage *lcm_navigator_top(const LcmNavigator *navigator);
LcmPage *lcm_navigator_in_view(const LcmNavigator *navigator);

/* The highest page of that type, or NULL. */
LcmPage *lcm_navigator_find(const LcmNavigator *navigator, GType type);

bool lcm_navigator_uses_fixture(const LcmNavigator *navigator);

/* Closes pages until `depth` are left, letting each finish what it must. 0 ends the program. */
void lcm_navigator_unwind(LcmNavigator *navigator, uint32_t depth);

/* Call now and then: closes the engineer's pages if the screen has not been touched for long. */
void lcm_navigator_lock_if_idle(LcmNavigator *navigator, int64_t now_us);

void lcm_navigator_present(LcmNavigator *navigator);

/* A task has ended, so pages that waited to close may now do so. */
void lcm_navigator_resume(LcmNavigator *navigator);

/* After a change of operator or language. */
void lcm_navigator_retranslate(LcmNavigator *navigator);

/* A listener for lcm_runner_new(). */
void lcm_navigator_runner_event(void *navigator, LcmRunnerEvent event);

/* Puts a new page on top. It appears once it has loaded. */
void lcm_page_push(LcmPage *page);

/* Puts a new page on top that is about to be covered. It loads when it is uncovered. */
void lcm_page_push_covered(LcmPage *page);

/* Pushes a new page of a type that needs nothing more. */
void lcm_page_open(GType type, LcmPage *from);

/* Closes the page and all above it, at once. */
void lcm_page_close(LcmPage *page);
void lcm_page_close_above(LcmPage *page);

/* Closes `old` and pushes `page` in its place. */
void lcm_page_replace(LcmPage *old, LcmPage *page);

/* Loads and shows it again. */
void lcm_page_refresh(LcmPage *page);

/* Its `load` has got what it needs. */
void lcm_page_loaded(LcmPage *page);

/* Calls its `show`, unless it waits for a task. */
void lcm_page_show(LcmPage *page);

/* A line of news that goes away by itself. */
void lcm_page_notice(LcmPage *page, LcmTone tone, const char *format, ...) G_GNUC_PRINTF(3, 4);
