#include "station/ui/engineer/gate.h"

#include "station/inspection/people.h"

#define CHOOSING_KEY "lcm-choosing-pin"

enum { TILE_REM = 14 };

struct _LcmGatePage {
    LcmListPage parent;
    GType target;
    GPtrArray *people;
    char *name, *pin;
    LcmMessage *refusal;
};

G_DEFINE_FINAL_TYPE(LcmGatePage, lcm_gate_page, LCM_TYPE_LIST_PAGE)

typedef struct {
    LcmEntered chosen;
    char *first;
} Choosing;

static void free_choosing(void *data)
{
    g_free(((Choosing *)data)->first);
    g_free(data);
}

static void ask_pin(void *page, const char *title, const char *hint, LcmEntered entered)
{
    lcm_keypad_open(page,
                    &(LcmKeypadRequest){
                        .keys = LCM_KEYS_PIN, .title = title, .hint = hint, .entered = entered});
}

static void took_new_pin(void *page, const char *text, G_GNUC_UNUSED int64_t value)
{
    Choosing *choosing = g_object_get_data(page, CHOOSING_KEY);
    g_autofree char *first = g_steal_pointer(&choosing->first);
    if (first == NULL) {
        choosing->first = g_strdup(text);
        ask_pin(page, _("New PIN"), _("Type it once more."), took_new_pin);
    } else if (g_str_equal(first, text)) {
        choosing->chosen(page, text, 0);
    } else {
        ask_pin(page, _("New PIN"), _("The two were different. Start again."), took_new_pin);
    }
}

void lcm_pin_choose(void *page, LcmEntered chosen)
{
    g_object_set_data_full(page, CHOOSING_KEY,
                           g_memdup2(&(Choosing){chosen, NULL}, sizeof(Choosing)), free_choosing);
    g_autofree char *hint = g_strdup_printf(
        lcm_ui_plural("Choose %d to %d digit.", "Choose %d to %d digits.", LCM_PIN_MAX_DIGITS),
        LCM_PIN_MIN_DIGITS, LCM_PIN_MAX_DIGITS);
    ask_pin(page, _("New PIN"), hint, took_new_pin);
}

static bool load(void *data, LcmStation *station, GError **error)
{
    return lcm_keep_array(&LCM_GATE_PAGE(data)->people, lcm_people_list(station, error));
}

static void *new_guarded(GType type, void *from)
{
    LcmPage *page = lcm_page_new(type, from);
    page->guarded = true;
    return page;
}

static void took_pin(void *data, const char *text, int64_t value);

static void on_checked(void *data)
{
    LcmGatePage *self = data;
    g_clear_pointer(&self->pin, g_free);
    if (self->refusal != NULL) {
        g_autofree char *refusal = lcm_say(self->refusal);
        ask_pin(self, self->name, refusal, took_pin);
        return;
    }
    lcm_session_set_engineer(LCM_PAGE(self)->session, self->name);
    lcm_page_replace(self, new_guarded(self->target, self));
}

static bool check_pin(void *data, LcmStation *station, G_GNUC_UNUSED GError **error)
{
    LcmGatePage *self = data;
    g_autoptr(GError) refusal = NULL;
    (void)lcm_people_check_pin(station, self->name, self->pin, &refusal);
    lcm_message_replace(&self->refusal, lcm_error_message(refusal));
    return true;
}

static void took_pin(void *data, const char *text, G_GNUC_UNUSED int64_t value)
{
    lcm_keep_text(&LCM_GATE_PAGE(data)->pin, text);
    lcm_page_run(data, check_pin, on_checked);
}

static void on_engineer(void *data, uint32_t index)
{
    LcmGatePage *self = data;
    lcm_keep_text(&self->name, ((const LcmPerson *)self->people->pdata[index])->name);
    ask_pin(self, self->name, _("Enter your PIN."), took_pin);
}

static bool make_engineer(void *data, LcmStation *station, GError **error)
{
    const LcmGatePage *self = data;
    return lcm_people_save(station, self->name, NULL, NULL, error) &&
           lcm_people_set_pin(station, self->name, self->pin, error);
}

static void took_first_pin(void *data, const char *text, G_GNUC_UNUSED int64_t value)
{
    LcmGatePage *self = data;
    lcm_keep_text(&self->name, LCM_PAGE(self)->session->operator_name);
    lcm_keep_text(&self->pin, text);
    lcm_page_run(self, make_engineer, on_checked);
}

static void on_set_pin(void *data, G_GNUC_UNUSED uint32_t index)
{
    lcm_pin_choose(data, took_first_pin);
}

static void show(void *data)
{
    LcmGatePage *self = data;
    lcm_page_set_title(self, _("Engineer"), _("These pages need a PIN"));
    lcm_list_clear(self);
    if (!lcm_people_have_engineer(self->people)) {
        g_autofree char *text = g_strdup_printf(_("Choose a PIN to make %s the first engineer."),
                                                LCM_PAGE(self)->session->operator_name);
        lcm_list_show_empty(self, "lock", _("There is no engineer yet"), text);
        lcm_list_set_main_action(self, "lock", _("Choose a PIN"), on_set_pin);
    }
    for (uint32_t i = 0; i < self->people->len; i++) {
        const LcmPerson *person = self->people->pdata[i];
        if (person->pin_hash != NULL)
            lcm_list_add_tile(self, TILE_REM, &(LcmFaceText){.icon = "lock", .text = person->name},
                              on_engineer, i);
    }
}

void lcm_gate_open(void *from, GType type)
{
    if (LCM_PAGE(from)->session->engineer != NULL) {
        lcm_page_push(new_guarded(type, from));
        return;
    }
    LcmGatePage *self = lcm_page_new(LCM_TYPE_GATE_PAGE, from);
    self->target = type;
    lcm_page_push(self);
}

static void finalize(GObject *object)
{
    LcmGatePage *self = LCM_GATE_PAGE(object);
    g_clear_pointer(&self->people, g_ptr_array_unref);
    g_free(self->name);
    g_free(self->pin);
    lcm_message_unref(self->refusal);
    G_OBJECT_CLASS(lcm_gate_page_parent_class)->finalize(object);
}

static void lcm_gate_page_class_init(LcmGatePageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_gate_page_init(G_GNUC_UNUSED LcmGatePage *self)
{
}
