/* Each line of the parallel bus, for opens and shorts.
 *
 * A bad line corrupts instructions too, so nothing here reads the busy flag, and the only
 * instructions sent are ones that still do their job with any one line open or two shorted. */
#include "station/sequence/steps.h"

enum { LINES = 8, PATTERNS = 2 * LINES };

/* These exist in both line modes. A fault that shows in only one of them is the memory's. */
static const uint8_t cells[] = {LCM_SET_DDRAM | 0x40, LCM_SET_DDRAM | 0x43};

/* Half of the weakest pull-up's current. */
enum { PULL_UP_NA = 25000 };

static uint32_t pin_of(const LcmRun *run, LcmSignal signal)
{
    return lcm_module_pin(run->module, signal);
}

static char *describe_open(const LcmRun *run, LcmSignal signal)
{
    return g_strdup_printf(N_("%s (pin %u) is open"), lcm_signal_names[signal],
                           pin_of(run, signal));
}

static char *describe_short(const LcmRun *run, LcmSignal first, LcmSignal second)
{
    return g_strdup_printf(N_("%s (pin %u) is shorted to %s (pin %u)"), lcm_signal_names[first],
                           pin_of(run, first), lcm_signal_names[second], pin_of(run, second));
}

static LcmSignal lowest_line(uint32_t lines)
{
    return LCM_SIGNAL_DB0 + g_bit_nth_lsf(lines, -1);
}

static void store(LcmSt7066u *lcd, uint32_t controller, uint8_t cell, uint8_t data)
{
    lcm_st7066u_command(lcd, controller, cell);
    lcm_st7066u_write(lcd, controller, data);
}

/* A line that nothing drives keeps its last level for a while, and would pass for an answer. So the
 * pull-ups are given their time before anything is read. */
static void address_and_float(LcmSt7066u *lcd, uint32_t controller, uint8_t cell)
{
    lcm_st7066u_command(lcd, controller, cell);
    lcm_parallel_read_idle(&lcd->bus);
}

static uint8_t fetch(LcmSt7066u *lcd, uint32_t controller, uint8_t cell)
{
    address_and_float(lcd, controller, cell);
    return lcm_st7066u_read(lcd, controller);
}

/* A one, then a zero, walking over the lines. */
static uint8_t pattern(uint32_t number)
{
    const uint8_t one = (uint8_t)(1U << number % LINES);
    return number < LINES ? one : (uint8_t)~one;
}

static bool walk(LcmSt7066u *lcd, uint32_t controller, uint8_t cell, uint8_t read[PATTERNS])
{
    bool sound = true;
    for (uint32_t i = 0; i < PATTERNS; i++) {
        store(lcd, controller, cell, pattern(i));
        read[i] = fetch(lcd, controller, cell);
        sound &= read[i] == pattern(i);
    }
    return sound;
}

/* The lines that always read high, if the rest are sound. */
static uint32_t open_lines(const uint8_t read[PATTERNS])
{
    uint32_t open = UINT8_MAX;
    for (uint32_t i = 0; i < PATTERNS; i++)
        open &= read[i];
    for (uint32_t i = 0; i < PATTERNS; i++)
        if (read[i] != (pattern(i) | open))
            return 0;
    return open;
}

/* The two lines that go wrong only when they differ, if the rest are sound. */
static uint32_t shorted_lines(const uint8_t read[PATTERNS])
{
    uint32_t wrong = 0;
    for (uint32_t i = 0; i < PATTERNS; i++)
        wrong |= read[i] ^ pattern(i);
    for (uint32_t i = 0; i < PATTERNS; i++) {
        const uint32_t sent = pattern(i) & wrong;
        if ((sent == 0 || sent == wrong) && read[i] != pattern(i))
            return 0;
    }
    return __builtin_popcount(wrong) == 2 ? wrong : 0;
}

/* Whether holding a line low draws its pull-up's current. */
static bool pulls_up(LcmRun *run, LcmLines line)
{
    const LcmParallel *bus = &run->display.parallel.bus;
    lcm_parallel_hold(bus, ~(LcmLines)0);
    const int64_t high_na = lcm_fixture_read_supply(run->fixture, LCM_METER_FINE).current_na;
    lcm_parallel_hold(bus, ~line);
    return lcm_fixture_read_supply(run->fixture, LCM_METER_FINE).current_na - high_na > PULL_UP_NA;
}

/* Not every clone need have pull-ups, so they only ever explain a failure, and never cause one. */
static char *explain_garbage(LcmRun *run)
{
    if (run->profile->supply_meter.address != 0) {
        const bool has_rs = pulls_up(run, LCM_LINE(RS));
        if (has_rs != pulls_up(run, LCM_LINE(RW)))
            return describe_open(run, has_rs ? LCM_SIGNAL_RW : LCM_SIGNAL_RS);
    }
    return g_strdup_printf(N_("What is written does not read back: RS (pin %u), RW (pin %u) or the "
                              "controller is faulty"),
                           pin_of(run, LCM_SIGNAL_RS), pin_of(run, LCM_SIGNAL_RW));
}

static char *test_data_lines(LcmRun *run, uint32_t controller)
{
    uint8_t read[PATTERNS];
    for (size_t i = 0; i < G_N_ELEMENTS(cells); i++)
        if (walk(&run->display.parallel, controller, cells[i], read))
            return NULL;
    const uint32_t open = open_lines(read);
    const uint32_t shorted = shorted_lines(read);
    if (open != 0 && (open & (open - 1)) == 0)
        return describe_open(run, lowest_line(open));
    if (open != 0)
        return g_strdup_printf(N_("%d data lines are open, the first being %s (pin %u)"),
                               __builtin_popcount(open), lcm_signal_names[lowest_line(open)],
                               pin_of(run, lowest_line(open)));
    if (shorted != 0)
        return describe_short(run, lowest_line(shorted), lowest_line(shorted & (shorted - 1)));
    return explain_garbage(run);
}

typedef enum { ANSWERS, SILENT, DATA_ONLY } Response;

/* With RS shorted to R/W only a data read, which has both high, gets through. */
static Response call(LcmSt7066u *lcd, uint32_t controller)
{
    address_and_float(lcd, controller, cells[0]);
    if (lcm_st7066u_status(lcd, controller) != UINT8_MAX)
        return ANSWERS;
    store(lcd, controller, cells[0], 0);
    return fetch(lcd, controller, cells[0]) == UINT8_MAX ? SILENT : DATA_ONLY;
}

/* A module that is there, yet feels neither RS nor R/W, has not been called at all. */
static void check_control_buffer(LcmRun *run)
{
    if (run->profile->supply_meter.address != 0 && !pulls_up(run, LCM_LINE(RS)) &&
        !pulls_up(run, LCM_LINE(RW)) && pulls_up(run, LCM_LINE(DB0)))
        lcm_link_fail(run->link,
                      N_("RS and R/W do not reach the module. Check the fixture's control buffer"));
}

static char *test_responses(LcmRun *run)
{
    LcmSt7066u *lcd = &run->display.parallel;
    const Response first = call(lcd, 0);
    const Response second = run->module->controllers == 2 ? call(lcd, 1) : first;
    run->doubt = first == SILENT && second == SILENT ? LCM_NO_ANSWER : NULL;
    if (run->doubt != NULL)
        check_control_buffer(run);
    if (first == DATA_ONLY || second == DATA_ONLY)
        return describe_short(run, LCM_SIGNAL_RS, LCM_SIGNAL_RW);
    if (run->doubt != NULL)
        return g_strdup_printf(
            N_("The module does not answer: its controller is dead, or E (pin %u) is open"),
            pin_of(run, LCM_SIGNAL_E1));
    if (first == SILENT)
        return g_strdup_printf(
            N_("The upper half does not answer: its controller is dead, or E1 (pin %u) is open"),
            pin_of(run, LCM_SIGNAL_E1));
    if (second == SILENT)
        return g_strdup_printf(
            N_("The lower half does not answer: its controller is dead, or E2 (pin %u) is open"),
            pin_of(run, LCM_SIGNAL_E2));
    return NULL;
}

static char *test_enables(LcmRun *run)
{
    LcmSt7066u *lcd = &run->display.parallel;
    store(lcd, 0, cells[0], 0x55);
    store(lcd, 1, cells[0], 0xaa);
    return fetch(lcd, 0, cells[0]) == 0xaa ? describe_short(run, LCM_SIGNAL_E1, LCM_SIGNAL_E2)
                                           : NULL;
}

static char *test_pins(LcmRun *run)
{
    const uint8_t idle = lcm_parallel_read_idle(&run->display.parallel.bus);
    if (idle == 0) {
        lcm_run_verify_power(run);
        if (!run->stopped)
            lcm_link_fail(run->link,
                          N_("The fixture reads every data line as low. Check its data buffer"));
        return NULL;
    }
    if (idle != UINT8_MAX)
        return describe_short(run, lowest_line((uint8_t)~idle), LCM_SIGNAL_VSS);
    lcm_st7066u_wake(&run->display.parallel);
    char *fault = test_responses(run);
    for (uint32_t controller = 0; fault == NULL && controller < run->module->controllers;
         controller++)
        fault = test_data_lines(run, controller);
    return fault == NULL && run->module->controllers == 2 ? test_enables(run) : fault;
}

void lcm_step_pins(LcmRun *run)
{
    run->display.parallel = lcm_st7066u_open(run->link, run->module, run->profile);
    const int64_t power_up_ns = run->module->timing.power_up_ns;
    lcm_link_wait(run->link, run->powered_ns + power_up_ns + power_up_ns / 4);
    lcm_logic_judge(run, test_pins);
}
