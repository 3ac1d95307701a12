/* A controller with an I2C port of its own. It is never read, which can hang an AiP31068, so its
 * acknowledgements are all that it gives back. */
#include "station/controller/buses/i2c.h"

#include <errno.h>
#include <string.h>

enum { CONTROL_COMMANDS = 0x00, CONTROL_DATA = 0x40 };

/* No chip on any module has it. The reserved 0x03 would reset a PCA9632. */
enum { UNUSED_ADDRESS = 0x10 };

int lcm_i2c_transfer(const LcmLcd *lcd, const LcmTransfer *transfer)
{
    const int code = lcm_link_transfer(lcd->link, transfer);
    /* A module can stay silent or hold the clock. Anything else is the Pi's doing. */
    if (code != 0 && code != ETIMEDOUT && !lcm_link_is_nack(code))
        lcm_link_fail(lcd->link, "module-bus-failed",
                      "The fixture's I2C bus to the module has failed: {cause}. Run lcmctl doctor",
                      g_strerror(code));
    return code;
}

static int probe(const LcmLcd *lcd, uint8_t address)
{
    const uint8_t bytes[] = {CONTROL_COMMANDS, lcm_lcd_function(lcd)};
    return lcm_i2c_transfer(lcd,
                            &(LcmTransfer){LCM_BUS_MODULE, address, bytes, sizeof bytes, NULL, 0});
}

static int connect_bus(LcmLcd *lcd, int64_t powered_ns)
{
    lcm_lcd_reset(lcd, powered_ns);
    lcd->address = lcd->module->form.address;
    return probe(lcd, lcd->address);
}

/* A byte at 100 kHz takes longer than any instruction but Clear and Home. */
static void send(LcmLcd *lcd, LcmRegister target, const uint8_t *bytes, size_t size)
{
    g_autofree uint8_t *message = g_malloc(size + 1);
    message[0] = target == LCM_REGISTER_DATA ? CONTROL_DATA : CONTROL_COMMANDS;
    memcpy(message + 1, bytes, size);
    if (lcd->failure == 0)
        lcd->failure = lcm_i2c_transfer(
            lcd, &(LcmTransfer){LCM_BUS_MODULE, lcd->address, message, size + 1, NULL, 0});
}

static void put(LcmLcd *lcd, uint32_t controller G_GNUC_UNUSED, LcmRegister target, uint8_t byte)
{
    send(lcd, target, &byte, 1);
}

static void stream(LcmLcd *lcd, const uint8_t *bytes, size_t size)
{
    send(lcd, LCM_REGISTER_DATA, bytes, size);
}

static LcmPinsReport held_low(const LcmModule *module, LcmSignal signal)
{
    return (LcmPinsReport){LCM_PINS_FAULTY,
                           lcm_message("pin-held-low", "{signal} (pin {pin}) is held low",
                                       lcm_signal_names[signal], lcm_module_pin(module, signal))};
}

static LcmMessage *describe_silence(const LcmModule *module)
{
    const uint32_t sda = lcm_module_pin(module, LCM_SIGNAL_SDA);
    const uint32_t scl = lcm_module_pin(module, LCM_SIGNAL_SCL);
    const uint32_t reset = lcm_module_pin(module, LCM_SIGNAL_RST);
    if (reset == 0)
        return lcm_message(
            "i2c-silent",
            "The module does not answer: its I2C chip is dead, or SDA (pin {sda_pin}) or SCL (pin {scl_pin}) is open",
            sda, scl);
    return lcm_message(
        "i2c-module-silent",
        "The module does not answer: its controller is dead, or SDA (pin {sda_pin}), SCL "
        "(pin {scl_pin}) or RST (pin {reset_pin}) is open",
        sda, scl, reset);
}

/* The bus passed its own check while the module was cut off from it, so a line that is held now
 * is held by the module. With SDA low, every address seems to answer. */
LcmPinsReport lcm_i2c_test_lines(LcmLcd *lcd)
{
    if (lcd->first_answer == ETIMEDOUT)
        return held_low(lcd->module, LCM_SIGNAL_SCL);
    if (probe(lcd, UNUSED_ADDRESS) == 0)
        return held_low(lcd->module, LCM_SIGNAL_SDA);
    if (lcd->first_answer == 0)
        return (LcmPinsReport){LCM_PINS_SOUND, NULL};
    return (LcmPinsReport){LCM_PINS_SILENT, describe_silence(lcd->module)};
}

const LcmModuleBus lcm_i2c_bus = {
    .connect = connect_bus, .put = put, .stream = stream, .test_pins = lcm_i2c_test_lines};
