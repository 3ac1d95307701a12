#include "station/cli/unit-options.h"

void lcm_unit_options_clear(LcmUnitOptions *options)
{
    lcm_station_free(options->station);
    lcm_loose_unit_free(options->unit);
    g_strfreev(options->faults);
    g_free(options->seed);
    g_free(options->part);
}

bool lcm_unit_options_load(LcmUnitOptions *options, const LcmCli *cli, LcmDatabaseUse use,
                           GError **error)
{
    if (!lcm_cli_require(cli, "--module", options->part, error))
        return false;
    options->unit = lcm_loose_unit_new(&cli->config, options->part, error);
    options->station = options->unit != NULL ? lcm_station_open(&cli->config, use, error) : NULL;
    return options->station != NULL;
}

bool lcm_unit_options_prepare(LcmUnitOptions *options, LcmCli *cli, GError **error)
{
    const LcmProfile *profile = lcm_station_profile(options->station);
    int64_t seed = (int64_t)options->unit->seed;
    if (!lcm_cli_integer("--seed", options->seed, 0, INT64_MAX, &seed, error))
        return false;
    if (!profile->is_virtual && (options->seed != NULL || options->faults != NULL))
        return lcm_fail_english(error, LCM_ERROR_INPUT,
                                "--fault and --seed are for a virtual fixture, and %s is not one",
                                profile->name);
    options->unit->seed = (uint64_t)seed;
    options->unit->faults = g_strdupv(options->faults);
    lcm_cli_catch_signals(cli);
    return true;
}

bool lcm_unit_options_for_setup(LcmUnitOptions *options, LcmCli *cli, GError **error)
{
    const GOptionEntry entries[] = {LCM_UNIT_OPTIONS(*options), G_OPTION_ENTRY_NULL};
    return lcm_cli_parse(cli, entries, 0, 0, error) &&
           lcm_unit_options_load(options, cli, LCM_DATABASE_CREATE, error) &&
           lcm_unit_options_prepare(options, cli, error);
}
