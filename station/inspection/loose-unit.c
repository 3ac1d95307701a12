#include "station/inspection/loose-unit.h"

#include "station/inspection/catalog.h"
#include "station/inspection/fixture-control.h"
#include "station/inspection/private.h"
#include "station/inspection/references.h"
#include "station/inspection/simulation.h"

LcmLooseUnit *lcm_loose_unit_new(const LcmConfig *config, const char *part, GError **error)
{
    g_autoptr(LcmLooseUnit) unit = g_new0(LcmLooseUnit, 1);
    unit->seed = 1;
    return lcm_catalog_part(config->specs_dir, part, &unit->module, &unit->criteria, error)
               ? g_steal_pointer(&unit)
               : NULL;
}

void lcm_loose_unit_free(LcmLooseUnit *unit)
{
    if (unit == NULL)
        return;
    lcm_module_unref(unit->module);
    lcm_criteria_unref(unit->criteria);
    g_strfreev(unit->faults);
    g_free(unit);
}

bool lcm_loose_unit_seat(LcmStation *station, const LcmLooseUnit *unit, GError **error)
{
    lcm_station_release_fixture(station);
    return lcm_simulation_seat(station, unit->module, (const char *const *)unit->faults, unit->seed,
                               error);
}

bool lcm_loose_unit_request(LcmStation *station, const LcmLooseUnit *unit,
                            const LcmOperator *operator, LcmTestRequest * request, GError **error)
{
    *request =
        (LcmTestRequest){.module = unit->module, .criteria = unit->criteria, .operator= operator};
    return lcm_station_exposure(station, unit->module->part, &request->exposure, error) &&
           lcm_station_found(station, unit->module, &request->found, error);
}

LcmResult *lcm_loose_unit_test(LcmStation *station, const LcmLooseUnit *unit,
                               const LcmOperator *operator, GCancellable * cancellable,
                               GBytes **trace, LcmFrameSet **frames, GError **error)
{
    g_autofree char *sample = NULL;
    LcmTestRequest request;
    if (!lcm_loose_unit_request(station, unit, operator, & request, error) ||
        !lcm_station_reference(station, LCM_REFERENCE_APPROVED_SAMPLE, unit->module->part, &sample,
                               error))
        return NULL;
    g_autoptr(LcmTrace) bus = trace != NULL ? lcm_trace_new(unit->module->form.interface) : NULL;
    request.approved_sample = sample;
    request.trace = bus;
    request.frames = frames;
    LcmResult *result = lcm_loose_unit_seat(station, unit, error)
                            ? lcm_tester_run(station->tester, &request, cancellable)
                            : NULL;
    if (trace != NULL)
        *trace = g_bytes_new(lcm_trace_text(bus)->str, lcm_trace_text(bus)->len);
    return result;
}
