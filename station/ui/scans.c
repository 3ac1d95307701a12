#include "station/ui/scans.h"

#include "station/inspection/people.h"
#include "station/ui/pages/new-lot.h"
#include "station/ui/pages/sign-in.h"
#include "station/ui/prompts/dialog.h"
#include "textio/words.h"

typedef struct {
    LcmPage *page;       /* the top one */
    LcmPage *inspecting; /* the highest that has an open lot, or NULL */
    char *text;
    GPtrArray *people;
    LcmCarton *carton;
    GPtrArray *warning; /* LcmMessage */
} Scan;

static void free_scan(void *data)
{
    g_autofree Scan *scan = data;
    g_free(scan->text);
    g_clear_pointer(&scan->people, g_ptr_array_unref);
    g_clear_pointer(&scan->carton, lcm_carton_free);
    g_clear_pointer(&scan->warning, g_ptr_array_unref);
}

static bool look_up(void *data, LcmStation *station, GError **error)
{
    Scan *scan = data;
    const LcmConfig *config = lcm_station_config(station);
    const bool is_label = lcm_scan_is_label(scan->text);
    lcm_carton_free(scan->carton);
    scan->carton = is_label ? lcm_carton_from_label(config, scan->text, error)
                            : lcm_carton_from_code(config, scan->text);
    if (is_label && scan->carton == NULL)
        return false;
    if (scan->carton == NULL)
        return lcm_keep_array(&scan->people, lcm_people_list(station, error));
    if (scan->inspecting == NULL)
        return true;
    return lcm_lot_check_part(station, scan->inspecting->lot, scan->carton->part, &scan->warning,
                              error);
}

static void use_badge(const Scan *scan)
{
    for (uint32_t i = 0; i < scan->people->len; i++) {
        const LcmPerson *person = scan->people->pdata[i];
        if (person->badge != NULL && lcm_words_equal(person->badge, scan->text)) {
            lcm_sign_in(scan->page, person);
            return;
        }
    }
    lcm_page_notice(scan->page, LCM_TONE_WARNING, "%s",
                    _("That is not a carton label, a badge or a known part."));
}

static void report_part(const Scan *scan)
{
    const char *code = scan->carton->delivery.code;
    const char *lot_code = scan->inspecting->lot->delivery.code;
    if (scan->warning == NULL && lcm_carton_is_of_other_lot(scan->carton, scan->inspecting->lot)) {
        g_autofree char *text = g_strdup_printf(
            _("The part is right, but this label is from the supplier's lot %s, not %s."), code,
            lot_code);
        lcm_dialog_tell(scan->page, LCM_TONE_WARNING, N_("Another lot"), text);
        return;
    }
    if (scan->warning == NULL) {
        lcm_page_notice(scan->page, LCM_TONE_GOOD, _("The label is for this lot's part, %s."),
                        scan->inspecting->lot->delivery.module);
        return;
    }

    g_autofree char *warning = lcm_say_all(scan->warning);
    g_autofree char *text = g_strdup_printf("%s\n\n%s", warning,
                                            _("Set this carton aside, and draw no units from it."));
    lcm_dialog_tell(scan->page, LCM_TONE_BAD, N_("Mixed product"), text);
}

static void start_lot(const Scan *scan)
{
    LcmNavigator *navigator = scan->page->navigator;
    if (scan->page->session->operator_name == NULL)
        lcm_page_notice(scan->page, LCM_TONE_WARNING, "%s",
                        _("Sign in first, then scan the label again."));
    else if (lcm_navigator_is_at_bench(navigator))
        lcm_page_notice(scan->page, LCM_TONE_WARNING, "%s",
                        _("The fixture is in use. Go back first, then scan the label again."));
    else
        lcm_new_lot_from_carton(scan->page, scan->carton);
}

static void act(void *data)
{
    const Scan *scan = data;
    if (scan->carton == NULL)
        use_badge(scan);
    else if (scan->inspecting != NULL)
        report_part(scan);
    else
        start_lot(scan);
    lcm_page_show(scan->page);
}

void lcm_scans_handle(LcmNavigator *navigator, const char *text)
{
    LcmPage *top = lcm_navigator_top(navigator);
    if (top == NULL || navigator->session->runner == NULL)
        return;
    Scan *scan = g_new(Scan, 1);
    *scan = (Scan){.page = top, .text = g_strdup(text)};
    for (uint32_t i = 0; i < navigator->pages->len; i++) {
        LcmPage *page = navigator->pages->pdata[i];
        if (page->lot != NULL && page->lot->number != NULL && page->lot->state == LCM_LOT_OPEN)
            scan->inspecting = page;
    }
    g_object_set_data_full(G_OBJECT(top), "scan", scan, free_scan);
    lcm_page_run_with(top, look_up, act, scan);
}
