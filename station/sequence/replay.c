#include "station/sequence/replay.h"

#include "station/sequence/sequencer.h"

static const char no_hardware[] =
    "[profile]\nformat = 1\nname = none\nkind = manual\ndescription = Saved frames\n";

LcmReplay lcm_replay(LcmFrameSet *set)
{
    g_autoptr(LcmProfile) profile = lcm_profile_new(lcm_ini_parse("none", no_hardware, NULL), NULL);
    LcmFixture *fixture = lcm_fixture_new(profile, NULL, &(LcmCalibration){0});
    const LcmTestRequest request = {
        .module = set->module, .criteria = set->criteria, .approved_sample = set->sample};
    LcmRun run = lcm_sequencer_replay(fixture, &request, set);
    g_autoptr(GError) error = NULL;
    if (!lcm_link_finish(&fixture->link, &error))
        run.result->error = lcm_error_message(error);
    lcm_camera_offer_marks(&run.step, &run.glass, run.result);
    const LcmReplay replay = {g_steal_pointer(&run.result), g_steal_pointer(&run.glass.sight)};
    lcm_run_clear(&run);
    lcm_fixture_free(fixture);
    return replay;
}
