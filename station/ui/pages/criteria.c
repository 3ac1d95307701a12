#include "station/ui/pages/criteria.h"

#include "station/inspection/unit.h"

#define GROUP_REM 5.1
#define CRITERION_REM 20.0

static const char *const group_titles[] = {N_("Display"), N_("Glass"),  N_("Backlight"),
                                           N_("Bezel"),   N_("PCB"),    N_("Solder"),
                                           N_("Pins"),    N_("General")};

struct _LcmCriteriaPage {
    LcmListPage parent;
    void *owner;
    void (*picked)(void *page, const LcmCriterion *criterion);
    GPtrArray *criteria;
    LcmGroup group;
};

G_DEFINE_FINAL_TYPE(LcmCriteriaPage, lcm_criteria_page, LCM_TYPE_LIST_PAGE)

static bool load(void *data, LcmStation *station, GError **error)
{
    LcmCriteriaPage *self = data;
    if (!lcm_page_load_lot(self, station, error) ||
        !lcm_keep_array(&self->criteria,
                        lcm_lot_yes_no_criteria(station, LCM_PAGE(self)->lot, error)))
        return false;
    if (self->criteria->len > 0)
        self->group = ((const LcmCriterion *)self->criteria->pdata[0])->group;
    return true;
}

static void on_group(void *data, uint32_t group)
{
    LCM_CRITERIA_PAGE(data)->group = (LcmGroup)group;
    lcm_page_show(data);
}

static void on_criterion(void *data, uint32_t index)
{
    LcmCriteriaPage *self = data;
    lcm_page_close(self);
    self->picked(self->owner, self->criteria->pdata[index]);
}

static void show(void *data)
{
    LcmCriteriaPage *self = data;
    bool offered[LCM_GROUP_NONE] = {false};
    lcm_page_set_lot_title(self, _("Other defect"));
    lcm_list_clear(self);
    for (uint32_t i = 0; i < self->criteria->len; i++) {
        const LcmGroup group = ((const LcmCriterion *)self->criteria->pdata[i])->group;
        if (offered[group])
            continue;
        offered[group] = true;
        GtkWidget *tile = lcm_list_add_tile(
            self, GROUP_REM, &(LcmFaceText){.text = _(group_titles[group])}, on_group, group);
        lcm_button_set_chosen(tile, group == self->group);
    }
    lcm_list_add_heading(self, _("Tap what you see"));
    for (uint32_t i = 0; i < self->criteria->len; i++) {
        const LcmCriterion *criterion = self->criteria->pdata[i];
        g_autofree char *detail =
            lcm_join(_(lcm_class_titles[criterion->defect_class]), criterion->id);
        const LcmFaceText text = {
            .text = lcm_say_criteria_text(criterion->text, LCM_PAGE(self)->lot), .detail = detail};
        if (criterion->group == self->group)
            lcm_button_set_shape(lcm_list_add_tile(self, CRITERION_REM, &text, on_criterion, i),
                                 LCM_FACE_ROW);
    }
}

void lcm_criteria_page_open(void *from, void (*picked)(void *page, const LcmCriterion *criterion))
{
    LcmCriteriaPage *self = lcm_page_new(LCM_TYPE_CRITERIA_PAGE, from);
    self->owner = from;
    self->picked = picked;
    lcm_page_push(self);
}

static void finalize(GObject *object)
{
    LcmCriteriaPage *self = LCM_CRITERIA_PAGE(object);
    g_clear_pointer(&self->criteria, g_ptr_array_unref);
    G_OBJECT_CLASS(lcm_criteria_page_parent_class)->finalize(object);
}

static void lcm_criteria_page_class_init(LcmCriteriaPageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->load = load;
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_criteria_page_init(LcmCriteriaPage *self)
{
    LCM_PAGE(self)->kind = LCM_PAGE_PROMPT;
}
