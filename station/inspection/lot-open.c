/* From a delivery to an open lot with its plans. */
#include "fixtures/suitability.h"
#include "records/lots.h"
#include "records/suppliers.h"
#include "station/inspection/catalog.h"
#include "station/inspection/lot.h"
#include "station/inspection/private.h"
#include "textio/date.h"
#include "textio/words.h"

enum { FIRST_ARTICLE_UNITS = 5 };

static bool settle_text(const char *what, bool required, char **text, GError **error)
{
    if (!lcm_words_check(what, *text, required, error))
        return false;
    if (*text != NULL && *g_strstrip(*text) == '\0')
        g_clear_pointer(text, g_free);
    return true;
}

static bool settle_date(const char *what, char **date, GError **error)
{
    if (!settle_text(what, false, date, error))
        return false;
    if (*date == NULL)
        return true;
    g_autofree char *given = g_steal_pointer(date);
    g_autoptr(GError) cause = NULL;
    *date = lcm_date_parse(given, LCM_DATES_UNKNOWN, &cause);
    if (*date == NULL)
        lcm_fail(error, LCM_ERROR_INPUT, "field-wrong", "{field} {cause}", lcm_word(what),
                 lcm_taken(lcm_error_message(cause)));
    return *date != NULL;
}

bool lcm_delivery_settle(LcmStation *station, const LcmDelivery *given, const LcmModule *module,
                         const LcmCriteria *criteria, LcmDelivery *settled, GError **error)
{
    lcm_delivery_copy(settled, given);
    if (given->quantity < 1 || given->quantity > LCM_MAX_LOT_SIZE)
        return lcm_fail(error, LCM_ERROR_INPUT, "quantity-out-of-range",
                        "the quantity must be from 1 to {most}", LCM_MAX_LOT_SIZE);
    if (!settle_text(N_("the supplier"), true, &settled->supplier, error) ||
        !settle_text(N_("the supplier's lot"), false, &settled->code, error) ||
        !settle_text(N_("the order"), false, &settled->order, error) ||
        !settle_text(N_("the receipt"), false, &settled->receipt, error) ||
        !settle_text(N_("the date code"), false, &settled->date_code, error) ||
        !settle_date(N_("the date received"), &settled->received_on, error) ||
        !settle_date(N_("the ship date"), &settled->shipped_on, error))
        return false;
    g_autofree char *supplier = g_steal_pointer(&settled->supplier);
    settled->supplier = lcm_supplier_name(station, criteria, supplier);
    if (module != NULL) {
        g_free(settled->module);
        settled->module = g_strdup(module->part);
    }
    return true;
}

static bool choose(const char *const *words, const char *what, const char *text, uint32_t *choice,
                   GError **error)
{
    const int32_t found =
        text != NULL ? lcm_words_choose(words, what, text, error) : (int32_t)*choice;
    *choice = (uint32_t)MAX(found, 0);
    return found >= 0;
}

bool lcm_lot_options_apply(const LcmLotOptions *options, LcmClass defect_class, LcmScheme *scheme,
                           GError **error)
{
    const char *aql = options->aql[defect_class];
    const char *fixed = options->fixed[defect_class];
    if (options->first_article && options->type == NULL) {
        scheme->type = LCM_PLAN_FIXED;
        scheme->fixed_n = FIRST_ARTICLE_UNITS;
        scheme->fixed_ac = 0;
    }
    return choose(lcm_standard_names, "the standard", options->standard, &scheme->standard,
                  error) &&
           choose(lcm_level_names, "the level", options->level, &scheme->level, error) &&
           choose(lcm_plan_type_names, "the type", options->type, &scheme->type, error) &&
           (aql == NULL || lcm_aql_parse(aql, &scheme->aql, error)) &&
           (fixed == NULL || lcm_scheme_fix(scheme, fixed, error)) &&
           lcm_scheme_check(scheme, error);
}

static bool check_resubmission(LcmStation *station, LcmLot *lot, const char *number, GError **error)
{
    g_autoptr(LcmLot) first = lcm_lot_find_in(station, number, LCM_LOT_CLOSED, error);
    if (first == NULL)
        return false;
    g_autofree char *theirs = lcm_store_supplier_key(station->store, first->delivery.supplier);
    g_autofree char *ours = lcm_store_supplier_key(station->store, lot->delivery.supplier);
    if (first->verdict != LCM_DECISION_REJECT)
        return lcm_fail(error, LCM_ERROR_INPUT, "resubmits-accepted-lot",
                        "{lot} was accepted, and only a rejected lot is resubmitted",
                        first->number);
    if (!g_str_equal(theirs, ours) || !g_str_equal(first->delivery.module, lot->delivery.module))
        return lcm_fail(error, LCM_ERROR_INPUT, "resubmits-other-delivery",
                        "{lot} was another delivery: {part} from {supplier}", first->number,
                        first->delivery.module, first->delivery.supplier);
    g_autofree char *earlier = lcm_store_resubmission_of(station->store, first);
    if (earlier != NULL)
        return lcm_fail(error, LCM_ERROR_INPUT, "resubmitted-already",
                        "{lot} has come back already, as {resubmission}", first->number, earlier);
    if (lot->delivery.quantity > first->delivery.quantity)
        return lcm_fail_with(
            error, LCM_ERROR_INPUT,
            lcm_message_plural("resubmits-more-pieces",
                               "{lot} had only {count} piece; more than that is a new lot",
                               "{lot} had only {count} pieces; more than that is a new lot",
                               first->number, first->delivery.quantity));
    lot->resubmits = g_strdup(first->number);
    return true;
}

static bool take_part(LcmStation *station, const char *part, LcmLot *lot, GError **error)
{
    g_autoptr(LcmModule) module = NULL;
    LcmFound found;
    if (!lcm_catalog_part(station->config.specs_dir, part, &module, &lot->criteria, error) ||
        !lcm_station_read_found(station, module, &found, error))
        return false;
    lot->module = lcm_module_complete(module, &found);
    return lcm_profile_check_suits(station->profile, lot->module, error);
}

static LcmLot *plan_lot(LcmStation *station, const LcmDelivery *delivery,
                        const LcmLotOptions *options, GError **error)
{
    g_autoptr(LcmLot) lot = g_new0(LcmLot, 1);
    if (!lcm_station_check_purpose(station, error) ||
        !lcm_words_check(N_("the part number"), delivery->module, true, error))
        return NULL;
    if (!take_part(station, delivery->module, lot, error) ||
        !lcm_delivery_settle(station, delivery, lot->module, lot->criteria, &lot->delivery,
                             error) ||
        (options->resubmits != NULL &&
         !check_resubmission(station, lot, options->resubmits, error)))
        return NULL;
    lot->state = LCM_LOT_OPEN;
    lot->planned = true;
    lot->first_article = options->first_article;
    lot->every_defect = options->every_defect;
    lot->carton_size = options->carton_size;
    lot->pick_seed = options->has_pick_seed ? options->pick_seed : g_random_int();
    lot->common_letter = options->common_letter;
    if (lot->resubmits == NULL)
        lot->resubmits = lcm_store_rejected_before(station->store, &lot->delivery);
    LcmScheme schemes[LCM_CLASS_COUNT];
    for (LcmClass c = LCM_CLASS_MAJOR; c < LCM_CLASS_COUNT; c++) {
        schemes[c] = lot->criteria->schemes[c];
        if (!lcm_lot_options_apply(options, c, &schemes[c], error))
            return NULL;
    }
    return lcm_lot_plan(station, lot, schemes, LCM_PLAN_AT_OPENING, error) ? g_steal_pointer(&lot)
                                                                           : NULL;
}

static LcmLot *plan_and_approve(LcmStation *station, const LcmDelivery *delivery,
                                const LcmLotOptions *options, GError **error)
{
    g_autoptr(LcmLot) lot = plan_lot(station, delivery, options, error);
    if (lot == NULL || !lcm_lot_is_looser(lot))
        return g_steal_pointer(&lot);
    if (!lcm_words_check(N_("the approver"), options->approver, false, error))
        return NULL;
    if (!lcm_people_may_approve(station, options->approver)) {
        lcm_fail(
            error, LCM_ERROR_INPUT, "looser-plan-needs-engineer",
            "this plan is looser than the usual one for {part}, so an engineer must approve it",
            lot->delivery.module);
        return NULL;
    }
    lot->approver = g_strstrip(g_strdup(options->approver));
    return g_steal_pointer(&lot);
}

LcmLot *lcm_lot_preview(LcmStation *station, const LcmDelivery *delivery,
                        const LcmLotOptions *options, GError **error)
{
    lcm_store_begin(station->store, LCM_STORE_READ);
    g_autoptr(LcmLot) lot = plan_lot(station, delivery, options, error);
    return lcm_store_end(station->store, lot != NULL, error) ? g_steal_pointer(&lot) : NULL;
}

static void store_opening(LcmStation *station, LcmLot *lot, const LcmLot *waiting)
{
    const char *shipped = lot->delivery.shipped_on;
    const uint32_t months = lot->criteria->warranty_months;
    g_autofree char *warranty =
        shipped != NULL && months > 0 ? lcm_date_add_months(shipped, months) : NULL;
    lot->id = waiting->id;
    lot->number = g_strdup(waiting->number);
    lcm_store_open_lot(station->store, lot, station->config.company, warranty);
}

LcmLot *lcm_lot_open(LcmStation *station, const LcmDelivery *delivery, const LcmLotOptions *options,
                     GError **error)
{
    lcm_store_begin(station->store, LCM_STORE_WRITE);
    g_autoptr(LcmLot) lot = plan_and_approve(station, delivery, options, error);
    g_autofree char *number =
        lot != NULL ? lcm_store_add_lot(station->store, &lot->delivery) : NULL;
    g_autoptr(LcmLot) waiting = lot != NULL ? lcm_store_lot(station->store, number) : NULL;
    if (waiting != NULL)
        store_opening(station, lot, waiting);
    return lcm_lot_commit(station, waiting, error);
}

LcmLot *lcm_lot_open_waiting(LcmStation *station, const char *number, const LcmLotOptions *options,
                             GError **error)
{
    lcm_store_begin(station->store, LCM_STORE_WRITE);
    g_autoptr(LcmLot) waiting = lcm_lot_find_in(station, number, LCM_LOT_WAITING, error);
    g_autoptr(LcmLot) lot =
        waiting ? plan_and_approve(station, &waiting->delivery, options, error) : NULL;
    if (lot != NULL)
        store_opening(station, lot, waiting);
    return lcm_lot_commit(station, lot, error);
}
