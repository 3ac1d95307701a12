/* A module on I2C: its acknowledgements are all that the bus can show. */
#include "station/sequence/steps.h"

#include <errno.h>

static int reset_and_call(LcmRun *run)
{
    run->display.serial = lcm_st7032i_reset(run->link, run->module);
    return lcm_st7032i_probe(&run->display.serial, LCM_ST7032I_ADDRESS);
}

/* The bus passed its own check while the module was cut off from it, so a line that is held now
 * is held by the module. */
static void explain(LcmRun *run, int code, bool everything_answers)
{
    const uint32_t sda = lcm_module_pin(run->module, LCM_SIGNAL_SDA);
    const uint32_t scl = lcm_module_pin(run->module, LCM_SIGNAL_SCL);
    if (everything_answers) {
        lcm_run_find(run, LCM_SYMPTOM_LOGIC, LCM_JUDGE_FIXTURE, N_("%s (pin %u) is held low"),
                     "SDA", sda);
    } else if (code == ETIMEDOUT) {
        lcm_run_find(run, LCM_SYMPTOM_LOGIC, LCM_JUDGE_FIXTURE, N_("%s (pin %u) is held low"),
                     "SCL", scl);
    } else {
        lcm_run_find(run, LCM_SYMPTOM_NO_FUNCTION, LCM_JUDGE_FIXTURE,
                     N_("The module does not answer: its controller is dead, or SDA (pin %u), SCL "
                        "(pin %u) or RST (pin %u) is open"),
                     sda, scl, lcm_module_pin(run->module, LCM_SIGNAL_RST));
        run->doubt = LCM_NO_ANSWER;
    }
    run->could_be_contact = run->stopped = true;
}

void lcm_step_serial_pins(LcmRun *run)
{
    /* Some kernels' timing hangs these controllers until their power is cycled. */
    const int first = reset_and_call(run);
    int code = first;
    if (first != 0) {
        lcm_power_cycle(run);
        code = run->stopped ? 0 : reset_and_call(run);
    }
    const bool everything_answers =
        !run->stopped && lcm_st7032i_probe(&run->display.serial, LCM_ST7032I_ADDRESS - 1) == 0;
    if (code != 0 || everything_answers)
        explain(run, code, everything_answers);
    g_autofree char *detail = first == 0
                                  ? NULL
                                  : g_strdup_printf(N_("Its power was cycled after \"%s\" on %s"),
                                                    g_strerror(first), run->link->port->platform);
    LcmCheck *check = lcm_run_conclude(run, LCM_JUDGE_FIXTURE, detail);
    if (first != 0 && check->outcome == LCM_OUTCOME_PASS)
        check->outcome = LCM_OUTCOME_WARN;
}

void lcm_step_serial_drive(LcmRun *run)
{
    LcmSt7032i *lcd = &run->display.serial;
    const LcmSt7032iDrive drive = lcm_st7032i_choose_drive(run->module, run->vdd_uv);
    lcm_st7032i_set_drive(lcd, &drive);
    lcm_link_pause(run->link, LCM_ST7032I_FOLLOWER_NS);
    lcm_st7032i_command(lcd, LCM_CLEAR);
    lcm_st7032i_command(lcd, LCM_ENTRY_MODE | LCM_ENTRY_INCREMENT);
    run->driven_ns = lcm_link_now(run->link);
    lcm_run_skip(run, N_("The controller makes it, and it is on no pin"));
}

void lcm_step_write_only(LcmRun *run)
{
    lcm_run_skip(
        run,
        N_("The controller cannot be read; the patterns show the memory that is on the glass"));
}
