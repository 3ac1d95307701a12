#include "station/ui/pages/sampling-page.h"

#define WIDE_REM 10.0
#define NARROW_REM 3.6

struct _LcmSamplingPage {
    LcmListPage parent;
    LcmLotOptions *options;
    LcmLotOptions usual; /* what holds where those say nothing */
};

G_DEFINE_FINAL_TYPE(LcmSamplingPage, lcm_sampling_page, LCM_TYPE_LIST_PAGE)

static void choose(LcmPage *page, const char **option, const char *name)
{
    *option = name;
    lcm_page_show(page);
}

static void on_type(LcmPage *page, uint32_t index)
{
    choose(page, &LCM_SAMPLING_PAGE(page)->options->type, lcm_plan_type_names[index]);
}

static void on_level(LcmPage *page, uint32_t index)
{
    choose(page, &LCM_SAMPLING_PAGE(page)->options->level, lcm_level_names[index]);
}

static void on_standard(LcmPage *page, uint32_t index)
{
    choose(page, &LCM_SAMPLING_PAGE(page)->options->standard, lcm_standard_names[index]);
}

static void on_reset(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    LcmLotOptions *options = LCM_SAMPLING_PAGE(page)->options;
    options->type = options->level = options->standard = NULL;
    lcm_page_close(page);
}

static void on_done(LcmPage *page, G_GNUC_UNUSED uint32_t index)
{
    lcm_page_close(page);
}

static void offer(LcmPage *page, double width, const char *text, bool chosen, LcmPicked picked,
                  uint32_t index)
{
    lcm_button_set_chosen(
        lcm_list_add_tile(page, width, &(LcmFaceText){.text = text}, picked, index), chosen);
}

static bool holds(const char *option, const char *usual, const char *name)
{
    return (option != NULL ? option : usual) == name;
}

static void show(LcmPage *page)
{
    const LcmLotOptions *usual = &LCM_SAMPLING_PAGE(page)->usual;
    const LcmLotOptions *options = LCM_SAMPLING_PAGE(page)->options;
    lcm_page_set_title(page, _("Sampling"), _("For this lot only"));
    lcm_list_clear(page);
    lcm_list_add_heading(page, _("Plan"));
    for (LcmPlanType type = 0; type <= LCM_PLAN_FULL; type++)
        offer(page, WIDE_REM, _(lcm_plan_type_titles[type]),
              holds(options->type, usual->type, lcm_plan_type_names[type]), on_type, type);
    lcm_list_add_heading(page, _("Inspection level"));
    for (LcmLevel level = 0; lcm_level_names[level] != NULL; level++)
        offer(page, NARROW_REM, lcm_level_names[level],
              holds(options->level, usual->level, lcm_level_names[level]), on_level, level);
    lcm_list_add_heading(page, _("Standard"));
    for (LcmStandard standard = 0; lcm_standard_names[standard] != NULL; standard++)
        offer(page, WIDE_REM, lcm_standard_titles[standard],
              holds(options->standard, usual->standard, lcm_standard_names[standard]), on_standard,
              standard);
    lcm_list_add_action(page, "undo", _("Use the supplier's plan"), on_reset, 0);
    lcm_list_set_main_action(page, "tick", _("Done"), on_done);
}

void lcm_sampling_open(LcmPage *from, LcmLotOptions *options, const LcmScheme *scheme)
{
    LcmSamplingPage *self = LCM_SAMPLING_PAGE(lcm_page_new(LCM_TYPE_SAMPLING_PAGE, from));
    self->options = options;
    if (scheme != NULL)
        self->usual = (LcmLotOptions){.standard = lcm_standard_names[scheme->standard],
                                      .level = lcm_level_names[scheme->level],
                                      .type = lcm_plan_type_names[scheme->type]};
    lcm_page_push(LCM_PAGE(self));
}

static void lcm_sampling_page_class_init(LcmSamplingPageClass *class)
{
    LCM_PAGE_CLASS(class)->show = show;
}

static void lcm_sampling_page_init(G_GNUC_UNUSED LcmSamplingPage *self)
{
}
