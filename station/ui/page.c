#include "station/ui/page.h"

G_DEFINE_ABSTRACT_TYPE(LcmPage, lcm_page, GTK_TYPE_BOX)

LcmPage *lcm_page_new(GType type, LcmPage *from)
{
    LcmPage *page = g_object_new(type, NULL);

    page->navigator = from->navigator;
    page->session = from->session;
    page->lot_number = g_strdup(from->lot_number);
    return page;
}

void lcm_page_set_title(LcmPage *page, const char *title, const char *subtitle)
{
    lcm_keep_text(&page->title, title);
    lcm_keep_text(&page->subtitle, subtitle);
}

void lcm_page_set_lot_title(LcmPage *page, const char *title)
{
    const LcmLot *lot = page->lot;
    g_autofree char *subtitle = lcm_join(lot->number, lot->delivery.module, lot->delivery.supplier);
    lcm_page_set_title(page, title, subtitle);
}

void lcm_page_take_lot(LcmPage *page, LcmLot **lot)
{
    lcm_lot_free(page->lot);
    page->lot = g_steal_pointer(lot);
}

void lcm_take_array(GPtrArray **field, GPtrArray **array)
{
    g_clear_pointer(field, g_ptr_array_unref);
    *field = g_steal_pointer(array);
}

void lcm_keep_text(char **field, const char *text)
{
    g_autofree char *old = *field;
    *field = text != NULL && *text != '\0' ? g_strdup(text) : NULL;
}

static void constructed(GObject *object)
{
    G_OBJECT_CLASS(lcm_page_parent_class)->constructed(object);
    lcm_labels_adopt(GTK_WIDGET(object));
}

static void finalize(GObject *object)
{
    LcmPage *self = LCM_PAGE(object);
    g_free(self->title);
    g_free(self->subtitle);
    g_free(self->lot_number);
    lcm_lot_free(self->lot);
    g_clear_pointer(&self->items, g_ptr_array_unref);
    lcm_message_unref(self->calibration_warning);
    G_OBJECT_CLASS(lcm_page_parent_class)->finalize(object);
}

static void lcm_page_class_init(LcmPageClass *class)
{
    G_OBJECT_CLASS(class)->constructed = constructed;
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "page");
}

static void lcm_page_init(LcmPage *self)
{
    g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "vexpand", TRUE, "visible", FALSE,
                 NULL);
}
