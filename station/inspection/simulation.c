#include "station/inspection/simulation.h"

#include "station/inspection/catalog.h"
#include "station/inspection/private.h"

void lcm_simulation_set_paced(LcmStation *station, bool paced)
{
    station->paced = paced;
}

const LcmFaultInfo *lcm_simulation_fault(const LcmStation *station, const LcmModule *module,
                                         LcmFault fault)
{
    return lcm_fault_applies(fault, module, station->profile) ? &lcm_faults[fault] : NULL;
}

GPtrArray *lcm_simulation_faults(const LcmConfig *config, const char *part, GError **error)
{
    g_autoptr(LcmModule) module =
        part != NULL ? lcm_catalog_module(config->specs_dir, part, error) : NULL;
    g_autoptr(LcmProfile) profile = module != NULL ? lcm_catalog_profile(config, error) : NULL;
    if (part != NULL && profile == NULL)
        return NULL;
    GPtrArray *faults = g_ptr_array_new();
    for (LcmFault fault = 0; fault < LCM_FAULT_COUNT; fault++)
        if (lcm_fault_applies(fault, module, profile))
            g_ptr_array_add(faults, (void *)&lcm_faults[fault]);
    return faults;
}

const char *lcm_simulation_owner_name(const LcmFaultInfo *fault)
{
    return lcm_fault_owner_names[fault->owner];
}

bool lcm_simulation_seat(LcmStation *station, LcmModule *module, const char *const *faults,
                         uint64_t seed, GError **error)
{
    LcmTester *tester = lcm_station_tester(station, error);
    const bool has_faults = faults != NULL && faults[0] != NULL;
    if (tester == NULL || (!station->profile->is_virtual && !has_faults))
        return tester != NULL;
    return lcm_tester_seat_virtual(tester, module, seed, faults, error);
}

LcmDots *lcm_simulation_glass(LcmStation *station)
{
    return station->tester != NULL ? lcm_tester_virtual_glass(station->tester) : NULL;
}

bool lcm_simulation_answer(LcmStation *station, const LcmQuestion *question, LcmAnswer *answer)
{
    const LcmOperator *person = lcm_tester_virtual_operator(station->tester);
    if (person != NULL)
        person->ask(question, answer, person->data);
    return person != NULL;
}
