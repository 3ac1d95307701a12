#include "station/ui/engineer/pin-page.h"

#include "station/inspection/people.h"
#include "station/ui/page-load.h"
#include "station/ui/prompts/pin.h"

enum { TILE_REM = 14 };

struct _LcmPinPage {
    LcmListPage parent;
    GType target;
    LcmPage *owner; /* these two, where one thing is to be approved and no page opened */
    LcmApproved approved;
    char *name;
};

G_DEFINE_FINAL_TYPE(LcmPinPage, lcm_pin_page, LCM_TYPE_LIST_PAGE)

static LcmPage *new_guarded(GType type, LcmPage *from)
{
    LcmPage *page = lcm_page_new(type, from);
    page->guarded = true;
    return page;
}

static void took_pin(LcmPage *page, const char *text, int64_t value);

typedef struct {
    char *name, *pin;
    LcmMessage *refusal;
} Checking;

static void clear_checking(void *work)
{
    Checking *checking = work;
    g_free(checking->name);
    g_free(checking->pin);
    lcm_message_unref(checking->refusal);
}

static void on_checked(LcmPage *page, void *work)
{
    const Checking *checking = work;
    if (checking->refusal != NULL) {
        g_autofree char *refusal = lcm_say(checking->refusal);
        lcm_pin_ask(page, checking->name, refusal, took_pin);
        return;
    }
    const LcmPinPage *self = LCM_PIN_PAGE(page);
    if (self->approved != NULL) {
        lcm_page_close(page);
        self->approved(self->owner, checking->name);
        return;
    }
    lcm_session_set_engineer(page->session, checking->name);
    lcm_page_replace(page, new_guarded(self->target, page));
}

static bool check_pin(void *work, LcmStation *station, G_GNUC_UNUSED GError **error)
{
    Checking *checking = work;
    g_autoptr(GError) refusal = NULL;
    if (!lcm_people_check_pin(station, checking->name, checking->pin, &refusal))
        checking->refusal = lcm_error_message(refusal);
    return true;
}

static void took_pin(LcmPage *page, const char *text, G_GNUC_UNUSED int64_t value)
{
    static const LcmTaskType type = {sizeof(Checking), check_pin, clear_checking,
                                     .done = on_checked};
    lcm_page_run(page, &type,
                 &(Checking){g_strdup(LCM_PIN_PAGE(page)->name), g_strdup(text), NULL});
}

static void on_engineer(LcmPage *page, uint32_t index)
{
    LcmPinPage *self = LCM_PIN_PAGE(page);
    lcm_keep_text(&self->name, ((const LcmPerson *)page->items->pdata[index])->name);
    lcm_pin_ask(page, self->name, _("Enter your PIN."), took_pin);
}

static bool make_engineer(void *work, LcmStation *station, GError **error)
{
    const Checking *checking = work;
    return lcm_people_save(station, checking->name, NULL, NULL, error) &&
           lcm_people_set_pin(station, checking->name, checking->pin, error);
}

static void took_first_pin(LcmPage *page, const char *text, G_GNUC_UNUSED int64_t value)
{
    static const LcmTaskType type = {sizeof(Checking), make_engineer, clear_checking,
                                     .done = on_checked};
    lcm_page_run(page, &type,
                 &(Checking){g_strdup(page->session->operator_name), g_strdup(text), NULL});
}

static void on_set_pin(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    lcm_pin_choose(page, took_first_pin);
}

static void show(LcmPage *page)
{
    lcm_page_set_title(page, _("Engineer"),
                       LCM_PIN_PAGE(page)->approved != NULL ? _("This needs an engineer's PIN")
                                                            : _("These pages need a PIN"));
    lcm_list_clear(page);
    if (!lcm_people_have_engineer(page->items)) {
        g_autofree char *text = g_strdup_printf(_("Choose a PIN to make %s the first engineer."),
                                                page->session->operator_name);
        lcm_list_show_empty(page, "lock", _("There is no engineer yet"), text);
        lcm_list_set_main_action(page, "lock", _("Choose a PIN"), on_set_pin);
    }
    for (uint32_t i = 0; i < page->items->len; i++) {
        const LcmPerson *person = page->items->pdata[i];
        if (person->pin_hash != NULL)
            lcm_list_add_tile(page, TILE_REM, &(LcmFaceText){.icon = "lock", .text = person->name},
                              on_engineer, i);
    }
}

void lcm_page_open_behind_pin(LcmPage *from, GType type)
{
    if (from->session->engineer != NULL) {
        lcm_page_push(new_guarded(type, from));
        return;
    }
    LcmPinPage *self = LCM_PIN_PAGE(lcm_page_new(LCM_TYPE_PIN_PAGE, from));
    self->target = type;
    lcm_page_push(LCM_PAGE(self));
}

void lcm_page_ask_approval(LcmPage *from, LcmApproved approved)
{
    LcmPinPage *self = LCM_PIN_PAGE(lcm_page_new(LCM_TYPE_PIN_PAGE, from));
    LCM_PAGE(self)->kind = LCM_PAGE_PROMPT;
    self->owner = from;
    self->approved = approved;
    lcm_page_push(LCM_PAGE(self));
}

static void finalize(GObject *object)
{
    LcmPinPage *self = LCM_PIN_PAGE(object);
    g_free(self->name);

    G_OBJECT_CLASS(lcm_pin_page_parent_class)->finalize(object);
}

static void lcm_pin_page_class_init(LcmPinPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->load = lcm_page_load_people;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_pin_page_init(G_GNUC_UNUSED LcmPinPage *self)
{
}
