/* One screenful. Pages lie in a stack, which navigator.h keeps.
 *
 * A page reads and writes the station only in work that it hands to lcm_page_run(). Until that is
 * done the window takes no input, and the page's fields belong to the work. */
#pragma once

#include "station/inspection/lot.h"
#include "station/ui/session.h"
#include "station/ui/widgets/button.h"

typedef struct LcmNavigator LcmNavigator;

/* In each of these, `data` is the page. */
typedef bool (*LcmWork)(void *data, LcmStation *station, GError **error);
typedef void (*LcmBenchDone)(void *data, const GError *error);

typedef enum {
    LCM_PAGE_PLAIN,
    LCM_PAGE_PROMPT, /* it answers the page under it, which is not loaded again when it closes */
    LCM_PAGE_DIALOG, /* a prompt that leaves that page in view */
} LcmPageKind;

typedef struct {
    GtkBox parent;
    LcmNavigator *navigator;
    LcmSession *session;
    LcmPageKind kind;
    bool guarded; /* behind the PIN */
    char *title, *subtitle;
    double progress; /* from 0 to 1, for the bar under the title */
    char *lot_number;
    LcmLot *lot; /* after lcm_page_load_lot() */

    /* The navigator's. */
    bool loaded, closed, at_bench;
    uint32_t jobs;
} LcmPage;

/* Any of these may be NULL. */
typedef struct {
    GtkBoxClass parent;
    LcmCall opened; /* it has loaded for the first time */
    LcmWork load;   /* each time that the page comes to the top */
    LcmCall show;   /* puts its fields on the screen, in the current language */
    LcmCall closed; /* it has left the stack */
    /* Before Back closes it. It may start work and return false, to be asked again after that. */
    bool (*leave)(void *data);
    void (*runner_event)(void *data, LcmRunnerEvent event);
    /* A key that was typed: a character, '\b' or '\n'. */
    void (*typed)(void *data, gunichar key);
    /* The last `count` characters turned out to be a carton label. */
    void (*untyped)(void *data, uint32_t count);
} LcmPageClass;

GType lcm_page_get_type(void);
#define LCM_TYPE_PAGE (lcm_page_get_type())
#define LCM_PAGE(page) G_TYPE_CHECK_INSTANCE_CAST(page, LCM_TYPE_PAGE, LcmPage)
#define LCM_PAGE_CLASS(class) G_TYPE_CHECK_CLASS_CAST(class, LCM_TYPE_PAGE, LcmPageClass)
#define LCM_PAGE_GET_CLASS(page) G_TYPE_INSTANCE_GET_CLASS(page, LCM_TYPE_PAGE, LcmPageClass)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmPage, g_object_unref)

/* A page about the same lot as `from`, if that has one. It is not yet in the stack. */
void *lcm_page_new(GType type, void *from);

void lcm_page_set_title(void *page, const char *title, const char *subtitle);

/* With the lot's number, part and supplier under it. */
void lcm_page_set_lot_title(void *page, const char *title);

/* Calls its `show`, unless its fields are in other hands. */
void lcm_page_show(void *page);

/* For work. Each of these keeps what it had, and returns false, when it is given NULL. */
bool lcm_page_load_lot(void *page, LcmStation *station, GError **error);
bool lcm_page_keep_lot(void *page, LcmLot *lot);
bool lcm_keep_array(GPtrArray **field, GPtrArray *array);

/* Replaces a text with a copy of `text`, or with NULL if that is empty. */
void lcm_keep_text(char **field, const char *text);
