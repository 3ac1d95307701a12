/* Each line of the parallel bus, for opens and shorts.
 *
 * A bad line corrupts instructions too, so nothing here reads the busy flag, and the only
 * instructions sent are ones that still do their job with any one line open or two shorted. */
#include "station/controller/st7066u-tests.h"

enum { LINES = 8, PATTERNS = 2 * LINES };

/* These exist in both line modes. A fault that shows in only one of them is the memory's. */
static const uint8_t cells[] = {LCM_SET_DDRAM | 0x40, LCM_SET_DDRAM | 0x43};

/* Half of the weakest pull-up's current. */
enum { PULL_UP_NA = 25000 };

static uint32_t pin_of(const LcmSt7066u *lcd, LcmSignal signal)
{
    return lcm_module_pin(lcd->module, signal);
}

static LcmMessage *describe_open(const LcmSt7066u *lcd, LcmSignal signal)
{
    return lcm_message("pin-open", "{signal} (pin {pin}) is open", lcm_signal_names[signal],
                       pin_of(lcd, signal));
}

static LcmMessage *describe_short(const LcmSt7066u *lcd, LcmSignal first, LcmSignal second)
{
    return lcm_message(
        "pins-shorted", "{signal} (pin {pin}) is shorted to {other_signal} (pin {other_pin})",
        lcm_signal_names[first], pin_of(lcd, first), lcm_signal_names[second], pin_of(lcd, second));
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
static bool pulls_up(LcmSt7066u *lcd, LcmFixture *fixture, LcmLines line)
{
    const LcmParallel *bus = &lcd->bus;
    lcm_parallel_hold(bus, ~(LcmLines)0);
    const int64_t high_na = lcm_fixture_read_supply(fixture, LCM_METER_FINE).current_na;
    lcm_parallel_hold(bus, ~line);
    return lcm_fixture_read_supply(fixture, LCM_METER_FINE).current_na - high_na > PULL_UP_NA;
}

/* Not every clone need have pull-ups, so they only ever explain a failure, and never cause one. */
static LcmMessage *explain_garbage(LcmSt7066u *lcd, LcmFixture *fixture)
{
    if (lcd->profile->supply_meter.address != 0) {
        const bool has_rs = pulls_up(lcd, fixture, LCM_LINE(RS));
        if (has_rs != pulls_up(lcd, fixture, LCM_LINE(RW)))
            return describe_open(lcd, has_rs ? LCM_SIGNAL_RW : LCM_SIGNAL_RS);
    }
    return lcm_message(
        "no-read-back",
        "What is written does not read back: RS (pin {rs_pin}), RW (pin {rw_pin}) or the "
        "controller is faulty",
        pin_of(lcd, LCM_SIGNAL_RS), pin_of(lcd, LCM_SIGNAL_RW));
}

static LcmMessage *test_data_lines(LcmSt7066u *lcd, LcmFixture *fixture, uint32_t controller)
{
    uint8_t read[PATTERNS];
    for (size_t i = 0; i < G_N_ELEMENTS(cells); i++)
        if (walk(lcd, controller, cells[i], read))
            return NULL;
    const uint32_t open = open_lines(read);
    const uint32_t shorted = shorted_lines(read);
    if (open != 0 && (open & (open - 1)) == 0)
        return describe_open(lcd, lowest_line(open));
    if (open != 0)
        return lcm_message("data-lines-open",
                           "{lines} data lines are open, the first being {signal} (pin {pin})",
                           __builtin_popcount(open), lcm_signal_names[lowest_line(open)],
                           pin_of(lcd, lowest_line(open)));
    if (shorted != 0)
        return describe_short(lcd, lowest_line(shorted), lowest_line(shorted & (shorted - 1)));
    return explain_garbage(lcd, fixture);
}

typedef enum { ANSWERS, SILENT, DATA_ONLY } Response;

/* With RS shorted to R/W only a data read, which has both high, gets through. */
static Response probe_controller(LcmSt7066u *lcd, uint32_t controller)
{
    address_and_float(lcd, controller, cells[0]);
    if (lcm_st7066u_status(lcd, controller) != UINT8_MAX)
        return ANSWERS;
    store(lcd, controller, cells[0], 0);
    return fetch(lcd, controller, cells[0]) == UINT8_MAX ? SILENT : DATA_ONLY;
}

/* A module that is there, yet feels neither RS nor R/W, has not been addressed at all. */
static void check_control_buffer(LcmSt7066u *lcd, LcmFixture *fixture)
{
    if (lcd->profile->supply_meter.address != 0 && !pulls_up(lcd, fixture, LCM_LINE(RS)) &&
        !pulls_up(lcd, fixture, LCM_LINE(RW)) && pulls_up(lcd, fixture, LCM_LINE(DB0)))
        lcm_link_fail(&fixture->link, "fixture-control-buffer-dead",
                      "RS and R/W do not reach the module. Check the fixture's control buffer");
}

static LcmPinsReport faulty(LcmMessage *text)
{
    return (LcmPinsReport){text != NULL ? LCM_PINS_FAULTY : LCM_PINS_SOUND, text};
}

static LcmPinsReport test_responses(LcmSt7066u *lcd, LcmFixture *fixture)
{
    const Response first = probe_controller(lcd, 0);
    const Response second = lcd->module->controllers == 2 ? probe_controller(lcd, 1) : first;
    if (first == SILENT && second == SILENT) {
        check_control_buffer(lcd, fixture);
        return (LcmPinsReport){
            LCM_PINS_SILENT,
            lcm_message(
                "module-silent",
                "The module does not answer: its controller is dead, or E (pin {pin}) is open",
                pin_of(lcd, LCM_SIGNAL_E1))};
    }
    if (first == DATA_ONLY || second == DATA_ONLY)
        return faulty(describe_short(lcd, LCM_SIGNAL_RS, LCM_SIGNAL_RW));
    if (first == SILENT)
        return faulty(lcm_message(
            "upper-half-silent",
            "The upper half does not answer: its controller is dead, or E1 (pin {pin}) is open",
            pin_of(lcd, LCM_SIGNAL_E1)));
    if (second == SILENT)
        return faulty(lcm_message(
            "lower-half-silent",
            "The lower half does not answer: its controller is dead, or E2 (pin {pin}) is open",
            pin_of(lcd, LCM_SIGNAL_E2)));
    return faulty(NULL);
}

static LcmMessage *test_enables(LcmSt7066u *lcd)
{
    store(lcd, 0, cells[0], 0x55);
    store(lcd, 1, cells[0], 0xaa);
    return fetch(lcd, 0, cells[0]) == 0xaa ? describe_short(lcd, LCM_SIGNAL_E1, LCM_SIGNAL_E2)
                                           : NULL;
}

LcmPinsReport lcm_st7066u_test_pins(LcmSt7066u *lcd, LcmFixture *fixture)
{
    const uint32_t controllers = lcd->module->controllers;
    const uint8_t idle = lcm_parallel_read_idle(&lcd->bus);
    if (idle == 0)
        return (LcmPinsReport){
            LCM_PINS_UNKNOWN,
            lcm_message("fixture-data-buffer-dead",
                        "The fixture reads every data line as low. Check its data buffer")};
    if (idle != UINT8_MAX)
        return faulty(describe_short(lcd, lowest_line((uint8_t)~idle), LCM_SIGNAL_VSS));

    lcm_st7066u_wake(lcd);
    LcmPinsReport report = test_responses(lcd, fixture);
    for (uint32_t controller = 0; report.text == NULL && controller < controllers; controller++)
        report = faulty(test_data_lines(lcd, fixture, controller));
    return report.text == NULL && controllers == 2 ? faulty(test_enables(lcd)) : report;
}
