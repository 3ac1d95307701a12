#include "station/ui/engineer/people.h"

#include "station/inspection/people.h"
#include "station/ui/engineer/gate.h"
#include "station/ui/prompts/choice.h"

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
    GPtrArray *people;
    char *name, *text; /* who is being changed, and to what */
    Change change;
};

G_DEFINE_FINAL_TYPE(LcmPeoplePage, lcm_people_page, LCM_TYPE_LIST_PAGE)

static bool load(void *data, LcmStation *station, GError **error)
{
    return lcm_keep_array(&LCM_PEOPLE_PAGE(data)->people, lcm_people_list(station, error));
}

static bool store(void *data, LcmStation *station, GError **error)
{
    const LcmPeoplePage *self = data;
    switch (self->change) {
    case CHANGE_BADGE:
        return lcm_people_save(station, self->name, self->text != NULL ? self->text : "", NULL,
                               error);
    case CHANGE_LANGUAGE:
        return lcm_people_save(station, self->name, NULL, self->text, error);
    case CHANGE_PIN:
    case CHANGE_NO_PIN:
        return lcm_people_set_pin(station, self->name, self->text, error);
    case CHANGE_REMOVE:
        return lcm_people_remove(station, self->name, error);
    case CHANGE_ADD:
        return lcm_people_save(station, self->text, NULL, NULL, error);
    }
    g_return_val_if_reached(false);
}

static void took_text(void *data, const char *text, G_GNUC_UNUSED int64_t value)
{
    lcm_keep_text(&LCM_PEOPLE_PAGE(data)->text, text);
    lcm_page_run(data, store, lcm_page_refresh);
}

static void took_language(void *data, uint32_t language)
{
    took_text(data, lcm_language_names()[language], 0);
}

static void on_change(void *data, uint32_t change)
{
    LcmPeoplePage *self = data;
    const LcmPerson *person = lcm_person_named(self->people, self->name);
    self->change = (Change)change;
    if (change == CHANGE_ADD)
        lcm_keypad_open(self, &(LcmKeypadRequest){.title = _("Name"), .entered = took_text});
    else if (change == CHANGE_BADGE)
        lcm_keypad_open(self,
                        &(LcmKeypadRequest){.title = _("Badge"),
                                            .hint = _("Scan it now, or leave this empty for none"),
                                            .optional = true,
                                            .entered = took_text});
    else if (change == CHANGE_PIN)
        lcm_pin_choose(self, took_text);
    else if (change == CHANGE_LANGUAGE)
        lcm_choose_language(self, lcm_language_named(person->language), took_language);
    else
        took_text(self, NULL, 0);
}

static void on_person(void *data, uint32_t index)
{
    LcmPeoplePage *self = data;
    const LcmPerson *person = self->people->pdata[index];
    /* With no engineer left, anyone could choose a PIN. */
    const bool is_self = g_str_equal(person->name, LCM_PAGE(self)->session->engineer);
    lcm_keep_text(&self->name, person->name);
    LcmChoice *choice = lcm_choice_open(self, person->name, on_change);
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

static void on_add(void *data, G_GNUC_UNUSED uint32_t index)
{
    on_change(data, CHANGE_ADD);
}

static void show(void *data)
{
    LcmPeoplePage *self = data;
    lcm_page_set_title(self, _("People"), NULL);
    lcm_list_clear(self);
    for (uint32_t i = 0; i < self->people->len; i++) {
        const LcmPerson *person = self->people->pdata[i];
        const bool is_engineer = person->pin_hash != NULL;
        g_autofree char *detail = lcm_join(is_engineer ? _("Engineer") : _("Operator"),
                                           lcm_language_title(lcm_language_named(person->language)),
                                           person->badge != NULL ? _("Badge") : NULL);
        lcm_list_add_tile(
            self, TILE_REM,
            &(LcmFaceText){is_engineer ? "lock" : "person", person->name, detail, NULL, 0},
            on_person, i);
    }
    lcm_list_set_main_action(self, "plus", _("Add a person"), on_add);
}

static void finalize(GObject *object)
{
    LcmPeoplePage *self = LCM_PEOPLE_PAGE(object);
    g_clear_pointer(&self->people, g_ptr_array_unref);
    g_free(self->name);
    g_free(self->text);
    G_OBJECT_CLASS(lcm_people_page_parent_class)->finalize(object);
}

static void lcm_people_page_class_init(LcmPeoplePageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_people_page_init(G_GNUC_UNUSED LcmPeoplePage *self)
{
}
