#include "station/controller/buses/backpack.h"

#include "station/controller/buses/i2c.h"
#include "station/controller/checks.h"

#include <errno.h>

/* The wirings that boards are sold with: nearly all have the first. */
static const LcmExpanderMap usual_map = {{0, 1, 2, 3, 4, 5, 6, 7}};
static const LcmExpanderMap enable_on_p4 = {{6, 5, 4, 7, 0, 1, 2, 3}};
static const LcmExpanderMap enable_on_p6 = {{4, 5, 6, 7, 0, 1, 2, 3}};

/* The pins that are E in any of those. None is R/W, so lowering them can write nothing. */
enum { ANY_ENABLE = 1 << 2 | 1 << 4 | 1 << 6, LOOKS = 4 };

/* The backlight is the only load that the port's spare pin switches. */
enum { SWITCHED_NA = 1000000 };

static uint8_t bit_of(const LcmLcd *lcd, LcmExpanderPin pin)
{
    return (uint8_t)(1U << lcd->backpack.map.bits[pin]);
}

/* Writes the bytes to the port in turn, and then reads it if `levels` is given. */
static void talk(LcmLcd *lcd, const uint8_t *bytes, size_t size, uint8_t *levels)
{
    lcd->backpack.port = bytes[size - 1];
    if (lcd->failure == 0)
        lcd->failure = lcm_i2c_transfer(
            lcd, &(LcmTransfer){LCM_BUS_MODULE, lcd->address, bytes, size, levels, levels != NULL});
    if (lcd->failure != 0 && levels != NULL)
        *levels = UINT8_MAX;
}

static uint8_t write_and_read(LcmLcd *lcd, uint8_t port)
{
    uint8_t levels = 0;
    talk(lcd, &port, 1, &levels);
    return levels;
}

/* The port with E low, these on RS, R/W and the data lines, and the backlight as it is. */
static uint8_t port_for(const LcmLcd *lcd, LcmRegister target, bool reading, uint8_t byte)
{
    uint8_t port = lcd->backpack.port & bit_of(lcd, LCM_EXPANDER_LIGHT);
    port |= target == LCM_REGISTER_DATA ? bit_of(lcd, LCM_EXPANDER_RS) : 0;
    port |= reading ? bit_of(lcd, LCM_EXPANDER_RW) : 0;
    for (uint32_t line = 0; line < 4; line++)
        port |= (byte >> (4 + line) & 1) != 0 ? bit_of(lcd, LCM_EXPANDER_DB4 + line) : 0;
    return port;
}

/* RS and R/W must be steady before E rises, so a change in them takes a byte of its own. */
static void put(LcmLcd *lcd, uint32_t controller G_GNUC_UNUSED, LcmRegister target, uint8_t byte)
{
    const uint8_t selects = bit_of(lcd, LCM_EXPANDER_RS) | bit_of(lcd, LCM_EXPANDER_RW);
    const uint8_t port = port_for(lcd, target, false, byte);
    const uint8_t bytes[] = {port, port | bit_of(lcd, LCM_EXPANDER_E), port};
    const size_t first = ((port ^ lcd->backpack.port) & selects) == 0;
    talk(lcd, bytes + first, sizeof bytes - first, NULL);
}

static uint8_t get(LcmLcd *lcd, uint32_t controller G_GNUC_UNUSED, LcmRegister source)
{
    const uint8_t port = port_for(lcd, source, true, UINT8_MAX);
    const uint8_t bytes[] = {port, port | bit_of(lcd, LCM_EXPANDER_E)};
    const size_t first = port == lcd->backpack.port;
    uint8_t levels = 0;
    talk(lcd, bytes + first, sizeof bytes - first, &levels);
    talk(lcd, &port, 1, NULL);
    uint32_t byte = 0x0f;
    for (uint32_t line = 0; line < 4; line++)
        byte |= (levels & bit_of(lcd, LCM_EXPANDER_DB4 + line)) != 0 ? 0x10U << line : 0;
    return (uint8_t)byte;
}

/* A read changes nothing on an expander. */
static int find_address(LcmLcd *lcd)
{
    for (lcd->address = 0x3f; lcd->address >= 0x20; lcd->address--) {
        uint8_t levels = 0;
        const int code = lcm_is_expander_address(lcd->address)
                             ? lcm_i2c_transfer(lcd, &(LcmTransfer){LCM_BUS_MODULE, lcd->address,
                                                                    NULL, 0, &levels, 1})
                             : ENXIO;
        if (!lcm_link_is_nack(code))
            return code;
    }
    return ENXIO;
}

/* With the whole port high the controller is being read. Its spaces, and its status, pull most of
 * the data lines low, which shows which half of the port has them. Returns the pins seen low. */
static uint32_t look_at_port(LcmLcd *lcd)
{
    uint32_t low = 0;
    for (uint32_t look = 0; look < LOOKS; look++) {
        write_and_read(lcd, (uint8_t)~ANY_ENABLE);
        low |= (uint8_t)~write_and_read(lcd, UINT8_MAX);
    }
    return low;
}

/* Lowering the right pin for E lets the data lines go. */
static void find_map(LcmLcd *lcd)
{
    LcmBackpack *backpack = &lcd->backpack;
    const uint32_t low = look_at_port(lcd);
    const int in_lower = __builtin_popcount(low & 0x0f);
    const int in_upper = __builtin_popcount(low & 0xf0);
    backpack->found = MAX(in_lower, in_upper) >= 2;
    backpack->map = usual_map;
    if (in_lower > in_upper)
        backpack->map = (write_and_read(lcd, (uint8_t) ~(1U << enable_on_p4.bits[LCM_EXPANDER_E])) &
                         0x0f) == 0x0f
                            ? enable_on_p4
                            : enable_on_p6;
}

static int64_t current_with_light(LcmLcd *lcd, bool lit)
{
    lcm_backpack_light(lcd, lit);
    return lcm_fixture_read_supply(lcd->fixture, LCM_METER_STEADY).current_na;
}

/* The level that draws more is the lit one. Failing that the spec says, or else a pin that reads
 * low although it is written high has an NPN transistor's base on it. */
static void find_light(LcmLcd *lcd)
{
    const uint8_t light = bit_of(lcd, LCM_EXPANDER_LIGHT);
    const bool reads_high = (write_and_read(lcd, lcd->backpack.port | light) & light) != 0;
    lcd->backpack.lit_when_low =
        lcd->module->form.has_expander ? lcd->module->form.lit_when_low : reads_high;
    if (lcd->fixture->supply_meter.chip.address != 0) {
        const int64_t lit_na = current_with_light(lcd, true);
        if (current_with_light(lcd, false) > lit_na + SWITCHED_NA)
            lcd->backpack.lit_when_low = !lcd->backpack.lit_when_low;
    }
    lcm_backpack_light(lcd, false);
}

static int connect_bus(LcmLcd *lcd, int64_t powered_ns)
{
    const LcmForm *form = &lcd->module->form;
    lcm_lcd_await_start(lcd, powered_ns);
    const int code = find_address(lcd);
    if (code != 0)
        return code;
    lcd->backpack = (LcmBackpack){form->expander, form->has_expander, false, UINT8_MAX};
    if (!form->has_expander)
        find_map(lcd);
    write_and_read(lcd, (uint8_t)~bit_of(lcd, LCM_EXPANDER_E));
    find_light(lcd);
    return 0;
}

void lcm_backpack_light(LcmLcd *lcd, bool lit)
{
    const uint8_t light = bit_of(lcd, LCM_EXPANDER_LIGHT);
    const uint8_t port =
        (uint8_t)((lcd->backpack.port & ~light) | (lit != lcd->backpack.lit_when_low ? light : 0));
    talk(lcd, &port, 1, NULL);
}

void lcm_backpack_park(LcmLcd *lcd)
{
    const uint8_t port = port_for(lcd, LCM_REGISTER_DATA, true, UINT8_MAX);
    talk(lcd, &port, 1, NULL);
}

const char *lcm_backpack_pin(const LcmLcd *lcd, LcmSignal signal)
{
    static const char *const names[] = {"P0", "P1", "P2", "P3", "P4", "P5", "P6", "P7"};
    const uint32_t pin = signal >= LCM_SIGNAL_DB4 ? LCM_EXPANDER_DB4 + (signal - LCM_SIGNAL_DB4)
                                                  : LCM_EXPANDER_RS + (signal - LCM_SIGNAL_RS);
    return names[lcd->backpack.map.bits[pin]];
}

LcmMessage *lcm_backpack_describe_silence(const LcmLcd *lcd)
{
    g_autofree char *address = g_strdup_printf("0x%02X", lcd->address);
    return lcm_message(
        "backpack-alone",
        "The backpack answers at {address}, but the controller behind it does not: it is dead, or RS, RW or E is faulty",
        address);
}

static LcmMessage *describe(const LcmLcd *lcd, const char *address)
{
    const char *signals[LCM_EXPANDER_PINS + 1] = {NULL};
    for (LcmExpanderPin pin = 0; pin < LCM_EXPANDER_PINS; pin++)
        signals[lcd->backpack.map.bits[pin]] = lcm_expander_pin_names[pin];
    g_autofree char *list = g_strjoinv(" ", (char **)signals);
    return lcm_message("backpack-found", "At {address}, with {signals} on P0 to P7", address, list);
}

static LcmPinsReport test_pins(LcmLcd *lcd)
{
    LcmPinsReport report = lcm_i2c_test_lines(lcd);
    if (report.state != LCM_PINS_SOUND)
        return report;
    const uint8_t wanted = lcd->module->form.address;
    g_autofree char *address = g_strdup_printf("0x%02X", lcd->address);
    g_autofree char *expected = g_strdup_printf("0x%02X", wanted);
    if (wanted != 0 && wanted != lcd->address)
        return (LcmPinsReport){
            LCM_PINS_FAULTY, lcm_message("backpack-elsewhere",
                                         "The backpack answers at {address}, and not at {expected}",
                                         address, expected)};
    if (!lcd->backpack.found)
        return (LcmPinsReport){LCM_PINS_SILENT, lcm_backpack_describe_silence(lcd)};
    report = lcm_check_lines(lcd);
    if (report.state == LCM_PINS_SOUND)
        report.text = describe(lcd, address);
    return report;
}

const LcmModuleBus lcm_backpack_bus = {
    .connect = connect_bus, .put = put, .get = get, .test_pins = test_pins};
