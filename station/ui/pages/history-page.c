#include "station/ui/pages/history-page.h"

#include "station/ui/page-task.h"
#include "station/ui/pages/lot-flow.h"
#include "station/ui/pages/lot-page.h"
#include "station/ui/pages/lot-row.h"
#include "station/ui/prompts/keypad.h"
#include "station/ui/widgets/scroller.h"

enum { PAGE_ROWS = 40 };

struct _LcmHistoryPage {
    LcmListPage parent;

    char *search;
    uint32_t skipped; /* the rows on earlier pages */
};

G_DEFINE_FINAL_TYPE(LcmHistoryPage, lcm_history_page, LCM_TYPE_LIST_PAGE)

typedef struct {
    char *text;
    uint32_t limit;
    GPtrArray *lots;
} Searching;

static void clear_searching(void *work)
{
    Searching *searching = work;
    g_free(searching->text);
    g_clear_pointer(&searching->lots, g_ptr_array_unref);
}

static bool find_lots(void *work, LcmStation *station, GError **error)
{
    Searching *searching = work;
    searching->lots = lcm_lot_list(
        station, &(LcmLotFilter){.search = searching->text, .limit = searching->limit}, error);
    return searching->lots != NULL;
}

static void on_found(LcmPage *page, void *work)
{
    lcm_take_array(&page->items, &((Searching *)work)->lots);
    lcm_page_loaded(page);
}

static void load(LcmPage *page)
{
    static const LcmTaskType type = {sizeof(Searching), find_lots, clear_searching,
                                     .done = on_found};
    const LcmHistoryPage *self = LCM_HISTORY_PAGE(page);
    lcm_page_run(page, &type,
                 &(Searching){g_strdup(self->search), self->skipped + PAGE_ROWS + 1, NULL});
}

static void on_lot(LcmPage *page, uint32_t index)
{
    lcm_page_push(lcm_page_for_lot(LCM_TYPE_LOT_PAGE, page, page->items->pdata[index]));
}

static void on_turn(LcmPage *page, uint32_t skipped)
{
    LcmHistoryPage *self = LCM_HISTORY_PAGE(page);
    self->skipped = skipped;
    lcm_scroller_rewind(self->parent.scroller);
    lcm_page_refresh(page);
}

static void search(LcmPage *page, const char *text, G_GNUC_UNUSED int64_t value)
{
    lcm_keep_text(&LCM_HISTORY_PAGE(page)->search, text);
    on_turn(page, 0);
}

static void on_search(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    lcm_keypad_open(page, &(LcmKeypadRequest){.title = _("Search"),
                                              .hint = _("A lot's number, part, supplier or order"),
                                              .optional = true,
                                              .entered = search});
}

static void on_show_all(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    search(page, NULL, 0);
}

static void show(LcmPage *page)
{
    LcmHistoryPage *self = LCM_HISTORY_PAGE(page);
    const uint32_t count = page->items->len;
    lcm_page_set_title(page, _("History"), self->search);
    lcm_list_clear(page);
    for (uint32_t row = self->skipped; row < MIN(count, self->skipped + PAGE_ROWS); row++)
        lcm_list_add_lot(page, page->items->pdata[count - 1 - row], on_lot, count - 1 - row);
    if (count == 0)
        lcm_list_show_empty(page, "search",
                            self->search != NULL ? _("No lot matches") : _("No lots yet"), NULL);
    if (self->search != NULL)
        lcm_list_add_action(page, "list", _("Show all"), on_show_all, 0);
    if (self->skipped > 0)
        lcm_list_add_action(page, "back", _("Later"), on_turn, self->skipped - PAGE_ROWS);
    if (count > self->skipped + PAGE_ROWS)
        lcm_list_add_action(page, "forward", _("Earlier"), on_turn, self->skipped + PAGE_ROWS);
    lcm_list_set_main_action(page, "search", _("Search"), on_search);
}

static void finalize(GObject *object)
{
    LcmHistoryPage *self = LCM_HISTORY_PAGE(object);
    g_free(self->search);
    G_OBJECT_CLASS(lcm_history_page_parent_class)->finalize(object);
}

static void lcm_history_page_class_init(LcmHistoryPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_history_page_init(G_GNUC_UNUSED LcmHistoryPage *self)
{
}
