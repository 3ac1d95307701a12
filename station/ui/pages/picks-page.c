#include "station/ui/pages/picks-page.h"

#include "station/ui/page-load.h"

enum { MOST_CARTONS = 200 };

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
    for (; next < picks->len && g_array_index(picks, LcmPick, next).carton == carton; next++)
        g_string_append_printf(positions, "%s%u", next > first ? ",  " : "",
                               g_array_index(picks, LcmPick, next).position);
    g_autofree char *name = page->lot->carton_size > 0 ? g_strdup_printf(_("Carton %u"), carton)
                                                       : g_strdup(_("The whole lot"));
    g_autofree char *count = g_strdup_printf(_("Draw %u"), next - first);
    const LcmFaceText text = {"box", name, positions->str, count, LCM_TONE_BUSY};
    gtk_widget_add_css_class(lcm_list_add_row(page, &text, NULL, 0), "form");
    return next;
}

static void show(LcmPage *page)
{
    const LcmLot *lot = page->lot;
    lcm_page_set_lot_title(page, _("Pick list"));
    lcm_list_clear(page);
    if (lcm_lot_sample_size(lot) >= lot->delivery.quantity) {
        lcm_list_show_empty(page, "box", _("Every unit"), _("The sample is the whole lot."));
        return;
    }
    g_autoptr(GArray) picks = lcm_lot_picks(lot);
    /* A staged plan has had its earlier samples drawn already. */
    uint32_t drawn = 0;
    for (LcmClass each = 0; each < LCM_CLASS_COUNT; each++)
        if (lcm_plan_units(&lot->plans[each], lot->standings[each].stage + 1) == picks->len)
            drawn = MAX(drawn, lcm_plan_units(&lot->plans[each], lot->standings[each].stage));
    g_array_remove_range(picks, 0, drawn);
    lcm_picks_sort_by_place(picks);
    lcm_list_add_text(page, _("Count the pieces from the top of each carton, and take these."),
                      "dim");
    uint32_t next = 0;
    for (uint32_t cartons = 0; next < picks->len && cartons < MOST_CARTONS; cartons++)
        next = add_carton(page, picks, next);
    if (next < picks->len)
        lcm_list_add_text(page, _("The list is too long for the screen. Print it with lcmctl."),
                          "caution");
}

static void lcm_picks_page_class_init(LcmPicksPageClass *class)
{
    LCM_PAGE_CLASS(class)->load = lcm_page_load_lot;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_picks_page_init(G_GNUC_UNUSED LcmPicksPage *self)
{
}
