#include "station/sequence/adapters.h"

#include "station/sequence/tester-private.h"

static bool begin(LcmTester *tester, GError **error)
{
    const LcmProfile *profile = tester->fixture->profile;
    if (profile->adapter_address == 0)
        return lcm_fail(error, LCM_ERROR_INPUT, "fixture-without-adapters",
                        "The fixture {fixture} has no adapter boards", profile->name);
    lcm_tester_power_down(tester);
    lcm_tester_begin(tester, NULL, NULL);
    lcm_fixture_check_piece(tester->fixture, LCM_PIECE_INSTRUMENT_BUS);
    return true;
}

bool lcm_tester_read_adapter(LcmTester *tester, LcmAdapter *adapter, GError **error)
{
    if (!begin(tester, error))
        return false;
    lcm_fixture_read_adapter(tester->fixture, adapter);
    return lcm_tester_end(tester, NULL, false, error);
}

bool lcm_tester_program_adapter(LcmTester *tester, const LcmAdapter *adapter, GError **error)
{
    if (!begin(tester, error))
        return false;
    lcm_fixture_write_adapter(tester->fixture, adapter);
    return lcm_tester_end(tester, NULL, false, error);
}
