#include "station/ui/engineer/seating.h"

#include "station/inspection/catalog.h"

void lcm_seating_clear(LcmSeating *seating)
{
    g_clear_pointer(&seating->criteria, lcm_criteria_unref);
    *seating = (LcmSeating){0};
}

void lcm_seating_start(LcmSeating *seating, LcmSession *session, LcmModule *module)
{
    lcm_seating_clear(seating);
    seating->module = module;
    if (lcm_session_is_virtual(session))
        seating->fault =
            lcm_training_take(&session->training, 0, module, lcm_station_profile(session->station));
}

LcmTester *lcm_seating_prepare(LcmSeating *seating, LcmSession *session, LcmTestRequest *request,
                               GError **error)
{
    if (seating->criteria == NULL)
        seating->criteria = lcm_catalog_criteria(session->options.config->specs_dir,
                                                 seating->module->criteria, error);
    if (!seating->seated)
        lcm_runner_release(session->runner);
    LcmTester *tester =
        seating->criteria != NULL ? lcm_runner_tester(session->runner, error) : NULL;
    const char *const faults[] = {seating->fault != NULL ? seating->fault->name : NULL, NULL};
    if (tester == NULL || (!seating->seated && lcm_session_is_virtual(session) &&
                           !lcm_tester_seat_virtual(tester, seating->module, 1, faults, error)))
        return NULL;
    *request = (LcmTestRequest){.module = seating->module,
                                .criteria = seating->criteria,
                                .operator= lcm_runner_operator(session->runner),
                                .wiring_confirmed = seating->seated};
    seating->seated = true;
    return tester;
}
