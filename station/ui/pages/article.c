#include "station/ui/pages/article.h"

#include "station/ui/prompts/dialog.h"
#include "station/ui/prompts/keypad.h"

struct _LcmArticlePage {
    LcmListPage parent;
    GPtrArray *items;
    char *id, *note; /* of the item being answered */
    bool passed;
};

G_DEFINE_FINAL_TYPE(LcmArticlePage, lcm_article_page, LCM_TYPE_LIST_PAGE)

static bool load(void *data, LcmStation *station, GError **error)
{
    return lcm_page_load_lot(data, station, error) &&
           lcm_keep_array(&LCM_ARTICLE_PAGE(data)->items,
                          lcm_lot_article(station, LCM_PAGE(data)->lot, error));
}

static bool store(void *data, LcmStation *station, GError **error)
{
    const LcmArticlePage *self = data;
    return lcm_lot_answer_article(station, LCM_PAGE(data)->lot, self->id, self->passed, self->note,
                                  error);
}

static void on_noted(void *data, const char *text, G_GNUC_UNUSED int64_t value)
{
    lcm_keep_text(&LCM_ARTICLE_PAGE(data)->note, text);
    lcm_page_run(data, store, lcm_page_refresh);
}

static void on_answer(void *data, uint32_t passed)
{
    LCM_ARTICLE_PAGE(data)->passed = passed;
    if (passed)
        on_noted(data, NULL, 0);
    else
        lcm_keypad_open(data, &(LcmKeypadRequest){.title = _("What is wrong?"),
                                                  .optional = true,
                                                  .entered = on_noted});
}

static void on_item(void *data, uint32_t index)
{
    LcmArticlePage *self = data;
    const LcmArticleItem *item = self->items->pdata[index];
    g_autofree char *expected = lcm_say(item->expected);
    g_autofree char *text = g_strjoin("\n", _(item->text), expected, NULL);
    lcm_keep_text(&self->id, item->id);
    LcmDialog *dialog = lcm_dialog_open(self, LCM_TONE_BUSY, N_("Is it as specified?"), text);
    lcm_dialog_add(dialog, N_("Cancel"), NULL, NULL, 0);
    lcm_dialog_add(dialog, N_("No"), "bad", on_answer, false);
    lcm_dialog_add(dialog, N_("Yes"), "primary", on_answer, true);
}

static void add_item(LcmArticlePage *self, uint32_t index)
{
    const char *const outcomes[] = {_("PASS"), _("FAIL"), _("Advisory only"), NULL,
                                    _("Not tested")};
    const LcmArticleItem *item = self->items->pdata[index];
    const LcmTone tone = lcm_tone_of_outcome(item->outcome);

    g_autofree char *title = lcm_join(item->id, _(item->text));
    g_autofree char *expected = lcm_say(item->expected);
    g_autofree char *note = lcm_say(item->note);
    g_autofree char *detail = lcm_join(expected, note);
    const bool is_measured = item->judge == LCM_JUDGE_FIXTURE || item->judge == LCM_JUDGE_CAMERA;
    const bool is_open = LCM_PAGE(self)->lot->state == LCM_LOT_OPEN;
    lcm_list_add_row(self,
                     &(LcmFaceText){tone == LCM_TONE_PLAIN ? "question" : lcm_tone_icon(tone),
                                    title, detail, outcomes[item->outcome], tone},
                     is_open && !is_measured ? on_item : NULL, index);
}

/* 5, for item 5.2. */
static uint64_t section_of(const LcmArticleItem *item)
{
    return g_ascii_strtoull(item->id, NULL, 10);
}

static void show(void *data)
{
    LcmArticlePage *self = data;
    const LcmArticleItem *previous = NULL;
    lcm_page_set_lot_title(self, _("First article"));
    lcm_list_clear(self);
    for (uint32_t i = 0; i < self->items->len; i++) {
        const LcmArticleItem *item = self->items->pdata[i];

        if (previous == NULL || section_of(previous) != section_of(item))
            lcm_list_add_heading(self, _(item->section));
        previous = item;
        add_item(self, i);
    }
}

static void finalize(GObject *object)
{
    LcmArticlePage *self = LCM_ARTICLE_PAGE(object);
    g_clear_pointer(&self->items, g_ptr_array_unref);
    g_free(self->id);
    g_free(self->note);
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
