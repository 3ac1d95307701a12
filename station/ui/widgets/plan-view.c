#include "station/ui/widgets/plan-view.h"

#include "rules/sampling/risk.h"
#include "rules/verdict/explain.h"

struct _LcmPlanView {
    GtkBox parent;
    GtkWidget *heading, *scheme, *table, *notes;
};

G_DEFINE_FINAL_TYPE(LcmPlanView, lcm_plan_view, GTK_TYPE_BOX)

enum { COLUMN_CLASS, COLUMN_AQL, COLUMN_N, COLUMN_AC, COLUMN_RE, COLUMN_FOUND, COLUMN_COUNT };

const LcmStage *lcm_current_stage(const LcmLot *lot, uint32_t number)
{
    return &lot->plans[number].stages[lot->standings[number].stage];
}

LcmTone lcm_tone_of_standing(const LcmStanding *standing)
{
    if (standing->decision == LCM_DECISION_REJECT)
        return LCM_TONE_BAD;
    return standing->found > 0 ? LCM_TONE_WARNING : LCM_TONE_PLAIN;
}

/* Takes `text`. */
static GtkWidget *add_cell(const LcmPlanView *self, int column, int row, char *text)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", column == COLUMN_CLASS ? 0.0 : 1.0,
                                    "hexpand", TRUE, NULL);
    lcm_label_take(label, text);
    lcm_widget_set_class(label, "detail", row == 0);
    gtk_grid_attach(GTK_GRID(self->table), label, column, row, 1, 1);
    return label;
}

static int add_plan(const LcmPlanView *self, const LcmLot *lot, uint32_t number, int row)
{
    const LcmPlan *plan = &lot->plans[number];
    const LcmStanding *standing = &lot->standings[number];
    add_cell(self, COLUMN_CLASS, row,
             g_strdup(_(lcm_class_titles[lcm_plan_class(&lot->aql_groups, number)])));
    add_cell(self, COLUMN_AQL, row, g_strdup(lcm_aql_names[plan->scheme.aql]));
    for (uint32_t i = 0; i < plan->stage_count; i++, row++) {
        add_cell(self, COLUMN_N, row, g_strdup_printf("%s%u", i > 0 ? "+" : "", plan->stages[i].n));
        add_cell(self, COLUMN_AC, row, lcm_ac_format(plan->stages[i].ac));
        add_cell(self, COLUMN_RE, row, g_strdup_printf("%d", plan->stages[i].re));
        if (lot->number != NULL && lot->state != LCM_LOT_WAITING && i == standing->stage)
            lcm_widget_set_tone(
                add_cell(self, COLUMN_FOUND, row, g_strdup_printf("%u", standing->found)),
                lcm_tone_of_standing(standing));
    }
    return row;
}

static void show_table(const LcmPlanView *self, const LcmLot *lot)
{
    static const char *const headings[COLUMN_COUNT] = {N_("Class"), "AQL", "n",
                                                       "Ac",        "Re",  N_("Found")};
    const bool counted = lot->number != NULL && lot->state != LCM_LOT_WAITING;
    lcm_widget_remove_children(self->table);
    for (int column = 0; column < (counted ? COLUMN_COUNT : COLUMN_FOUND); column++)
        add_cell(self, column, 0, g_strdup(_(headings[column])));
    int row = 1;
    for (uint32_t p = 0; p < lcm_plan_count(&lot->aql_groups); p++)
        row = add_plan(self, lot, p, row);
}

/* A NULL `about` means every plan. */
static void add_note(const LcmPlanView *self, const LcmMessage *about, const LcmMessage *sentence,
                     const char *style)
{
    g_autofree char *said = lcm_say(sentence);
    g_autofree char *name = lcm_say(about);
    g_autofree char *text = lcm_join(name, said);
    if (sentence != NULL)
        lcm_box_add_text(self->notes, text, style);
}

static void show_notes(const LcmPlanView *self, const LcmLot *lot)
{
    const bool alike = lcm_lot_has_one_why(lot);
    const LcmAqlGroups *groups = &lot->aql_groups;
    lcm_widget_remove_children(self->notes);
    if (lcm_lot_is_looser(lot))
        lcm_box_add_text(self->notes,
                         lot->approver != NULL
                             ? _("Looser than the usual plan")
                             : _("Looser than the usual plan: an engineer must approve it"),
                         "caution");
    for (uint32_t p = 0; p < (alike ? 1 : lcm_plan_count(groups)); p++) {
        g_autoptr(LcmMessage) name = alike ? NULL : lcm_plan_name(groups, p);
        add_note(self, name, lot->why[p],
                 lot->plans[p].severity == LCM_SEVERITY_TIGHTENED ? "caution" : "small");
    }
    for (uint32_t p = 0; p < lcm_plan_count(groups); p++) {
        const LcmAqlGroup *group = lcm_plan_group(groups, p);
        g_autoptr(LcmMessage) name = lcm_plan_name(groups, p);
        g_autoptr(LcmMessage) members = group != NULL ? lcm_aql_group_describe(group) : NULL;
        g_autoptr(LcmMessage) risk = lcm_risk_sentence(&lot->plans[p]);
        add_note(self, name, members, "detail");
        add_note(self, name, risk, "detail");
    }
}

void lcm_plan_view_set(GtkWidget *view, const LcmLot *lot)
{
    const LcmPlanView *self = LCM_PLAN_VIEW(view);
    const LcmPlan *plan = &lot->plans[LCM_CLASS_MAJOR];
    lcm_label_take(self->heading, g_strdup_printf(_("Sample %u of %u"), lcm_lot_sample_size(lot),
                                                  lot->delivery.quantity));
    const bool from_tables = lcm_scheme_switches(&plan->scheme);
    g_autofree char *level = g_strdup_printf(_("Level %s"), lcm_level_names[plan->scheme.level]);
    lcm_label_take(self->scheme,
                   lcm_join(from_tables ? lcm_standard_titles[plan->scheme.standard] : NULL,
                            from_tables ? level : NULL, _(lcm_plan_type_titles[plan->type]),
                            lot->first_article ? _("First article") : NULL));
    show_table(self, lot);
    show_notes(self, lot);
}

static void lcm_plan_view_class_init(LcmPlanViewClass *class)
{
    lcm_class_set_template(class, "widgets/plan-view");
    LCM_BIND(LcmPlanView, heading);
    LCM_BIND(LcmPlanView, scheme);
    LCM_BIND(LcmPlanView, table);
    LCM_BIND(LcmPlanView, notes);
}

static void lcm_plan_view_init(LcmPlanView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
