#include "station/controller/st7066u.h"

enum { WAKE = LCM_FUNCTION_SET | LCM_FUNCTION_EIGHT_BIT | LCM_FUNCTION_TWO_LINE };

/* The busy flag may not be read sooner after an instruction. */
#define FIRST_POLL_NS (80 * LCM_US)
#define POLL_NS (10 * LCM_US)

LcmSt7066u lcm_st7066u_open(LcmLink *link, const LcmModule *module, const LcmProfile *profile)
{
    return (LcmSt7066u){
        .bus = lcm_parallel_open(link, &module->timing),
        .module = module,
        .profile = profile,
        .pace_ns = MAX(profile->timing.instruction_ns, module->timing.instruction_ns * 7 / 4),
    };
}

static void begin(LcmSt7066u *lcd, uint32_t controller, int64_t duration_ns)
{
    lcd->sent_ns[controller] = lcm_link_now(lcd->bus.link);
    lcd->ready_ns[controller] = lcd->sent_ns[controller] + MAX(duration_ns, lcd->pace_ns);
}

static void send(LcmSt7066u *lcd, uint32_t controller, LcmRegister target, uint8_t byte,
                 int64_t duration_ns)
{
    lcm_link_wait(lcd->bus.link, lcd->ready_ns[controller]);
    lcm_parallel_write(&lcd->bus, controller, target, byte);
    if (lcd->four_bit)
        lcm_parallel_write(&lcd->bus, controller, target, (uint8_t)(byte << 4));
    begin(lcd, controller, duration_ns);
}

static uint8_t receive(LcmSt7066u *lcd, uint32_t controller, LcmRegister source)
{
    const uint8_t first = lcm_parallel_read(&lcd->bus, controller, source);
    if (!lcd->four_bit)
        return first;
    return (uint8_t)((first & 0xf0) | lcm_parallel_read(&lcd->bus, controller, source) >> 4);
}

static void send_all(LcmSt7066u *lcd, uint8_t instruction, int64_t duration_ns)
{
    for (uint32_t controller = 0; controller < lcd->module->controllers; controller++)
        send(lcd, controller, LCM_REGISTER_INSTRUCTION, instruction, duration_ns);
}

void lcm_st7066u_wake(LcmSt7066u *lcd)
{
    lcd->four_bit = false;
    send_all(lcd, WAKE, lcd->module->chip->first_pause_ns);
    send_all(lcd, WAKE, lcd->module->chip->later_pause_ns);
    send_all(lcd, WAKE, lcd->module->chip->later_pause_ns);
}

void lcm_st7066u_initialise(LcmSt7066u *lcd, bool four_bit)
{
    const uint8_t function = LCM_FUNCTION_SET | (four_bit ? 0 : LCM_FUNCTION_EIGHT_BIT) |
                             (lcd->module->two_line ? LCM_FUNCTION_TWO_LINE : 0);
    lcm_st7066u_wake(lcd);
    if (four_bit)
        send_all(lcd, LCM_FUNCTION_SET, lcd->module->chip->later_pause_ns);
    lcd->four_bit = four_bit;
    send_all(lcd, function, 0);
    send_all(lcd, LCM_DISPLAY_OFF, 0);
    send_all(lcd, LCM_ENTRY_MODE | LCM_ENTRY_INCREMENT, 0);
}

static int64_t duration_of(const LcmSt7066u *lcd, uint8_t instruction)
{
    return instruction < LCM_ENTRY_MODE ? lcd->profile->timing.clear_ns : 0;
}

void lcm_st7066u_command(LcmSt7066u *lcd, uint32_t controller, uint8_t instruction)
{
    send(lcd, controller, LCM_REGISTER_INSTRUCTION, instruction, duration_of(lcd, instruction));
}

void lcm_st7066u_command_all(LcmSt7066u *lcd, uint8_t instruction)
{
    send_all(lcd, instruction, duration_of(lcd, instruction));
}

void lcm_st7066u_write(LcmSt7066u *lcd, uint32_t controller, uint8_t data)
{
    send(lcd, controller, LCM_REGISTER_DATA, data, 0);
}

uint8_t lcm_st7066u_read(LcmSt7066u *lcd, uint32_t controller)
{
    lcm_link_wait(lcd->bus.link, lcd->ready_ns[controller]);
    const uint8_t data = receive(lcd, controller, LCM_REGISTER_DATA);
    begin(lcd, controller, 0);
    return data;
}

uint8_t lcm_st7066u_status(LcmSt7066u *lcd, uint32_t controller)
{
    lcm_link_wait(lcd->bus.link,
                  MAX(lcd->ready_ns[controller], lcd->sent_ns[controller] + FIRST_POLL_NS));
    return receive(lcd, controller, LCM_REGISTER_INSTRUCTION);
}

static bool is_busy(LcmSt7066u *lcd, uint32_t controller)
{
    return (receive(lcd, controller, LCM_REGISTER_INSTRUCTION) & LCM_STATUS_BUSY) != 0;
}

LcmBusy lcm_st7066u_time_clear(LcmSt7066u *lcd, uint32_t controller, int64_t *duration_ns)
{
    LcmLink *link = lcd->bus.link;
    lcm_link_wait(link, lcd->ready_ns[controller]);
    const int64_t start_ns = lcm_link_now(link);
    send(lcd, controller, LCM_REGISTER_INSTRUCTION, LCM_CLEAR, 0);
    lcm_link_pause(link, FIRST_POLL_NS);
    if (!is_busy(lcd, controller)) {
        const bool in_time = lcm_link_now(link) - start_ns < lcd->module->timing.clear_ns / 3;
        begin(lcd, controller, lcd->profile->timing.clear_ns);
        return in_time ? LCM_BUSY_NEVER : LCM_BUSY_MISSED;
    }
    /* The time is taken before the poll, so that a delay on the Pi is never a timeout. */
    const int64_t deadline_ns = lcd->sent_ns[controller] + lcd->profile->timing.busy_timeout_ns;
    for (bool late = false; !late;) {
        lcm_link_pause(link, POLL_NS);
        late = lcm_link_now(link) > deadline_ns;
        if (!is_busy(lcd, controller)) {
            *duration_ns = lcm_link_now(link) - start_ns;
            begin(lcd, controller, 0);
            return LCM_BUSY_TIMED;
        }
    }
    return LCM_BUSY_STUCK;
}
