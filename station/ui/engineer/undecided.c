#include "station/ui/engineer/undecided.h"

#include "station/ui/engineer/dispositions.h"
#include "station/ui/pages/lot-row.h"

enum { LATEST_LOTS = 1000, MOST_ROWS = 60 };

struct _LcmUndecidedPage {
    LcmListPage parent;
    GPtrArray *lots;
};

G_DEFINE_FINAL_TYPE(LcmUndecidedPage, lcm_undecided_page, LCM_TYPE_LIST_PAGE)

static bool load(void *data, LcmStation *station, GError **error)
{
    return lcm_keep_array(&LCM_UNDECIDED_PAGE(data)->lots,
                          lcm_lot_list(station, &(LcmLotFilter){.limit = LATEST_LOTS}, error));
}

static void on_lot(void *data, uint32_t index)
{
    const LcmLot *lot = LCM_UNDECIDED_PAGE(data)->lots->pdata[index];
    lcm_page_push(lcm_page_for_lot(LCM_TYPE_DISPOSITIONS_PAGE, data, lot));
}

static void show(void *data)
{
    LcmUndecidedPage *self = data;
    uint32_t count = 0;
    lcm_page_set_title(self, _("Dispositions"), _("Rejected and held goods"));
    lcm_list_clear(self);
    for (uint32_t i = self->lots->len; i-- > 0 && count < MOST_ROWS;) {
        const LcmLot *lot = self->lots->pdata[i];
        if (lot->void_reason == NULL && lot->disposed < lot->delivery.quantity &&
            (lot->verdict == LCM_DECISION_REJECT || lot->holds != NULL)) {
            lcm_list_add_lot(self, lot, on_lot, i);
            count++;
        }
    }
    if (count == 0)
        lcm_list_show_empty(self, "box", _("No goods wait for a disposition"), NULL);
}

static void finalize(GObject *object)
{
    LcmUndecidedPage *self = LCM_UNDECIDED_PAGE(object);
    g_clear_pointer(&self->lots, g_ptr_array_unref);
    G_OBJECT_CLASS(lcm_undecided_page_parent_class)->finalize(object);
}

static void lcm_undecided_page_class_init(LcmUndecidedPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_undecided_page_init(G_GNUC_UNUSED LcmUndecidedPage *self)
{
}
