#include "station/ui/list-page.h"

#include "station/ui/widgets/icon.h"
#include "station/ui/widgets/tiles.h"

G_DEFINE_ABSTRACT_TYPE(LcmListPage, lcm_list_page, LCM_TYPE_PAGE)

void lcm_list_clear(LcmPage *page)
{
    LcmListPage *self = LCM_LIST_PAGE(page);
    lcm_widget_remove_children(self->rows);
    lcm_widget_remove_children(self->actions);
    self->tiles = NULL;
    g_object_set(self->scroller, "visible", TRUE, "vexpand", TRUE, NULL);
    GtkWidget *const unused[] = {self->empty, self->bar, self->actions, self->main_action};
    for (size_t i = 0; i < G_N_ELEMENTS(unused); i++)
        gtk_widget_set_visible(unused[i], FALSE);
}

void lcm_list_add_text(LcmPage *page, const char *text, const char *style)
{
    LcmListPage *self = LCM_LIST_PAGE(page);
    self->tiles = NULL;
    lcm_box_add_text(self->rows, text, style);
}

void lcm_list_add_heading(LcmPage *page, const char *text)
{
    lcm_list_add_text(page, text, "section");
}

void lcm_list_add_widget(LcmPage *page, GtkWidget *widget)
{
    LcmListPage *self = LCM_LIST_PAGE(page);
    self->tiles = NULL;
    gtk_box_append(GTK_BOX(self->rows), widget);
}

GtkWidget *lcm_list_add_row(LcmPage *page, const LcmFaceText *text, LcmPicked picked,
                            uint32_t index)
{
    GtkWidget *row = picked != NULL ? lcm_button_new(LCM_FACE_ROW, text) : lcm_face_new(text);
    if (picked != NULL)
        lcm_button_on_tap(row, picked, page, index);
    else
        gtk_widget_add_css_class(row, "card");
    lcm_list_add_widget(page, row);
    return row;
}

GtkWidget *lcm_list_add_tile(LcmPage *page, double width, const LcmFaceText *text, LcmPicked picked,
                             uint32_t index)
{
    LcmListPage *self = LCM_LIST_PAGE(page);
    if (self->tiles == NULL) {
        self->tiles = g_object_new(LCM_TYPE_TILES, "tile-width", width, NULL);
        gtk_box_append(GTK_BOX(self->rows), self->tiles);
    }
    GtkWidget *tile = lcm_button_new(text->icon != NULL ? LCM_FACE_ROW : LCM_FACE_TILE, text);
    lcm_button_on_tap(tile, picked, page, index);
    lcm_tiles_append(self->tiles, tile);
    return tile;
}

void lcm_list_add_setting(LcmPage *page, double width, const char *name, const char *value,
                          LcmPicked picked, uint32_t index)
{
    GtkWidget *tile = lcm_list_add_tile(page, width, &(LcmFaceText){.text = name, .detail = value},
                                        picked, index);
    lcm_button_set_shape(tile, LCM_FACE_FIELD);
    gtk_widget_add_css_class(tile, "form");
}

void lcm_list_show_empty(LcmPage *page, const char *icon, const char *title, const char *text)
{
    const LcmListPage *self = LCM_LIST_PAGE(page);
    lcm_icon_set(self->empty_icon, icon);
    lcm_label_set(self->empty_title, title);
    lcm_label_set(self->empty_text, text);
    gtk_widget_set_visible(self->scroller, gtk_widget_get_first_child(self->rows) != NULL);
    gtk_widget_set_vexpand(self->scroller, FALSE);
    gtk_widget_set_visible(self->empty, TRUE);
}

GtkWidget *lcm_list_add_action(LcmPage *page, const char *icon, const char *text, LcmPicked picked,
                               uint32_t index)
{
    const LcmListPage *self = LCM_LIST_PAGE(page);
    GtkWidget *button = lcm_button_new(LCM_FACE_LINE, &(LcmFaceText){.icon = icon, .text = text});
    lcm_button_on_tap(button, picked, page, index);
    gtk_box_append(GTK_BOX(self->actions), button);
    gtk_widget_set_visible(self->actions, TRUE);
    gtk_widget_set_visible(self->bar, TRUE);
    return button;
}

GtkWidget *lcm_list_set_main_action(LcmPage *page, const char *icon, const char *text,
                                    LcmPicked picked)
{
    const LcmListPage *self = LCM_LIST_PAGE(page);
    lcm_button_set(self->main_action, &(LcmFaceText){.icon = icon, .text = text});
    lcm_button_on_tap(self->main_action, picked, page, 0);
    gtk_widget_set_sensitive(self->main_action, TRUE);
    gtk_widget_set_visible(self->main_action, TRUE);
    gtk_widget_set_visible(self->bar, TRUE);
    return self->main_action;
}

static void lcm_list_page_class_init(LcmListPageClass *class)
{
    lcm_class_set_template(class, "list-page");
    LCM_BIND(LcmListPage, scroller);
    LCM_BIND(LcmListPage, rows);
    LCM_BIND(LcmListPage, empty);
    LCM_BIND(LcmListPage, empty_icon);
    LCM_BIND(LcmListPage, empty_title);
    LCM_BIND(LcmListPage, empty_text);
    LCM_BIND(LcmListPage, bar);
    LCM_BIND(LcmListPage, actions);
    LCM_BIND(LcmListPage, main_action);
}

static void lcm_list_page_init(LcmListPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
