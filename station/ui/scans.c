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
    LcmLabel *label;
    GPtrArray *warning; /* LcmMessage */
} Scan;

static void free_scan(void *data)
{
    g_autofree Scan *scan = data;
    g_free(scan->text);
    g_clear_pointer(&scan->people, g_ptr_array_unref);
    g_clear_pointer(&scan->label, lcm_label_free);
    g_clear_pointer(&scan->warning, g_ptr_array_unref);
}

/* A plain bar code of a known part stands for a label with nothing else on it. */
static bool read_label(Scan *scan, GError **error)
{
    g_clear_pointer(&scan->label, lcm_label_free);
    if (lcm_label_recognise(scan->text)) {
        scan->label = lcm_label_parse(scan->text, error);
        return scan->label != NULL;
    }
    g_autoptr(LcmLabel) plain = g_new0(LcmLabel, 1);
    plain->delivery.module = g_strdup(scan->text);
    if (lcm_label_module(plain, scan->page->session->modules) != NULL)
        scan->label = g_steal_pointer(&plain);
    return true;
}

static bool look_up(void *data, LcmStation *station, GError **error)
{
    Scan *scan = data;
    if (!read_label(scan, error))
        return false;
    if (scan->label == NULL)
        return lcm_keep_array(&scan->people, lcm_people_list(station, error));
    if (scan->inspecting == NULL)
        return true;
    const LcmModule *module = lcm_label_module(scan->label, scan->page->session->modules);
    const char *part = module != NULL ? module->part : scan->label->delivery.module;
    if (part == NULL)
        part = scan->label->customer_part;
    if (part == NULL)
        return lcm_fail(error, LCM_ERROR_INPUT, "scan-without-part",
                        "This label gives no part number.");
    return lcm_lot_check_part(station, scan->inspecting->lot, part, &scan->warning, error);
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
    const char *code = scan->label->delivery.code;
    const char *lot_code = scan->inspecting->lot->delivery.code;
    if (scan->warning == NULL && code != NULL && lot_code != NULL &&
        !lcm_words_equal(code, lot_code)) {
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
        lcm_new_lot_from_label(scan->page, scan->label);
}

static void act(void *data)
{
    const Scan *scan = data;
    if (scan->label == NULL)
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
