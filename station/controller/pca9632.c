#include "station/controller/pca9632.h"

#include "station/controller/buses/i2c.h"

/* That of the 8-pin package. */
enum { ADDRESS = 0x62 };
enum { MODE1 = 0x00, LEDOUT = 0x08, AWAKE = 0x00, FULLY_ON = 0x01 };

/* Its oscillator takes this long to start. */
#define WAKING_NS (500 * LCM_US)

static bool write_register(const LcmLcd *lcd, uint8_t number, uint8_t value)
{
    const uint8_t bytes[] = {number, value};
    return lcm_i2c_transfer(
               lcd, &(LcmTransfer){LCM_BUS_MODULE, ADDRESS, bytes, sizeof bytes, NULL, 0}) == 0;
}

bool lcm_pca9632_light(const LcmLcd *lcd, LcmLamp lamp)
{
    const uint8_t number = LEDOUT;
    const uint8_t outputs =
        (uint8_t)(lamp == LCM_LAMP_NONE ? 0 : FULLY_ON << 2 * lcd->module->form.outputs[lamp]);
    uint8_t kept = 0;
    if (!write_register(lcd, MODE1, AWAKE))
        return false;
    lcm_link_pause(lcd->link, WAKING_NS);
    return write_register(lcd, LEDOUT, outputs) &&
           lcm_i2c_transfer(lcd, &(LcmTransfer){LCM_BUS_MODULE, ADDRESS, &number, 1, &kept, 1}) ==
               0 &&
           kept == outputs;
}
