#include "station/controller/lcd.h"

enum { WAKE = LCM_FUNCTION_SET | LCM_FUNCTION_EIGHT_BIT | LCM_FUNCTION_TWO_LINE };

/* The busy flag may not be read sooner after an instruction. */
#define FIRST_POLL_NS (80 * LCM_US)
#define POLL_NS (10 * LCM_US)

/* Every controller's sheet asks for 0.1 ms or less. */
#define RESET_NS (10 * LCM_MS)

void lcm_lcd_await_start(const LcmLcd *lcd, int64_t powered_ns)
{
    lcm_link_wait(lcd->link, powered_ns + lcd->module->timing.power_up_ns * 5 / 4);
}

void lcm_lcd_reset(LcmLcd *lcd, int64_t powered_ns)
{
    const bool has_pin = lcm_module_pin(lcd->module, LCM_SIGNAL_RST) != 0;
    lcm_link_set(lcd->link, LCM_LINE(E2), 0);
    lcm_link_set(lcd->link, LCM_LINE(CONTROL_DISABLE), 0);
    if (has_pin) {
        lcm_link_pause(lcd->link, RESET_NS);
        lcm_link_set(lcd->link, LCM_LINE(E2), LCM_LINE(E2));
    }
    lcm_lcd_await_start(lcd, has_pin ? lcm_link_now(lcd->link) : powered_ns);
}

static void begin(LcmLcd *lcd, uint32_t controller, int64_t duration_ns)
{
    lcd->sent_ns[controller] = lcm_link_now(lcd->link);
    lcd->ready_ns[controller] = lcd->sent_ns[controller] + MAX(duration_ns, lcd->pace_ns);
}

static void send(LcmLcd *lcd, uint32_t controller, LcmRegister target, uint8_t byte,
                 int64_t duration_ns)
{
    lcm_link_wait(lcd->link, lcd->ready_ns[controller]);
    lcd->bus->put(lcd, controller, target, byte);
    if (lcd->four_bit)
        lcd->bus->put(lcd, controller, target, (uint8_t)(byte << 4));
    begin(lcd, controller, duration_ns);
}

static uint8_t receive(LcmLcd *lcd, uint32_t controller, LcmRegister source)
{
    const uint8_t first = lcd->bus->get(lcd, controller, source);
    if (!lcd->four_bit)
        return first;
    return (uint8_t)((first & 0xf0) | lcd->bus->get(lcd, controller, source) >> 4);
}

void lcm_lcd_command_for(LcmLcd *lcd, uint8_t instruction, int64_t duration_ns)
{
    for (uint32_t controller = 0; controller < lcd->module->controllers; controller++)
        send(lcd, controller, LCM_REGISTER_INSTRUCTION, instruction, duration_ns);
}

void lcm_lcd_wake(LcmLcd *lcd)
{
    lcd->four_bit = false;
    /* A WS0010 may take no later function set. */
    const uint8_t wake = lcd->module->chip->promises.changes_width ? WAKE : lcm_lcd_function(lcd);
    lcm_lcd_command_for(lcd, wake, lcd->module->chip->first_pause_ns);
    lcm_lcd_command_for(lcd, wake, lcd->module->chip->later_pause_ns);
    lcm_lcd_command_for(lcd, wake, lcd->module->chip->later_pause_ns);
}

uint8_t lcm_lcd_function(const LcmLcd *lcd)
{
    return LCM_FUNCTION_SET | (lcd->four_bit ? 0 : LCM_FUNCTION_EIGHT_BIT) |
           (lcd->module->mode.lines > 1 ? LCM_FUNCTION_TWO_LINE : 0);
}

/* The slowest clock takes under half as long again as the typical one. */
static int64_t duration_of(const LcmLcd *lcd, uint8_t instruction)
{
    const int64_t clear_ns =
        MAX(lcd->fixture->profile->timing.clear_ns, lcd->module->timing.clear_ns * 3 / 2);
    return instruction < LCM_ENTRY_MODE ? clear_ns : 0;
}

void lcm_lcd_command(LcmLcd *lcd, uint32_t controller, uint8_t instruction)
{
    send(lcd, controller, LCM_REGISTER_INSTRUCTION, instruction, duration_of(lcd, instruction));
}

void lcm_lcd_command_all(LcmLcd *lcd, uint8_t instruction)
{
    lcm_lcd_command_for(lcd, instruction, duration_of(lcd, instruction));
}

void lcm_lcd_write(LcmLcd *lcd, uint32_t controller, uint8_t data)
{
    send(lcd, controller, LCM_REGISTER_DATA, data, 0);
}

/* A byte to each controller in turn, so that their waits overlap. */
void lcm_lcd_write_all(LcmLcd *lcd, const uint8_t *const bytes[LCM_MAX_CONTROLLERS], size_t size)
{
    if (lcd->bus->stream != NULL) {
        lcm_link_wait(lcd->link, lcd->ready_ns[0]);
        lcd->bus->stream(lcd, bytes[0], size);
        begin(lcd, 0, 0);
        return;
    }
    for (size_t i = 0; i < size; i++)
        for (uint32_t controller = 0;
             controller < MIN(lcd->module->controllers, LCM_MAX_CONTROLLERS); controller++)
            lcm_lcd_write(lcd, controller, bytes[controller][i]);
}

uint8_t lcm_lcd_read(LcmLcd *lcd, uint32_t controller)
{
    lcm_link_wait(lcd->link, lcd->ready_ns[controller]);
    const uint8_t data = receive(lcd, controller, LCM_REGISTER_DATA);
    begin(lcd, controller, 0);
    return data;
}

uint8_t lcm_lcd_status(LcmLcd *lcd, uint32_t controller)
{
    lcm_link_wait(lcd->link,
                  MAX(lcd->ready_ns[controller], lcd->sent_ns[controller] + FIRST_POLL_NS));
    return receive(lcd, controller, LCM_REGISTER_INSTRUCTION);
}

static bool is_busy(LcmLcd *lcd, uint32_t controller)
{
    return (receive(lcd, controller, LCM_REGISTER_INSTRUCTION) & LCM_STATUS_BUSY) != 0;
}

LcmBusy lcm_lcd_time_clear(LcmLcd *lcd, uint32_t controller, int64_t *duration_ns)
{
    LcmLink *link = lcd->link;
    lcm_link_wait(link, lcd->ready_ns[controller]);
    const int64_t start_ns = lcm_link_now(link);
    send(lcd, controller, LCM_REGISTER_INSTRUCTION, LCM_CLEAR, 0);
    lcm_link_pause(link, FIRST_POLL_NS);
    if (!is_busy(lcd, controller)) {
        const bool in_time = lcm_link_now(link) - start_ns < lcd->module->timing.clear_ns / 3;
        begin(lcd, controller, duration_of(lcd, LCM_CLEAR));
        return in_time ? LCM_BUSY_NEVER : LCM_BUSY_MISSED;
    }
    /* The time is taken before the poll, so that a delay on the Pi is never a timeout. */
    const int64_t deadline_ns =
        lcd->sent_ns[controller] + lcd->fixture->profile->timing.busy_timeout_ns;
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
