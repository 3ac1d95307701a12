#include "station/ui/scans.h"

#include "station/inspection/people.h"
#include "station/ui/page-task.h"
#include "station/ui/pages/new-lot-page.h"
#include "station/ui/pages/sign-in-page.h"
#include "station/ui/prompts/dialog.h"
#include "textio/words.h"

typedef struct {
    char *text;
    char *lot_number; /* of the lot being inspected, or NULL */
    LcmLot *lot;
    GPtrArray *people;
    LcmCarton *carton;
    GPtrArray *warning; /* LcmMessage */
} Scan;

static void clear_scan(void *work)
{
    Scan *scan = work;
    g_free(scan->lot_number);
    lcm_lot_free(scan->lot);
    g_free(scan->text);
    g_clear_pointer(&scan->people, g_ptr_array_unref);
    g_clear_pointer(&scan->carton, lcm_carton_free);
    g_clear_pointer(&scan->warning, g_ptr_array_unref);
}

static bool look_up(void *work, LcmStation *station, GError **error)
{
    Scan *scan = work;
    const LcmConfig *config = lcm_station_config(station);
    const bool is_label = lcm_scan_is_label(scan->text);
    lcm_carton_free(scan->carton);
    scan->carton = is_label ? lcm_carton_from_label(config, scan->text, error)
                            : lcm_carton_from_code(config, scan->text);
    if (is_label && scan->carton == NULL)
        return false;
    if (scan->carton == NULL) {
        scan->people = lcm_people_list(station, error);
        return scan->people != NULL;
    }
    if (scan->lot_number == NULL)
        return true;
    lcm_lot_free(scan->lot);
    scan->lot = lcm_lot_get(station, scan->lot_number, error);
    return scan->lot != NULL &&
           lcm_lot_check_part(station, scan->lot, scan->carton->part, &scan->warning, error);
}

static void use_badge(LcmPage *page, const Scan *scan)
{
    for (uint32_t i = 0; i < scan->people->len; i++) {
        const LcmPerson *person = scan->people->pdata[i];
        if (person->badge != NULL && lcm_words_equal(person->badge, scan->text)) {
            lcm_sign_in(page, person);
            return;
        }
    }
    lcm_page_notice(page, LCM_TONE_WARNING, "%s",
                    _("That is not a carton label, a badge or a known part."));
}

static void report_part(LcmPage *page, const Scan *scan)
{
    const char *code = scan->carton->delivery.code;
    const char *lot_code = scan->lot->delivery.code;
    if (scan->warning == NULL && lcm_carton_is_of_other_lot(scan->carton, scan->lot)) {
        g_autofree char *text = g_strdup_printf(
            _("The part is right, but this label is from the supplier's lot %s, not %s."), code,
            lot_code);
        lcm_dialog_tell(page, LCM_TONE_WARNING, N_("Another lot"), text);
        return;
    }
    if (scan->warning == NULL) {
        lcm_page_notice(page, LCM_TONE_GOOD, _("The label is for this lot's part, %s."),
                        scan->lot->delivery.module);
        return;
    }

    g_autofree char *warning = lcm_say_all(scan->warning);
    g_autofree char *text = g_strdup_printf("%s\n\n%s", warning,
                                            _("Set this carton aside, and draw no units from it."));
    lcm_dialog_tell(page, LCM_TONE_BAD, N_("Mixed product"), text);
}

static void start_lot(LcmPage *page, const Scan *scan)
{
    LcmNavigator *navigator = page->navigator;
    if (page->session->operator_name == NULL)
        lcm_page_notice(page, LCM_TONE_WARNING, "%s",
                        _("Sign in first, then scan the label again."));
    else if (lcm_navigator_uses_fixture(navigator))
        lcm_page_notice(page, LCM_TONE_WARNING, "%s",
                        _("The fixture is in use. Go back first, then scan the label again."));
    else
        lcm_new_lot_from_carton(page, scan->carton);
}

static void act(LcmPage *page, void *work)
{
    const Scan *scan = work;
    if (scan->carton == NULL)
        use_badge(page, scan);
    else if (scan->lot != NULL)
        report_part(page, scan);
    else
        start_lot(page, scan);
    lcm_page_show(page);
}

void lcm_scans_handle(LcmNavigator *navigator, const char *text)
{
    static const LcmTaskType type = {sizeof(Scan), look_up, clear_scan, .done = act};
    LcmPage *top = lcm_navigator_top(navigator);
    if (top == NULL || navigator->session->runner == NULL)
        return;
    Scan scan = {.text = g_strdup(text)};
    for (uint32_t i = 0; i < navigator->pages->len; i++) {
        LcmPage *page = navigator->pages->pdata[i];
        if (page->lot != NULL && page->lot->number != NULL && page->lot->state == LCM_LOT_OPEN)
            lcm_keep_text(&scan.lot_number, page->lot->number);
    }
    lcm_page_run(top, &type, &scan);
}
