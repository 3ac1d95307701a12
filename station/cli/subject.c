#include "station/cli/subject.h"

#include "station/cli/operator.h"
#include "station/inspection/catalog.h"

void lcm_subject_clear(LcmSubject *subject)
{
    g_clear_pointer(&subject->station, lcm_station_free);
    g_clear_pointer(&subject->request.criteria, lcm_criteria_unref);
    lcm_module_unref(subject->request.module);
    g_free(subject->sample);
    g_strfreev(subject->faults);
    g_free(subject->seed);
    g_free(subject->part);
}

bool lcm_subject_load(LcmSubject *subject, LcmCli *cli, LcmDatabaseUse use, GError **error)
{
    LcmTestRequest *request = &subject->request;
    if (!lcm_cli_require(cli, "--module", subject->part, error))
        return false;
    request->module = lcm_catalog_module(cli->config.specs_dir, subject->part, error);
    if (request->module == NULL)
        return false;
    request->criteria =
        lcm_catalog_criteria(cli->config.specs_dir, request->module->criteria, error);
    if (request->criteria == NULL)
        return false;
    subject->station = lcm_station_open(&cli->config, use, error);
    if (subject->station == NULL ||
        !lcm_station_reference(subject->station, LCM_REFERENCE_APPROVED_SAMPLE,
                               request->module->part, &subject->sample, error))
        return false;
    request->approved_sample = subject->sample;
    return true;
}

bool lcm_subject_seat(LcmSubject *subject, LcmCli *cli, GError **error)
{
    const LcmProfile *profile = lcm_station_profile(subject->station);
    int64_t seed = 1;
    if (!lcm_cli_integer("--seed", subject->seed, 0, INT64_MAX, &seed, error))
        return false;
    if (!profile->is_virtual && (subject->seed != NULL || subject->faults != NULL))
        return lcm_fail_english(error, LCM_ERROR_INPUT,
                                "--fault and --seed are for a virtual fixture, and %s is not one",
                                profile->name);
    lcm_cli_catch_signals(cli);
    subject->tester = lcm_station_tester(subject->station, error);
    if (subject->tester == NULL)
        return false;
    subject->operator= lcm_cli_operator(subject->tester);
    subject->request.operator= & subject->operator;
    return !profile->is_virtual ||
           lcm_tester_seat_virtual(subject->tester, subject->request.module, (uint64_t)seed,
                                   (const char *const *)subject->faults, error);
}
