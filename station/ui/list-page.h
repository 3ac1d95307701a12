/* A page that is a list with buttons under it. Its subclasses fill it afresh in their `show`. */
#pragma once

#include "station/ui/navigator.h"

typedef struct {
    LcmPage parent;
    GtkWidget *scroller, *rows, *empty, *empty_icon, *empty_title, *empty_text;
    GtkWidget *bar, *actions, *main_action;
    GtkWidget *tiles; /* those that the next tile joins, or NULL */
} LcmListPage;

typedef struct {
    LcmPageClass parent;
} LcmListPageClass;

GType lcm_list_page_get_type(void);
#define LCM_TYPE_LIST_PAGE (lcm_list_page_get_type())
#define LCM_LIST_PAGE(page) G_TYPE_CHECK_INSTANCE_CAST(page, LCM_TYPE_LIST_PAGE, LcmListPage)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmListPage, g_object_unref)

/* Texts are ready to read, and each `picked` is called with the page, which is an LcmListPage. */

void lcm_list_clear(LcmPage *page);
void lcm_list_add_heading(LcmPage *page, const char *text);
void lcm_list_add_text(LcmPage *page, const char *text, const char *style);
void lcm_list_add_widget(LcmPage *page, GtkWidget *widget);

/* With a NULL `picked`, the row is only to be read. */
GtkWidget *lcm_list_add_row(LcmPage *page, const LcmFaceText *text, LcmPicked picked,
                            uint32_t index);

/* Tiles that are added one after another share rows. `width` is the least for one, in rem. */
GtkWidget *lcm_list_add_tile(LcmPage *page, double width, const LcmFaceText *text, LcmPicked picked,
                             uint32_t index);

/* A tile with a small name over a large value. */
void lcm_list_add_setting(LcmPage *page, double width, const char *name, const char *value,
                          LcmPicked picked, uint32_t index);

/* Fills the room under whatever rows there are. */
void lcm_list_show_empty(LcmPage *page, const char *icon, const char *title, const char *text);

GtkWidget *lcm_list_add_action(LcmPage *page, const char *icon, const char *text, LcmPicked picked,
                               uint32_t index);
GtkWidget *lcm_list_set_main_action(LcmPage *page, const char *icon, const char *text,
                                    LcmPicked picked);
