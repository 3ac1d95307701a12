#include "station/ui/pages/criteria-page.h"

#include "station/inspection/unit.h"
#include "station/ui/page-load.h"
#include "station/ui/prompts/keypad.h"

#define GROUP_REM 5.1
#define CRITERION_REM 20.0

static const char *const group_titles[] = {N_("Display"), N_("Glass"),  N_("Backlight"),
                                           N_("Bezel"),   N_("PCB"),    N_("Solder"),
                                           N_("Pins"),    N_("General")};

struct _LcmCriteriaPage {
    LcmListPage parent;
    LcmPage *owner;
    void (*picked)(LcmPage *page, const LcmMark *mark);

    LcmGroup group;
    LcmClass own_class;
};

G_DEFINE_FINAL_TYPE(LcmCriteriaPage, lcm_criteria_page, LCM_TYPE_LIST_PAGE)

static void load(LcmPage *page)
{
    lcm_page_load(page, (LcmPageWants){.lot = true, .items = lcm_lot_yes_no_criteria});
}

static void opened(LcmPage *page)
{
    if (page->items->len > 0)
        LCM_CRITERIA_PAGE(page)->group = ((const LcmCriterion *)page->items->pdata[0])->group;
}

static void on_group(LcmPage *page, uint32_t group)
{
    LCM_CRITERIA_PAGE(page)->group = (LcmGroup)group;
    lcm_page_show(page);
}

static void on_criterion(LcmPage *page, uint32_t index)
{
    LcmCriteriaPage *self = LCM_CRITERIA_PAGE(page);
    lcm_page_close(page);
    const LcmCriterion *criterion = page->items->pdata[index];
    self->picked(self->owner, &(LcmMark){.kind = LCM_MARK_CRITERION,
                                         .criterion = g_intern_string(criterion->id)});
}

static void took_words(LcmPage *page, const char *text, G_GNUC_UNUSED int64_t value)
{
    LcmCriteriaPage *self = LCM_CRITERIA_PAGE(page);
    const LcmMark mark = lcm_mark_other(self->own_class, text);
    lcm_page_close(page);
    self->picked(self->owner, &mark);
}

static void on_own(LcmPage *page, uint32_t defect_class)
{
    LCM_CRITERIA_PAGE(page)->own_class = (LcmClass)defect_class;
    lcm_keypad_open(page, &(LcmKeypadRequest){.title = _("What is wrong?"),
                                              .hint = _(lcm_class_titles[defect_class]),
                                              .entered = took_words});
}

static void show(LcmPage *page)
{
    LcmCriteriaPage *self = LCM_CRITERIA_PAGE(page);
    bool offered[LCM_GROUP_NONE] = {false};
    lcm_page_set_lot_title(page, _("Other defect"));
    lcm_list_clear(page);
    for (uint32_t i = 0; i < page->items->len; i++) {
        const LcmGroup group = ((const LcmCriterion *)page->items->pdata[i])->group;
        if (offered[group])
            continue;
        offered[group] = true;
        GtkWidget *tile = lcm_list_add_tile(
            page, GROUP_REM, &(LcmFaceText){.text = _(group_titles[group])}, on_group, group);
        lcm_button_set_chosen(tile, group == self->group);
    }
    lcm_list_add_heading(page, _("Tap what you see"));
    for (uint32_t i = 0; i < page->items->len; i++) {
        const LcmCriterion *criterion = page->items->pdata[i];
        g_autofree char *detail =
            lcm_join(_(lcm_class_titles[criterion->defect_class]), criterion->id);
        const LcmFaceText text = {.text = lcm_say_criteria_text(criterion->text, page->lot),
                                  .detail = detail};
        if (criterion->group == self->group)
            lcm_button_set_shape(lcm_list_add_tile(page, CRITERION_REM, &text, on_criterion, i),
                                 LCM_FACE_ROW);
    }
    lcm_list_add_action(page, "plus", _("Not listed: major"), on_own, LCM_CLASS_MAJOR);
    lcm_list_add_action(page, "plus", _("Not listed: minor"), on_own, LCM_CLASS_MINOR);
}

void lcm_criteria_page_open(LcmPage *from, void (*picked)(LcmPage *page, const LcmMark *mark))
{
    LcmCriteriaPage *self = LCM_CRITERIA_PAGE(lcm_page_new(LCM_TYPE_CRITERIA_PAGE, from));
    self->owner = from;
    self->picked = picked;
    lcm_page_push(LCM_PAGE(self));
}

static void lcm_criteria_page_class_init(LcmCriteriaPageClass *class)
{

    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->opened = opened;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_criteria_page_init(LcmCriteriaPage *self)
{
    LCM_PAGE(self)->kind = LCM_PAGE_PROMPT;
}
