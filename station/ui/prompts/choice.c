#include "station/ui/prompts/choice.h"

#define REASON_KEY "lcm-reason-request"

enum { TILE_REM = 20 };

struct _LcmChoice {
    LcmListPage parent;
    LcmPage *owner;
    LcmPicked picked;
    GStrv usual;
    LcmEntered entered;
};

G_DEFINE_FINAL_TYPE(LcmChoice, lcm_choice, LCM_TYPE_LIST_PAGE)

LcmChoice *lcm_choice_open(LcmPage *page, const char *title, LcmPicked picked)
{
    LcmChoice *self = LCM_CHOICE(lcm_page_new(LCM_TYPE_CHOICE, page));
    self->owner = page;
    self->picked = picked;
    lcm_page_set_title(LCM_PAGE(self), title, page->lot != NULL ? page->subtitle : NULL);
    lcm_list_clear(LCM_PAGE(self));
    lcm_page_push(LCM_PAGE(self));
    return self;
}

static void pick(LcmPage *page, uint32_t index)
{
    LcmChoice *self = LCM_CHOICE(page);
    lcm_page_close(page);
    if (self->usual == NULL)
        self->picked(self->owner, index);
    else if (self->usual[index] != NULL)
        self->entered(self->owner, self->usual[index], 0);
    else
        lcm_keypad_open(self->owner,
                        &(LcmKeypadRequest){.title = page->title, .entered = self->entered});
}

GtkWidget *lcm_choice_add(LcmChoice *self, const LcmFaceText *text, uint32_t index)
{
    GtkWidget *tile = lcm_list_add_tile(LCM_PAGE(self), TILE_REM, text, pick, index);
    lcm_button_set_shape(tile, LCM_FACE_ROW);
    return tile;
}

void lcm_choose_module(LcmPage *page, LcmPicked picked)
{
    const GPtrArray *modules = page->session->modules;
    LcmChoice *self = lcm_choice_open(page, _("Which part?"), picked);
    for (uint32_t i = 0; i < modules->len; i++) {
        const LcmModule *module = modules->pdata[i];
        g_autofree char *size =
            g_strdup_printf("%u × %u", module->glass.columns, module->glass.rows);
        const char *colour =
            module->backlight_colour != lcm_not_stated ? _(module->backlight_colour) : NULL;
        g_autofree char *detail = lcm_join(module->maker, size, colour);
        lcm_choice_add(self,
                       &(LcmFaceText){.icon = "module", .text = module->part, .detail = detail}, i);
    }
}

void lcm_choose_language(LcmPage *page, LcmLanguage current, LcmPicked picked)
{
    const uint32_t count = lcm_language_count();
    const uint32_t others = count - 1;
    if (others <= 1) {
        picked(page, (current + 1) % count);
        return;
    }
    LcmChoice *self = lcm_choice_open(page, _("Language"), picked);
    for (LcmLanguage each = 0; each < count; each++)
        lcm_button_set_chosen(
            lcm_choice_add(self, &(LcmFaceText){.icon = "globe", .text = lcm_language_title(each)},
                           each),
            each == current);
}

void lcm_choose_text(LcmPage *page, const char *title, const char *const *usual, LcmEntered entered)
{
    LcmChoice *self = lcm_choice_open(page, title, NULL);
    const uint32_t count = g_strv_length((GStrv)usual);
    self->usual = g_new0(char *, count + 1);
    self->entered = entered;
    for (uint32_t i = 0; i < count; i++) {
        self->usual[i] = g_strdup(usual[i]);
        lcm_choice_add(self, &(LcmFaceText){.text = self->usual[i]}, i);
    }
    lcm_choice_add(self, &(LcmFaceText){.icon = "plus", .text = _("Type another")}, count);
}

/* It stays with the page that asked, which outlasts the list and the keys. */
typedef struct {
    const LcmPhrase *usual;
    uint32_t count;
    char *title;
    LcmReasonGiven given;
} ReasonRequest;

static void free_reason_request(void *data)
{
    g_free(((ReasonRequest *)data)->title);
    g_free(data);
}

static void give_reason(LcmPage *page, LcmMessage *taken)
{
    g_autoptr(LcmMessage) reason = taken;
    const ReasonRequest *request = g_object_get_data(G_OBJECT(page), REASON_KEY);
    request->given(page, reason);
}

static void took_typed_reason(LcmPage *page, const char *text, G_GNUC_UNUSED int64_t value)
{
    give_reason(page, lcm_message_verbatim(text));
}

static void picked_reason(LcmPage *page, uint32_t index)
{
    const ReasonRequest *request = g_object_get_data(G_OBJECT(page), REASON_KEY);
    if (index < request->count)
        give_reason(page, lcm_message_of(&request->usual[index]));
    else
        lcm_keypad_open(page,
                        &(LcmKeypadRequest){.title = request->title, .entered = took_typed_reason});
}

void lcm_choose_reason(LcmPage *page, const char *title, const LcmPhrase *usual,
                       LcmReasonGiven given)
{
    ReasonRequest *request = g_new(ReasonRequest, 1);
    *request = (ReasonRequest){usual, 0, g_strdup(title), given};
    g_object_set_data_full(G_OBJECT(page), REASON_KEY, request, free_reason_request);
    LcmChoice *self = lcm_choice_open(page, title, picked_reason);
    for (; usual[request->count].id != NULL; request->count++) {
        g_autoptr(LcmMessage) reason = lcm_message_of(&usual[request->count]);
        g_autofree char *text = lcm_say(reason);
        lcm_choice_add(self, &(LcmFaceText){.text = text}, request->count);
    }
    lcm_choice_add(self, &(LcmFaceText){.icon = "plus", .text = _("Type another")}, request->count);
}

static void finalize(GObject *object)
{
    g_strfreev(LCM_CHOICE(object)->usual);
    G_OBJECT_CLASS(lcm_choice_parent_class)->finalize(object);
}

static void lcm_choice_class_init(LcmChoiceClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void lcm_choice_init(LcmChoice *self)
{
    LCM_PAGE(self)->kind = LCM_PAGE_PROMPT;
}
