#include "station/ui/pages/picks-page.h"

#include "station/ui/page-load.h"

enum { MOST_PICKS = 500 };

struct _LcmPicksPage {
    LcmListPage parent;
};

G_DEFINE_FINAL_TYPE(LcmPicksPage, lcm_picks_page, LCM_TYPE_LIST_PAGE)

/* Adds the carton of the pick at `first`, and returns the place of the next carton's first. */
static uint32_t add_carton(LcmPage *page, const GArray *picks, uint32_t first)
{
    const uint32_t carton = g_array_index(picks, LcmPick, first).carton;
    g_autoptr(GString) positions = g_string_new(NULL);
    uint32_t next = first;
    for (; next < picks->len && g_array_index(picks, LcmPick, next).carton == carton; next++) {
        const LcmPick *pick = &g_array_index(picks, LcmPick, next);
        g_autofree char *text = g_strdup_printf(_("%u → unit %u"), pick->position, pick->unit);
        g_autoptr(GString) unbroken = g_string_new(text);
        g_string_replace(unbroken, " ", "\u00a0", 0);
        g_string_append_printf(positions, "%s%s", next > first ? ",   " : "", unbroken->str);
    }
    g_autofree char *name = page->lot->carton_size > 0 ? g_strdup_printf(_("Carton %u"), carton)
                                                       : g_strdup(_("The whole lot"));
    g_autofree char *count = g_strdup_printf(_("Draw %u"), next - first);
    const LcmFaceText text = {"box", name, positions->str, count, LCM_TONE_BUSY};
    gtk_widget_add_css_class(lcm_list_add_row(page, &text, NULL, 0), "form");
    return next;
}

/* The picks after the first `from`, up to `to`. */
static void add_round(LcmPage *page, const GArray *all, uint32_t from, uint32_t to)
{
    g_autoptr(GArray) picks = g_array_new(FALSE, FALSE, sizeof(LcmPick));
    g_array_append_vals(picks, &g_array_index(all, LcmPick, from), to - from);
    lcm_picks_sort_by_place(picks);
    g_autofree char *heading = to > from + 1 ? g_strdup_printf(_("Units %u to %u"), from + 1, to)
                                             : g_strdup_printf(_("Unit %u"), to);
    lcm_list_add_heading(page, heading);
    for (uint32_t next = 0; next < picks->len;)
        next = add_carton(page, picks, next);
}

/* The smallest sample is a round of its own, so that it is drawn from every carton. */
static void show(LcmPage *page)
{
    const LcmLot *lot = page->lot;
    lcm_page_set_lot_title(page, _("Pick list"));
    lcm_list_clear(page);
    g_autoptr(GArray) picks = lcm_lot_picks(lot);
    uint32_t smaller = picks->len;
    for (uint32_t each = 0; each < lcm_plan_count(&lot->aql_groups); each++)
        smaller = MIN(smaller, lcm_plan_units(&lot->plans[each], lot->standings[each].stage + 1) +
                                   lot->replaced);
    if (smaller >= lot->delivery.quantity) {
        lcm_list_show_empty(page, "box", _("Every unit"), _("The sample is the whole lot."));
        return;
    }
    const uint32_t done =
        lcm_lot_remaining(lot) > 0 && lot->next_unit <= picks->len ? lot->next_unit - 1 : 0;
    const uint32_t end = MIN(picks->len, done + MOST_PICKS);
    const uint32_t between = CLAMP(smaller, done, end);
    lcm_list_add_text(
        page,
        _("Count the pieces from the top of each carton. Lay these out by unit number, and test them in that order."),
        "dim");
    if (between > done)
        add_round(page, picks, done, between);
    if (end > between)
        add_round(page, picks, between, end);
    if (end < picks->len)
        lcm_list_add_text(page, _("The rest is listed once these have been tested."), "caution");
}

static void lcm_picks_page_class_init(LcmPicksPageClass *class)
{
    LCM_PAGE_CLASS(class)->load = lcm_page_load_lot;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_picks_page_init(G_GNUC_UNUSED LcmPicksPage *self)
{
}
