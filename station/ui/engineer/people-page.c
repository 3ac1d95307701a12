#include "station/ui/engineer/people-page.h"

#include "station/inspection/people.h"
#include "station/ui/page-load.h"
#include "station/ui/prompts/choice.h"
#include "station/ui/prompts/pin.h"

enum { TILE_REM = 20 };

typedef enum {
    CHANGE_BADGE,
    CHANGE_LANGUAGE,
    CHANGE_PIN,
    CHANGE_NO_PIN,
    CHANGE_REMOVE,
    CHANGE_ADD,
} Change;

struct _LcmPeoplePage {
    LcmListPage parent;

    char *name; /* of the person being changed */
    Change change;
};

G_DEFINE_FINAL_TYPE(LcmPeoplePage, lcm_people_page, LCM_TYPE_LIST_PAGE)

typedef struct {
    Change change;
    char *name, *text;
} Changing;

static void clear_changing(void *work)
{
    Changing *changing = work;
    g_free(changing->name);
    g_free(changing->text);
}

static bool store(void *work, LcmStation *station, GError **error)
{
    const Changing *changing = work;
    switch (changing->change) {
    case CHANGE_BADGE:
        return lcm_people_save(station, changing->name,
                               changing->text != NULL ? changing->text : "", NULL, error);
    case CHANGE_LANGUAGE:
        return lcm_people_save(station, changing->name, NULL, changing->text, error);
    case CHANGE_PIN:
    case CHANGE_NO_PIN:
        return lcm_people_set_pin(station, changing->name, changing->text, error);
    case CHANGE_REMOVE:
        return lcm_people_remove(station, changing->name, error);
    case CHANGE_ADD:
        return lcm_people_save(station, changing->text, NULL, NULL, error);
    }
    g_return_val_if_reached(false);
}

static void took_text(LcmPage *page, const char *text, G_GNUC_UNUSED int64_t value)
{
    static const LcmTaskType type = {sizeof(Changing), store, .clear = clear_changing};
    const LcmPeoplePage *self = LCM_PEOPLE_PAGE(page);
    lcm_page_run(page, &type, &(Changing){self->change, g_strdup(self->name), g_strdup(text)});
}

static void took_language(LcmPage *page, uint32_t language)
{
    took_text(page, lcm_language_names()[language], 0);
}

static void on_change(LcmPage *page, uint32_t change)
{
    LcmPeoplePage *self = LCM_PEOPLE_PAGE(page);
    const LcmPerson *person = lcm_person_named(page->items, self->name);
    self->change = (Change)change;
    if (change == CHANGE_ADD)
        lcm_keypad_open(page, &(LcmKeypadRequest){.title = _("Name"), .entered = took_text});
    else if (change == CHANGE_BADGE)
        lcm_keypad_open(page,
                        &(LcmKeypadRequest){.title = _("Badge"),
                                            .hint = _("Scan it now, or leave this empty for none"),
                                            .optional = true,
                                            .entered = took_text});
    else if (change == CHANGE_PIN)
        lcm_pin_choose(page, took_text);
    else if (change == CHANGE_LANGUAGE)
        lcm_choose_language(page, lcm_language_named(person->language), took_language);
    else
        took_text(page, NULL, 0);
}

static void on_person(LcmPage *page, uint32_t index)
{
    LcmPeoplePage *self = LCM_PEOPLE_PAGE(page);
    const LcmPerson *person = page->items->pdata[index];
    /* With no engineer left, anyone could choose a PIN. */
    const bool is_self = g_str_equal(person->name, page->session->engineer);
    lcm_keep_text(&self->name, person->name);
    LcmChoice *choice = lcm_choice_open(page, person->name, on_change);
    lcm_choice_add(choice,
                   &(LcmFaceText){.icon = "scan", .text = _("Badge"), .detail = person->badge},
                   CHANGE_BADGE);
    lcm_choice_add(
        choice,
        &(LcmFaceText){.icon = "globe",
                       .text = _("Change the language"),
                       .detail = lcm_language_title(lcm_language_named(person->language))},
        CHANGE_LANGUAGE);
    lcm_choice_add(
        choice,
        &(LcmFaceText){.icon = "lock",
                       .text = person->pin_hash != NULL ? _("New PIN") : _("Make an engineer")},
        CHANGE_PIN);
    if (person->pin_hash != NULL && !is_self)
        lcm_choice_add(choice, &(LcmFaceText){.icon = "person", .text = _("Make an operator")},
                       CHANGE_NO_PIN);
    if (!is_self)
        lcm_choice_add(choice,
                       &(LcmFaceText){"cross", _("Remove"), _("The name stays on old records"),
                                      NULL, LCM_TONE_BAD},
                       CHANGE_REMOVE);
}

static void on_add(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    on_change(page, CHANGE_ADD);
}

static void show(LcmPage *page)
{
    lcm_page_set_title(page, _("People"), NULL);
    lcm_list_clear(page);
    for (uint32_t i = 0; i < page->items->len; i++) {
        const LcmPerson *person = page->items->pdata[i];
        const bool is_engineer = person->pin_hash != NULL;
        g_autofree char *detail = lcm_join(is_engineer ? _("Engineer") : _("Operator"),
                                           lcm_language_title(lcm_language_named(person->language)),
                                           person->badge != NULL ? _("Badge") : NULL);
        lcm_list_add_tile(
            page, TILE_REM,
            &(LcmFaceText){is_engineer ? "lock" : "person", person->name, detail, NULL, 0},
            on_person, i);
    }
    lcm_list_set_main_action(page, "plus", _("Add a person"), on_add);
}

static void finalize(GObject *object)
{
    LcmPeoplePage *self = LCM_PEOPLE_PAGE(object);
    g_free(self->name);

    G_OBJECT_CLASS(lcm_people_page_parent_class)->finalize(object);
}

static void lcm_people_page_class_init(LcmPeoplePageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->load = lcm_page_load_people;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_people_page_init(G_GNUC_UNUSED LcmPeoplePage *self)
{
}
