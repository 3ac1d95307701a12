#include "station/ui/prompts/supplier.h"

#include "station/inspection/supplier.h"
#include "station/ui/page-task.h"
#include "station/ui/prompts/choice.h"
#include "station/ui/prompts/dialog.h"

#define DOUBT_KEY "lcm-supplier-doubt"

static void add_name(GPtrArray *names, const char *name)
{
    if (name != NULL && !g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
        g_ptr_array_add(names, (char *)name);
}

void lcm_choose_supplier(LcmPage *page, const GPtrArray *sources, LcmEntered entered)
{
    const GPtrArray *modules = page->session->modules;
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (uint32_t i = 0; i < sources->len; i++)
        add_name(names, ((const LcmSource *)sources->pdata[i])->supplier);
    for (uint32_t i = 0; i < modules->len; i++)
        add_name(names, ((const LcmModule *)modules->pdata[i])->maker);
    g_ptr_array_add(names, NULL);
    lcm_choose_text(page, _("Supplier"), (const char *const *)names->pdata, entered);
}

typedef struct {
    char *typed, *near;
    LcmEntered settled;
} Doubt;

static void clear_doubt(void *work)
{
    Doubt *doubt = work;
    g_free(doubt->typed);
    g_free(doubt->near);
}

static void free_doubt(void *doubt)
{
    clear_doubt(doubt);
    g_free(doubt);
}

static bool find_near(void *work, LcmStation *station, GError **error)
{
    Doubt *doubt = work;
    return lcm_supplier_find_near(station, doubt->typed, &doubt->near, error);
}

static void on_answer(LcmPage *page, uint32_t is_known)
{
    const Doubt *doubt = g_object_get_data(G_OBJECT(page), DOUBT_KEY);
    doubt->settled(page, is_known ? doubt->near : doubt->typed, 0);
}

static void on_found(LcmPage *page, void *work)
{
    const Doubt *doubt = work;
    if (doubt->near == NULL) {
        doubt->settled(page, doubt->typed, 0);
        return;
    }
    const Doubt kept = {g_strdup(doubt->typed), g_strdup(doubt->near), doubt->settled};
    g_object_set_data_full(G_OBJECT(page), DOUBT_KEY, g_memdup2(&kept, sizeof kept), free_doubt);
    g_autofree char *text =
        g_strdup_printf(_("\"%s\" would be a new supplier, with no record. Did you mean \"%s\"?"),
                        doubt->typed, doubt->near);
    LcmDialog *dialog = lcm_dialog_open(page, LCM_TONE_WARNING, N_("A new supplier?"), text);
    lcm_dialog_add(dialog, N_("Cancel"), NULL, NULL, 0);
    lcm_dialog_add(dialog, N_("No, it is new"), NULL, on_answer, false);
    lcm_dialog_add(dialog, N_("Yes, that one"), "primary", on_answer, true);
}

void lcm_confirm_supplier(LcmPage *page, const char *name, LcmEntered settled)
{
    static const LcmTaskType type = {sizeof(Doubt), find_near, clear_doubt, .done = on_found};
    lcm_page_run(page, &type, &(Doubt){g_strdup(name), NULL, settled});
}
