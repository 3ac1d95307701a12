#include "station/inspection/supplier.h"

#include "records/suppliers.h"
#include "station/inspection/catalog.h"
#include "station/inspection/private.h"
#include "textio/words.h"

static bool same_supplier(const char *a, const char *b)
{
    g_autofree char *first = lcm_supplier_key(a);
    g_autofree char *second = lcm_supplier_key(b);
    return g_str_equal(first, second);
}

static char *name_in(const LcmCriteria *criteria, const char *name)
{
    bool found = same_supplier(criteria->supplier, name);
    for (size_t i = 0; !found && criteria->aliases[i] != NULL; i++)
        found = same_supplier(criteria->aliases[i], name);
    return found ? g_strdup(criteria->supplier) : NULL;
}

static char *name_in_any(const char *specs, const char *name)
{
    g_autoptr(GPtrArray) modules = lcm_catalog_modules(specs, NULL);
    char *supplier = NULL;
    for (uint32_t i = 0; modules != NULL && supplier == NULL && i < modules->len; i++) {
        g_autoptr(LcmCriteria) criteria =
            lcm_catalog_criteria(specs, ((const LcmModule *)modules->pdata[i])->criteria, NULL);
        supplier = criteria != NULL ? name_in(criteria, name) : NULL;
    }
    return supplier;
}

char *lcm_supplier_name(LcmStation *station, const LcmCriteria *criteria, const char *name)
{
    char *supplier = lcm_store_alias_of(station->store, name);
    if (supplier == NULL)
        supplier = criteria != NULL ? name_in(criteria, name)
                                    : name_in_any(station->config.specs_dir, name);
    return supplier != NULL ? supplier : g_strstrip(g_strdup(name));
}

LcmSwitchState lcm_supplier_state(LcmStation *station, const char *supplier, const char *module,
                                  LcmClass defect_class)
{
    g_autoptr(GArray) history = lcm_store_history(station->store, supplier, module, defect_class);
    return lcm_switching_replay(history);
}

GPtrArray *lcm_supplier_sources(LcmStation *station, GError **error)
{
    lcm_store_begin(station->store, LCM_STORE_READ);
    g_autoptr(GPtrArray) sources = lcm_store_sources(station->store);
    for (uint32_t i = 0; i < sources->len; i++) {
        LcmSource *source = sources->pdata[i];
        for (LcmClass c = LCM_CLASS_MAJOR; c < LCM_CLASS_COUNT; c++)
            source->states[c] = lcm_supplier_state(station, source->supplier, source->module, c);
    }
    return lcm_store_end(station->store, true, error) ? g_steal_pointer(&sources) : NULL;
}

bool lcm_supplier_add_alias(LcmStation *station, const char *supplier, const char *alias,
                            GError **error)
{
    if (!lcm_words_check(N_("the supplier"), supplier, true, error) ||
        !lcm_words_check(N_("the alias"), alias, true, error))
        return false;
    lcm_store_begin(station->store, LCM_STORE_WRITE);
    g_autofree char *own_name = same_supplier(supplier, alias)
                                    ? g_strdup(supplier)
                                    : lcm_supplier_name(station, NULL, supplier);
    const bool ok = !lcm_store_has_aliases(station->store, alias) ||
                    lcm_fail(error, LCM_ERROR_INPUT, "alias-has-aliases",
                             "{alias} has aliases of its own; make {supplier} one of them instead",
                             alias, supplier);
    if (ok)
        lcm_store_add_alias(station->store, own_name, alias);
    return lcm_store_end(station->store, ok, error);
}

static bool record_switch(LcmStation *station, const LcmSwitchRequest *request,
                          const char *supplier, const char *part, GError **error)
{
    const bool any_class = !request->classes[LCM_CLASS_MAJOR] && !request->classes[LCM_CLASS_MINOR];
    g_autoptr(GError) refusal = NULL;
    bool switched = false;
    for (LcmClass c = LCM_CLASS_MAJOR; c < LCM_CLASS_COUNT; c++) {
        if (!any_class && !request->classes[c])
            continue;
        g_auto(LcmSwitchState) state = lcm_supplier_state(station, supplier, part, c);
        if (!lcm_switch_allowed(&state, request->decision, refusal == NULL ? &refusal : NULL))
            continue;
        lcm_store_add_switch(station->store, supplier, part, c, request->decision, request->reason);
        switched = true;
    }
    if (refusal == NULL || (any_class && switched))
        return true;
    g_propagate_error(error, g_steal_pointer(&refusal));
    return false;
}

bool lcm_supplier_switch(LcmStation *station, const LcmSwitchRequest *request, GError **error)
{
    const char *specs = station->config.specs_dir;
    if (!lcm_words_check(N_("the supplier"), request->supplier, true, error) ||
        !lcm_words_check(N_("the reason"), lcm_message_english(request->reason), true, error))
        return false;
    g_autoptr(LcmModule) module = lcm_catalog_module(specs, request->module, error);
    g_autoptr(LcmCriteria) criteria =
        module != NULL ? lcm_catalog_criteria(specs, module->criteria, error) : NULL;
    if (criteria == NULL)
        return false;
    lcm_store_begin(station->store, LCM_STORE_WRITE);
    g_autofree char *supplier = lcm_supplier_name(station, criteria, request->supplier);
    return lcm_store_end(station->store,
                         record_switch(station, request, supplier, module->part, error), error);
}
