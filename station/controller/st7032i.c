#include "station/controller/st7032i.h"

#include <errno.h>
#include <string.h>

enum { CONTROL_COMMANDS = 0x00, CONTROL_DATA = 0x40 };

/* The extended table's instructions. */
enum { EXTENDED = 0x01, FIFTH_BIAS = 0x14, POWER = 0x50, BOOSTER = 0x04, CONTRAST = 0x70 };
enum { FOLLOWER = 0x60, FOLLOWER_ON = 0x08 };

enum { CONTRAST_STEPS = 64, CONTRAST_BASE = 36 };

/* The follower's gain for each ratio, in hundredths. */
static const int64_t gains[] = {100, 125, 150, 180, 200, 250, 300, 375};

static uint8_t function_of(const LcmModule *module)
{
    return LCM_FUNCTION_SET | LCM_FUNCTION_EIGHT_BIT |
           (module->two_line ? LCM_FUNCTION_TWO_LINE : 0);
}

LcmSt7032i lcm_st7032i_reset(LcmLink *link, const LcmModule *module)
{
    lcm_link_set(link, LCM_LINE(E2), 0);
    lcm_link_set(link, LCM_LINE(CONTROL_DISABLE), 0);
    lcm_link_pause(link, module->chip->first_pause_ns);
    lcm_link_set(link, LCM_LINE(E2), LCM_LINE(E2));
    lcm_link_pause(link, module->timing.power_up_ns * 5 / 4);
    return (LcmSt7032i){link, module, 0};
}

static int transmit(const LcmSt7032i *lcd, uint8_t address, const uint8_t *bytes, size_t size)
{
    const int code =
        lcm_link_transfer(lcd->link, &(LcmTransfer){LCM_BUS_MODULE, address, bytes, size, NULL, 0});
    /* A module can stay silent or hold the clock. Anything else is the Pi's doing. */
    if (code != 0 && code != ETIMEDOUT && !lcm_link_is_nack(code))
        lcm_link_fail(lcd->link, "module-bus-failed",
                      "The fixture's I2C bus to the module has failed: {cause}. Run lcmctl doctor",
                      g_strerror(code));
    return code;
}

int lcm_st7032i_probe(const LcmSt7032i *lcd, uint8_t address)
{
    const uint8_t bytes[] = {CONTROL_COMMANDS, function_of(lcd->module)};
    return transmit(lcd, address, bytes, sizeof bytes);
}

/* A byte at 100 kHz takes three times as long as an instruction, so bytes can follow each other. */
static void send(LcmSt7032i *lcd, uint8_t control, const uint8_t *bytes, size_t size)
{
    g_autofree uint8_t *message = g_malloc(size + 1);
    message[0] = control;
    memcpy(message + 1, bytes, size);
    if (lcd->failure == 0)
        lcd->failure = transmit(lcd, LCM_ST7032I_ADDRESS, message, size + 1);
}

void lcm_st7032i_command(LcmSt7032i *lcd, uint8_t instruction)
{
    send(lcd, CONTROL_COMMANDS, &instruction, 1);
    if (instruction < LCM_ENTRY_MODE)
        lcm_link_pause(lcd->link, 2 * lcd->module->timing.clear_ns);
}

void lcm_st7032i_write(LcmSt7032i *lcd, const uint8_t *data, size_t size)
{
    send(lcd, CONTROL_DATA, data, size);
}

LcmSt7032iDrive lcm_st7032i_choose_drive(const LcmModule *module, int64_t vdd_uv)
{
    const int64_t wanted_uv = module->drive.vop_uv;
    LcmSt7032iDrive best = {.booster = vdd_uv <= module->ratings.booster_uv};
    for (size_t ratio = 0; ratio < G_N_ELEMENTS(gains); ratio++)
        for (int64_t contrast = 0; contrast < CONTRAST_STEPS; contrast++) {
            const int64_t vop_uv = vdd_uv * gains[ratio] * (contrast + CONTRAST_BASE) / 10000;
            if (vop_uv <= module->ratings.vop_uv &&
                ABS(vop_uv - wanted_uv) < ABS(best.vop_uv - wanted_uv))
                best = (LcmSt7032iDrive){best.booster, (uint8_t)ratio, (uint8_t)contrast, vop_uv};
        }
    return best;
}

void lcm_st7032i_set_drive(LcmSt7032i *lcd, const LcmSt7032iDrive *drive)
{
    const uint8_t function = function_of(lcd->module);
    const uint8_t instructions[] = {
        function,
        function | EXTENDED,
        FIFTH_BIAS,
        CONTRAST | (drive->contrast & 0x0f),
        (uint8_t)(POWER | (drive->booster ? BOOSTER : 0) | drive->contrast >> 4),
        FOLLOWER | FOLLOWER_ON | drive->ratio,
        function,
    };
    send(lcd, CONTROL_COMMANDS, instructions, sizeof instructions);
}
