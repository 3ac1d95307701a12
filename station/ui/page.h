/* One screenful. Pages lie in a stack, which navigator.h keeps.
 *
 * A page and its fields are the main thread's. It uses the station through page-task.h. */
#pragma once

#include "station/inspection/lot.h"
#include "station/ui/session.h"
#include "station/ui/widgets/button.h"

typedef struct LcmNavigator LcmNavigator;

typedef void (*LcmPageCall)(LcmPage *page);

typedef enum {
    LCM_PAGE_PLAIN,
    LCM_PAGE_PROMPT, /* it answers the page under it, which is not loaded again when it closes */
    LCM_PAGE_DIALOG, /* a prompt that leaves that page in view */
} LcmPageKind;

struct LcmPage {
    GtkBox parent;
    LcmNavigator *navigator;
    LcmSession *session;
    LcmPageKind kind;
    bool guarded; /* behind the PIN */
    char *title, *subtitle;
    double progress; /* from 0 to 1, for the bar under the title */
    char *lot_number;

    /* What lcm_page_load() was asked for. */
    LcmLot *lot;
    GPtrArray *items;
    LcmMessage *calibration_warning;

    /* The navigator's. */
    bool loaded, closed, uses_fixture;
    uint32_t tasks;
};

/* Any of these may be NULL. */
typedef struct {
    GtkBoxClass parent;
    LcmPageCall opened; /* it has loaded for the first time */
    /* Each time that the page comes to the top: starts a task that ends with lcm_page_loaded(). */
    LcmPageCall load;
    LcmPageCall show;   /* puts its fields on the screen, in the current language */
    LcmPageCall closed; /* it has left the stack */
    /* Before Back closes it. It may start a task and return false, to be asked again after that. */
    bool (*leave)(LcmPage *page);
    void (*runner_event)(LcmPage *page, LcmRunnerEvent event);
    /* A key that was typed: a character, '\b' or '\n'. */
    void (*typed)(LcmPage *page, gunichar key);
    /* The last `count` characters turned out to be a carton label. */
    void (*untyped)(LcmPage *page, uint32_t count);
} LcmPageClass;

GType lcm_page_get_type(void);
#define LCM_TYPE_PAGE (lcm_page_get_type())
#define LCM_PAGE(page) G_TYPE_CHECK_INSTANCE_CAST(page, LCM_TYPE_PAGE, LcmPage)
#define LCM_PAGE_CLASS(class) G_TYPE_CHECK_CLASS_CAST(class, LCM_TYPE_PAGE, LcmPageClass)
#define LCM_PAGE_GET_CLASS(page) G_TYPE_INSTANCE_GET_CLASS(page, LCM_TYPE_PAGE, LcmPageClass)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmPage, g_object_unref)

/* A page about the same lot as `from`, if that has one. It is not yet in the stack. */
LcmPage *lcm_page_new(GType type, LcmPage *from);

void lcm_page_set_title(LcmPage *page, const char *title, const char *subtitle);

/* With the lot's number, part and supplier under it. */
void lcm_page_set_lot_title(LcmPage *page, const char *title);

/* Each of these takes what it is given, and frees what it replaces. */
void lcm_page_take_lot(LcmPage *page, LcmLot **lot);
void lcm_take_array(GPtrArray **field, GPtrArray **array);

/* Replaces a text with a copy of `text`, or with NULL if that is empty. */
void lcm_keep_text(char **field, const char *text);
