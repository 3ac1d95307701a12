#include "station/inspection/references.h"

#include "records/registry.h"
#include "station/inspection/private.h"
#include "station/sequence/exposure.h"

bool lcm_station_reference(LcmStation *station, LcmReference kind, const char *part, char **text,
                           GError **error)
{
    lcm_store_begin(station->store, LCM_STORE_READ);
    g_autofree char *found =
        lcm_store_fixture_text(station->store, kind, station->profile->name, part);
    const bool ok = lcm_store_end(station->store, true, error);
    *text = ok ? g_steal_pointer(&found) : NULL;
    return ok;
}

bool lcm_station_set_reference(LcmStation *station, LcmReference kind, const char *part,
                               const char *text, GError **error)
{
    if (!lcm_station_check_purpose(station, error))
        return false;
    if (kind == LCM_REFERENCE_CALIBRATION)
        g_clear_pointer(&station->tester, lcm_tester_free);
    lcm_store_begin(station->store, LCM_STORE_WRITE);
    lcm_store_add_fixture_text(station->store, kind, station->profile->name, part, text);
    return lcm_store_end(station->store, true, error);
}

bool lcm_station_exposure(LcmStation *station, const char *part, LcmExposure *exposure,
                          GError **error)
{
    g_autofree char *text = NULL;
    return lcm_station_reference(station, LCM_REFERENCE_EXPOSURE, part, &text, error) &&
           lcm_exposure_parse(text, exposure, error);
}

bool lcm_station_read_found(LcmStation *station, const LcmModule *module, LcmFound *found,
                            GError **error)
{
    const bool lacks =
        module->vop_known == LCM_KNOWN_NOT || module->polarity_known == LCM_KNOWN_NOT;
    g_autofree char *text = lacks ? lcm_store_fixture_text(station->store, LCM_REFERENCE_FOUND,
                                                           station->profile->name, module->part)
                                  : NULL;
    return lcm_found_parse(module, text, found, error);
}

bool lcm_station_found(LcmStation *station, const LcmModule *module, LcmFound *found,
                       GError **error)
{
    lcm_store_begin(station->store, LCM_STORE_READ);
    return lcm_store_end(station->store, lcm_station_read_found(station, module, found, error),
                         error);
}
