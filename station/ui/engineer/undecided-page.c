#include "station/ui/engineer/undecided-page.h"

#include "station/ui/engineer/dispositions-page.h"
#include "station/ui/page-load.h"
#include "station/ui/pages/lot-flow.h"
#include "station/ui/pages/lot-row.h"

enum { LATEST_LOTS = 1000, MOST_ROWS = 60 };

struct _LcmUndecidedPage {
    LcmListPage parent;
};

G_DEFINE_FINAL_TYPE(LcmUndecidedPage, lcm_undecided_page, LCM_TYPE_LIST_PAGE)

static GPtrArray *list_latest(LcmStation *station, G_GNUC_UNUSED const LcmLot *lot, GError **error)
{
    return lcm_lot_list(station, &(LcmLotFilter){.limit = LATEST_LOTS}, error);
}

static void load(LcmPage *page)
{
    lcm_page_load(page, (LcmPageWants){.items = list_latest});
}

static void on_lot(LcmPage *page, uint32_t index)
{
    const LcmLot *lot = page->items->pdata[index];
    lcm_page_push(lcm_page_for_lot(LCM_TYPE_DISPOSITIONS_PAGE, page, lot));
}

static void show(LcmPage *page)
{
    uint32_t count = 0;
    lcm_page_set_title(page, _("Dispositions"), _("Rejected and held goods"));
    lcm_list_clear(page);
    for (uint32_t i = page->items->len; i-- > 0 && count < MOST_ROWS;) {
        const LcmLot *lot = page->items->pdata[i];
        if (lot->state == LCM_LOT_CLOSED && lot->void_reason == NULL && lot->goods.held > 0) {
            lcm_list_add_lot(page, lot, on_lot, i);
            count++;
        }
    }
    if (count == 0)
        lcm_list_show_empty(page, "box", _("No goods wait for a disposition"), NULL);
}

static void lcm_undecided_page_class_init(LcmUndecidedPageClass *class)
{

    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_undecided_page_init(G_GNUC_UNUSED LcmUndecidedPage *self)
{
}
