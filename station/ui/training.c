#include "station/ui/training.h"

enum { FIRST_FAULTY = 3, FAULTY_EVERY = 6 };

static const LcmFault mix[] = {LCM_FAULT_MISSING_DOT, LCM_FAULT_MISSING_COLUMN,
                               LCM_FAULT_IDD_HIGH,    LCM_FAULT_STUCK_DOT,
                               LCM_FAULT_DEAD,        LCM_FAULT_MISSING_ROW};

const LcmFaultInfo *lcm_training_take(LcmTraining *training, const LcmStation *station,
                                      uint32_t unit, const LcmModule *module)
{
    const bool is_chosen = training->has_next;
    const bool is_due = !training->only_good && unit % FAULTY_EVERY == FIRST_FAULTY;
    training->has_next = false;
    if (!lcm_station_profile(station)->is_virtual || !(is_chosen || is_due))
        return NULL;
    return lcm_simulation_fault(
        station, module, is_chosen ? training->next : mix[unit / FAULTY_EVERY % G_N_ELEMENTS(mix)]);
}

LcmLooseUnit *lcm_training_unit(const LcmStation *station, const LcmModule *module,
                                const LcmFaultInfo *fault, GError **error)
{
    LcmLooseUnit *unit = lcm_loose_unit_new(lcm_station_config(station), module->part, error);
    if (unit != NULL && fault != NULL)
        unit->faults = g_strdupv((char *[]){(char *)fault->name, NULL});
    return unit;
}
