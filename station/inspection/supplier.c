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

/* An array of LcmCriteria: the suppliers' own, of each module that loads. */
static GPtrArray *all_criteria(const char *specs)
{
    g_autoptr(GPtrArray) modules = lcm_catalog_modules(specs, NULL);
    GPtrArray *all = g_ptr_array_new_with_free_func((GDestroyNotify)lcm_criteria_unref);
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (uint32_t i = 0; modules != NULL && i < modules->len; i++) {
        const char *name = ((const LcmModule *)modules->pdata[i])->criteria;
        g_autoptr(LcmCriteria) criteria =
            g_hash_table_add(seen, (char *)name) ? lcm_catalog_criteria(specs, name, NULL) : NULL;
        if (criteria != NULL && !criteria->is_own)
            g_ptr_array_add(all, lcm_criteria_ref(criteria));
    }
    return all;
}

static char *name_in_any(const char *specs, const char *name)
{
    g_autoptr(GPtrArray) all = all_criteria(specs);
    char *supplier = NULL;
    for (uint32_t i = 0; supplier == NULL && i < all->len; i++)
        supplier = name_in(all->pdata[i], name);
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

static GStrv known_names(LcmStation *station)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    g_autoptr(GPtrArray) all = all_criteria(station->config.specs_dir);
    for (uint32_t i = 0; i < all->len; i++) {
        const LcmCriteria *criteria = all->pdata[i];
        g_strv_builder_add(names, criteria->supplier);
        g_strv_builder_addv(names, (const char **)criteria->aliases);
    }
    g_auto(GStrv) stored = lcm_store_supplier_names(station->store);
    g_strv_builder_addv(names, (const char **)stored);
    return g_strv_builder_end(names);
}

bool lcm_supplier_find_near(LcmStation *station, const char *name, char **near, GError **error)
{
    *near = NULL;
    if (!lcm_words_check(N_("the supplier"), name, true, error))
        return false;
    lcm_store_begin(station->store, LCM_STORE_READ);
    g_auto(GStrv) known = known_names(station);
    const char *found = NULL;
    bool is_known = false;
    for (size_t i = 0; known[i] != NULL; i++) {
        is_known |= same_supplier(known[i], name);
        if (found == NULL && lcm_supplier_names_are_near(known[i], name))
            found = known[i];
    }
    g_autofree char *own =
        found != NULL && !is_known ? lcm_supplier_name(station, NULL, found) : NULL;
    if (!lcm_store_end(station->store, true, error))
        return false;
    *near = g_steal_pointer(&own);
    return true;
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
    if (ok) {
        lcm_store_add_alias(station->store, own_name, alias);
        lcm_lots_follow_severity(station);
    }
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
    lcm_lots_follow_severity(station);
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
