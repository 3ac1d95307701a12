#include "station/ui/prompts/dialog.h"

#include "station/ui/texture.h"
#include "station/ui/widgets/icon.h"
#include "station/ui/widgets/module-view.h"

enum { MOST_BUTTONS = 4, WIDTH_REM = 38 };

typedef struct {
    LcmPicked picked;
    uint32_t index;
} Response;

struct _LcmDialog {
    LcmPage parent;
    GtkWidget *clamp, *icon, *heading, *text, *drawing, *picture, *buttons;
    LcmPage *owner;
    const char *english_heading;
    LcmPageCall dismissed;
    uint32_t count;
    Response responses[MOST_BUTTONS];
};

G_DEFINE_FINAL_TYPE(LcmDialog, lcm_dialog, LCM_TYPE_PAGE)

LcmDialog *lcm_dialog_open(LcmPage *page, LcmTone tone, const char *heading, const char *text)
{
    LcmDialog *self = LCM_DIALOG(lcm_page_new(LCM_TYPE_DIALOG, page));
    self->owner = page;
    self->english_heading = heading;
    lcm_icon_set(self->icon, tone == LCM_TONE_BUSY ? "question" : lcm_tone_icon(tone));
    lcm_widget_set_tone(self->icon, tone);
    lcm_label_set(self->text, text);
    lcm_page_push(LCM_PAGE(self));
    return self;
}

static void respond(LcmPage *page, uint32_t index)
{
    LcmDialog *self = LCM_DIALOG(page);
    const Response *response = &self->responses[index];
    self->dismissed = NULL;
    lcm_page_close(page);
    if (response->picked != NULL)
        response->picked(self->owner, response->index);
}

void lcm_dialog_add(LcmDialog *self, const char *text, const char *style, LcmPicked picked,
                    uint32_t index)
{
    g_return_if_fail(self->count < MOST_BUTTONS);
    GtkWidget *button = lcm_button_new(LCM_FACE_TILE, &(LcmFaceText){.text = text});
    lcm_labels_adopt(button);
    if (style != NULL)
        gtk_widget_add_css_class(button, style);
    lcm_button_on_tap(button, respond, LCM_PAGE(self), self->count);
    self->responses[self->count++] = (Response){picked, index};
    gtk_box_append(GTK_BOX(self->buttons), button);
}

void lcm_dialog_on_dismissal(LcmDialog *self, LcmPageCall dismissed)
{
    self->dismissed = dismissed;
}

void lcm_dialog_set_drawing(LcmDialog *self, const LcmGlass *glass, const LcmDots *dots)
{
    lcm_module_view_set(self->drawing,
                        &(LcmDrawing){.glass = glass, .framing = LCM_FRAMING_GLASS, .dots = dots},
                        _("As it should look"));
    gtk_widget_set_visible(self->drawing, TRUE);
}

void lcm_dialog_set_picture(LcmDialog *self, const LcmFrame *frame)
{
    g_autoptr(LcmPicture) picture = lcm_picture_new(frame);
    g_autoptr(GdkTexture) texture = lcm_texture_new(picture);
    gtk_picture_set_paintable(GTK_PICTURE(self->picture), GDK_PAINTABLE(texture));
    gtk_picture_set_alternative_text(GTK_PICTURE(self->picture), _("The camera's picture"));
    gtk_widget_set_visible(self->picture, TRUE);
}

LcmDialog *lcm_dialog_tell(LcmPage *page, LcmTone tone, const char *heading, const char *text)
{
    LcmDialog *self = lcm_dialog_open(page, tone, heading, text);
    lcm_dialog_add(self, N_("OK"), "primary", NULL, 0);
    return self;
}

LcmDialog *lcm_dialog_for_error(LcmPage *page, const GError *error)
{
    const char *heading = N_("That cannot be done");
    const char *advice = "";
    if (g_error_matches(error, LCM_ERROR, LCM_ERROR_FIXTURE)) {
        heading = N_("The fixture needs attention");
    } else if (g_error_matches(error, LCM_ERROR, LCM_ERROR_STORAGE)) {
        heading = N_("The disk needs attention");
        advice =
            _("Nothing already stored is lost. Free some space or check the disk, then try again.");
    }
    g_autofree char *message = lcm_say_error(error);
    g_autofree char *text = g_strchomp(g_strconcat(message, "\n\n", advice, NULL));
    LcmDialog *self = lcm_dialog_open(page, LCM_TONE_WARNING, heading, text);
    lcm_dialog_add(self, N_("Close"), NULL, NULL, 0);
    return self;
}

void lcm_dialog_for_outcome(LcmPage *page, const GError *error, const char *success)
{
    if (error == NULL)
        lcm_page_notice(page, LCM_TONE_GOOD, "%s", success);
    else if (!g_error_matches(error, LCM_ERROR, LCM_ERROR_CANCELLED))
        lcm_dialog_for_error(page, error);
}

static void show(LcmPage *page)
{
    LcmDialog *self = LCM_DIALOG(page);
    lcm_label_set(self->heading, _(self->english_heading));
    g_object_set(self->clamp, "maximum-size", lcm_rem(WIDTH_REM), "tightening-threshold",
                 lcm_rem(WIDTH_REM), NULL);
}

static void closed(LcmPage *page)
{
    const LcmDialog *self = LCM_DIALOG(page);
    if (self->dismissed != NULL)
        self->dismissed(self->owner);
}

static void lcm_dialog_class_init(LcmDialogClass *class)
{
    LCM_PAGE_CLASS(class)->show = show;
    LCM_PAGE_CLASS(class)->closed = closed;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_DIALOG);
    lcm_class_set_template(class, "prompts/dialog");
    LCM_BIND(LcmDialog, clamp);
    LCM_BIND(LcmDialog, icon);
    LCM_BIND(LcmDialog, heading);
    LCM_BIND(LcmDialog, text);
    LCM_BIND(LcmDialog, drawing);
    LCM_BIND(LcmDialog, picture);
    LCM_BIND(LcmDialog, buttons);
}

static void lcm_dialog_init(LcmDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->parent.kind = LCM_PAGE_DIALOG;
}
