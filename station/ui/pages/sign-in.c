#include "station/ui/pages/sign-in.h"

#include "station/inspection/people.h"
#include "station/ui/bookmark.h"
#include "station/ui/pages/home.h"
#include "station/ui/pages/inspect.h"
#include "station/ui/prompts/choice.h"

enum { TILE_REM = 14 };

/* What fits beside the main action. */
enum { MOST_LANGUAGE_BUTTONS = 2 };

struct _LcmSignInPage {
    LcmListPage parent;
    GPtrArray *people;
    char *name; /* of the person being added or changed */
    LcmLanguage language;
};

G_DEFINE_FINAL_TYPE(LcmSignInPage, lcm_sign_in_page, LCM_TYPE_LIST_PAGE)

void lcm_sign_in(void *page, const LcmPerson *person)
{
    LcmNavigator *navigator = LCM_PAGE(page)->navigator;
    if (navigator->session->engineer != NULL) {
        lcm_page_notice(page, LCM_TONE_WARNING, "%s", _("Leave the engineer's pages first."));
        return;
    }
    lcm_session_sign_in(navigator->session, person->name, person->language);
    const LcmPage *inspecting = lcm_navigator_find(navigator, LCM_TYPE_INSPECT_PAGE);
    if (inspecting != NULL)
        lcm_bookmark_save(navigator->session, inspecting->lot_number);
    lcm_navigator_retranslate(navigator);
    void *sign_in = lcm_navigator_find(navigator, LCM_TYPE_SIGN_IN_PAGE);
    if (sign_in == NULL)
        lcm_page_notice(page, LCM_TONE_GOOD, _("Signed in as %s"), person->name);
    else if (sign_in == navigator->pages->pdata[0])
        lcm_page_replace(sign_in, lcm_page_new(LCM_TYPE_HOME_PAGE, sign_in));
    else
        lcm_page_close(sign_in);
}

static bool load(void *data, LcmStation *station, GError **error)
{
    return lcm_keep_array(&LCM_SIGN_IN_PAGE(data)->people, lcm_people_list(station, error));
}

static void on_person(void *data, uint32_t index)
{
    lcm_sign_in(data, LCM_SIGN_IN_PAGE(data)->people->pdata[index]);
}

static bool save(void *data, LcmStation *station, GError **error)
{
    const LcmSignInPage *self = data;
    return lcm_people_save(station, self->name, NULL, lcm_language_names()[self->language],
                           error) &&
           load(data, station, error);
}

static void on_saved(void *data)
{
    const LcmSignInPage *self = data;
    const LcmPerson *person = lcm_person_named(self->people, self->name);
    if (person != NULL)
        lcm_sign_in(data, person);
}

static void on_named(void *data, const char *text, G_GNUC_UNUSED int64_t value)
{
    LcmSignInPage *self = data;
    lcm_keep_text(&self->name, text);
    self->language = lcm_ui_language();
    lcm_page_run(self, save, on_saved);
}

static void on_add(void *data, G_GNUC_UNUSED uint32_t index)
{
    lcm_keypad_open(data, &(LcmKeypadRequest){.title = _("Your name"), .entered = on_named});
}

static void on_language(void *data, uint32_t index)
{
    LcmSignInPage *self = data;
    const LcmPage *page = data;
    self->language = (LcmLanguage)index;
    lcm_keep_text(&self->name, page->session->operator_name);
    if (self->name != NULL) {
        lcm_page_run(self, save, on_saved);
        return;
    }
    lcm_ui_set_language(self->language);
    lcm_navigator_retranslate(page->navigator);
}

static void on_other_language(void *data, G_GNUC_UNUSED uint32_t index)
{
    lcm_choose_language(data, lcm_ui_language(), on_language);
}

static void offer_languages(void *data)
{
    if (lcm_language_count() > MOST_LANGUAGE_BUTTONS) {
        lcm_list_add_action(data, "globe", lcm_language_title(lcm_ui_language()), on_other_language,
                            0);
        return;
    }
    for (LcmLanguage language = 0; language < lcm_language_count(); language++)
        lcm_button_set_chosen(
            lcm_list_add_action(data, NULL, lcm_language_title(language), on_language, language),
            language == lcm_ui_language());
}

static void show(void *data)
{
    const LcmSignInPage *self = data;
    const char *name = LCM_PAGE(data)->session->operator_name;
    const LcmPerson *current = lcm_person_named(self->people, name);
    lcm_page_set_title(data, _("Sign in"), _("Tap your name, or scan your badge"));
    lcm_list_clear(data);
    for (uint32_t i = 0; i < self->people->len; i++) {
        const LcmPerson *person = self->people->pdata[i];
        const LcmFaceText text = {.icon = "person",
                                  .text = person->name,
                                  .detail =
                                      person->pin_hash != NULL ? _("Engineer") : _("Operator")};
        lcm_button_set_chosen(lcm_list_add_tile(data, TILE_REM, &text, on_person, i),
                              person == current);
    }
    if (self->people->len == 0)
        lcm_list_show_empty(data, "person", _("Nobody has been added yet"),
                            _("Add your name, and it will be on the records that you make."));
    offer_languages(data);
    /* Once there is an engineer, people are added behind the PIN. */
    if (!lcm_people_have_engineer(self->people))
        lcm_list_set_main_action(data, "plus", _("Add my name"), on_add);
}

static void finalize(GObject *object)
{
    LcmSignInPage *self = LCM_SIGN_IN_PAGE(object);
    g_clear_pointer(&self->people, g_ptr_array_unref);
    g_free(self->name);
    G_OBJECT_CLASS(lcm_sign_in_page_parent_class)->finalize(object);
}

static void lcm_sign_in_page_class_init(LcmSignInPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_sign_in_page_init(G_GNUC_UNUSED LcmSignInPage *self)
{
}
