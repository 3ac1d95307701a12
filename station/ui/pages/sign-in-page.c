#include "station/ui/pages/sign-in-page.h"

#include "station/inspection/people.h"
#include "station/ui/bookmark.h"
#include "station/ui/page-load.h"
#include "station/ui/pages/home-page.h"
#include "station/ui/pages/inspect-page.h"
#include "station/ui/prompts/choice.h"

enum { TILE_REM = 14 };

/* What fits beside the main action. */
enum { MOST_LANGUAGE_BUTTONS = 2 };

struct _LcmSignInPage {
    LcmListPage parent;
};

G_DEFINE_FINAL_TYPE(LcmSignInPage, lcm_sign_in_page, LCM_TYPE_LIST_PAGE)

void lcm_sign_in(LcmPage *page, const LcmPerson *person)
{
    LcmNavigator *navigator = page->navigator;
    if (navigator->session->engineer != NULL) {
        lcm_page_notice(page, LCM_TONE_WARNING, "%s", _("Leave the engineer's pages first."));
        return;
    }
    lcm_session_sign_in(navigator->session, person->name, person->language);
    const LcmPage *inspecting = lcm_navigator_find(navigator, LCM_TYPE_INSPECT_PAGE);
    if (inspecting != NULL)
        lcm_bookmark_save(navigator->session, inspecting->lot_number);
    lcm_navigator_retranslate(navigator);
    LcmPage *sign_in = lcm_navigator_find(navigator, LCM_TYPE_SIGN_IN_PAGE);
    if (sign_in == NULL)
        lcm_page_notice(page, LCM_TONE_GOOD, _("Signed in as %s"), person->name);
    else if (sign_in == navigator->pages->pdata[0])
        lcm_page_replace(sign_in, lcm_page_new(LCM_TYPE_HOME_PAGE, sign_in));
    else
        lcm_page_close(sign_in);
}

static void on_person(LcmPage *page, uint32_t index)
{
    lcm_sign_in(page, page->items->pdata[index]);
}

typedef struct {
    char *name;
    LcmLanguage language;
    GPtrArray *people;
} Saving;

static void clear_saving(void *work)
{
    Saving *saving = work;
    g_free(saving->name);
    g_clear_pointer(&saving->people, g_ptr_array_unref);
}

static bool save(void *work, LcmStation *station, GError **error)
{
    Saving *saving = work;
    if (lcm_people_save(station, saving->name, NULL, lcm_language_names()[saving->language], error))
        saving->people = lcm_people_list(station, error);
    return saving->people != NULL;
}

static void on_saved(LcmPage *page, void *work)
{
    Saving *saving = work;
    lcm_take_array(&page->items, &saving->people);
    const LcmPerson *person = lcm_person_named(page->items, saving->name);
    if (person != NULL)
        lcm_sign_in(page, person);
}

static void save_and_sign_in(LcmPage *page, const char *name, LcmLanguage language)
{
    static const LcmTaskType type = {sizeof(Saving), save, clear_saving, .done = on_saved};
    lcm_page_run(page, &type, &(Saving){g_strdup(name), language, NULL});
}

static void on_named(LcmPage *page, const char *text, G_GNUC_UNUSED int64_t value)
{
    save_and_sign_in(page, text, lcm_ui_language());
}

static void on_add(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    lcm_keypad_open(page, &(LcmKeypadRequest){.title = _("Your name"), .entered = on_named});
}

static void on_language(LcmPage *page, uint32_t language)
{
    if (page->session->operator_name != NULL) {
        save_and_sign_in(page, page->session->operator_name, language);
        return;
    }
    lcm_ui_set_language(language);
    lcm_navigator_retranslate(page->navigator);
}

static void on_other_language(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    lcm_choose_language(page, lcm_ui_language(), on_language);
}

static void offer_languages(LcmPage *page)
{
    if (lcm_language_count() > MOST_LANGUAGE_BUTTONS) {
        lcm_list_add_action(page, "globe", lcm_language_title(lcm_ui_language()), on_other_language,
                            0);
        return;
    }
    for (LcmLanguage language = 0; language < lcm_language_count(); language++)
        lcm_button_set_chosen(
            lcm_list_add_action(page, NULL, lcm_language_title(language), on_language, language),
            language == lcm_ui_language());
}

static void show(LcmPage *page)
{
    const char *name = page->session->operator_name;
    const LcmPerson *current = lcm_person_named(page->items, name);
    lcm_page_set_title(page, _("Sign in"), _("Tap your name, or scan your badge"));
    lcm_list_clear(page);
    for (uint32_t i = 0; i < page->items->len; i++) {
        const LcmPerson *person = page->items->pdata[i];
        const LcmFaceText text = {.icon = "person",
                                  .text = person->name,
                                  .detail =
                                      person->pin_hash != NULL ? _("Engineer") : _("Operator")};
        lcm_button_set_chosen(lcm_list_add_tile(page, TILE_REM, &text, on_person, i),
                              person == current);
    }
    if (page->items->len == 0)
        lcm_list_show_empty(page, "person", _("Nobody has been added yet"),
                            _("Add your name, and it will be on the records that you make."));
    offer_languages(page);
    /* Once there is an engineer, people are added behind the PIN. */
    if (!lcm_people_have_engineer(page->items))
        lcm_list_set_main_action(page, "plus", _("Add my name"), on_add);
}

static void lcm_sign_in_page_class_init(LcmSignInPageClass *class)
{

    LCM_PAGE_CLASS(class)->load = lcm_page_load_people;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_sign_in_page_init(G_GNUC_UNUSED LcmSignInPage *self)
{
}
