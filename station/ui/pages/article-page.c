#include "station/ui/pages/article-page.h"

#include "station/ui/page-load.h"
#include "station/ui/prompts/dialog.h"
#include "station/ui/prompts/keypad.h"

struct _LcmArticlePage {
    LcmListPage parent;

    char *id; /* of the item being answered */
    bool passed;
};

G_DEFINE_FINAL_TYPE(LcmArticlePage, lcm_article_page, LCM_TYPE_LIST_PAGE)

static void load(LcmPage *page)
{
    lcm_page_load(page, (LcmPageWants){.lot = true, .items = lcm_lot_article});
}

typedef struct {
    char *lot_number, *id, *note;
    bool passed;
} Answering;

static void clear_answering(void *work)
{
    Answering *answering = work;
    g_free(answering->lot_number);
    g_free(answering->id);
    g_free(answering->note);
}

static bool store(void *work, LcmStation *station, GError **error)
{
    const Answering *answering = work;
    g_autoptr(LcmLot) lot = lcm_lot_get(station, answering->lot_number, error);
    return lot != NULL && lcm_lot_answer_article(station, lot, answering->id, answering->passed,
                                                 answering->note, error);
}

static void on_noted(LcmPage *page, const char *text, G_GNUC_UNUSED int64_t value)
{
    static const LcmTaskType type = {sizeof(Answering), store, .clear = clear_answering};
    const LcmArticlePage *self = LCM_ARTICLE_PAGE(page);
    lcm_page_run(
        page, &type,
        &(Answering){g_strdup(page->lot_number), g_strdup(self->id), g_strdup(text), self->passed});
}

static void on_answer(LcmPage *page, uint32_t passed)
{
    LCM_ARTICLE_PAGE(page)->passed = passed;
    if (passed)
        on_noted(page, NULL, 0);
    else
        lcm_keypad_open(page, &(LcmKeypadRequest){.title = _("What is wrong?"),
                                                  .optional = true,
                                                  .entered = on_noted});
}

static void on_item(LcmPage *page, uint32_t index)
{
    LcmArticlePage *self = LCM_ARTICLE_PAGE(page);
    const LcmArticleItem *item = page->items->pdata[index];
    g_autofree char *expected = lcm_say(item->expected);
    g_autofree char *text = g_strjoin("\n", _(item->text), expected, NULL);
    lcm_keep_text(&self->id, item->id);
    LcmDialog *dialog = lcm_dialog_open(page, LCM_TONE_BUSY, N_("Is it as specified?"), text);
    lcm_dialog_add(dialog, N_("Cancel"), NULL, NULL, 0);
    lcm_dialog_add(dialog, N_("No"), "bad", on_answer, false);
    lcm_dialog_add(dialog, N_("Yes"), "primary", on_answer, true);
}

static void add_item(LcmArticlePage *self, uint32_t index)
{
    const char *const outcomes[] = {_("PASS"), _("FAIL"), _("Advisory only"), NULL,
                                    _("Not tested")};
    const LcmArticleItem *item = LCM_PAGE(self)->items->pdata[index];
    const LcmTone tone = lcm_tone_of_outcome(item->outcome);

    g_autofree char *title = lcm_join(item->id, _(item->text));
    g_autofree char *expected = lcm_say(item->expected);
    g_autofree char *note = lcm_say(item->note);
    g_autofree char *detail = lcm_join(expected, note);
    const bool is_measured = item->judge == LCM_JUDGE_FIXTURE || item->judge == LCM_JUDGE_CAMERA;
    const bool is_open = LCM_PAGE(self)->lot->state == LCM_LOT_OPEN;
    lcm_list_add_row(LCM_PAGE(self),
                     &(LcmFaceText){tone == LCM_TONE_PLAIN ? "question" : lcm_tone_icon(tone),
                                    title, detail, outcomes[item->outcome], tone},
                     is_open && !is_measured ? on_item : NULL, index);
}

/* 5, for item 5.2. */
static uint64_t section_of(const LcmArticleItem *item)
{
    return g_ascii_strtoull(item->id, NULL, 10);
}

static void show(LcmPage *page)
{
    LcmArticlePage *self = LCM_ARTICLE_PAGE(page);
    const LcmArticleItem *previous = NULL;
    lcm_page_set_lot_title(page, _("First article"));
    lcm_list_clear(page);
    for (uint32_t i = 0; i < page->items->len; i++) {
        const LcmArticleItem *item = page->items->pdata[i];

        if (previous == NULL || section_of(previous) != section_of(item))
            lcm_list_add_heading(page, _(item->section));
        previous = item;
        add_item(self, i);
    }
}

static void finalize(GObject *object)
{
    LcmArticlePage *self = LCM_ARTICLE_PAGE(object);
    g_free(self->id);

    G_OBJECT_CLASS(lcm_article_page_parent_class)->finalize(object);
}

static void lcm_article_page_class_init(LcmArticlePageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_article_page_init(G_GNUC_UNUSED LcmArticlePage *self)
{
}
