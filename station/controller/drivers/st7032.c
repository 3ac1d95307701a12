#include "station/controller/drivers/st7032.h"

/* The extended table's instructions. Their other bits are values. */
enum { TABLES = 0x03, EXTENDED = 0x01 };
enum { BIAS = 0x10, QUARTER_BIAS = 0x08, USUAL_CLOCK = 0x04, THREE_LINES = 0x01 };
enum { POWER = 0x50, BOOSTER = 0x04, FOLLOWER = 0x60, FOLLOWER_ON = 0x08, CONTRAST = 0x70 };

enum { CONTRAST_STEPS = 64, CONTRAST_BASE = 36, RESET_CONTRAST = 32 };
/* The one that the datasheet recommends. */
enum { USUAL_RATIO = 4 };

/* The follower's gain for each ratio, in hundredths. */
static const int64_t gains[] = {100, 125, 150, 180, 200, 250, 300, 375};

static LcmSt7032Drive with_vop(LcmSt7032Drive drive, int64_t vdd_uv)
{
    drive.vop_uv = vdd_uv * gains[drive.ratio] * (drive.contrast + CONTRAST_BASE) / 10000;
    return drive;
}

static void take_setting(LcmSt7032Drive *drive, uint8_t byte)
{
    if ((byte & 0xf0) == BIAS)
        drive->quarter_bias = (byte & QUARTER_BIAS) != 0;
    else if ((byte & 0xf0) == POWER)
        drive->contrast = (uint8_t)((drive->contrast & 0x0f) | (byte & 0x03) << 4);
    else if ((byte & 0xf0) == CONTRAST)
        drive->contrast = (drive->contrast & 0x30) | (byte & 0x0f);
    else if ((byte & 0xf0) == FOLLOWER)
        drive->ratio = byte & 0x07;
}

static LcmSt7032Drive read_start_up(const LcmModule *module)
{
    LcmSt7032Drive drive = {.ratio = USUAL_RATIO, .contrast = RESET_CONTRAST};
    bool extended = false;
    for (uint32_t i = 0; i < module->drive.start_up_size; i++) {
        const uint8_t byte = module->drive.start_up[i];
        if ((byte & 0xe0) == LCM_FUNCTION_SET)
            extended = (byte & TABLES) == EXTENDED;
        else if (extended)
            take_setting(&drive, byte);
    }
    return drive;
}

/* The nearest contrast at that ratio, which may be beyond its range. */
static int64_t contrast_for(int64_t vop_uv, int64_t vdd_uv, size_t ratio)
{
    const int64_t step = MAX(vdd_uv, 1) * gains[ratio];
    return (vop_uv * 10000 + step / 2) / step - CONTRAST_BASE;
}

/* Settings that are equal by the formula need not be on the glass, so the sheet's ratio stays for
 * as long as the contrast can make up the rest. */
LcmSt7032Drive lcm_st7032_choose_drive(const LcmModule *module, int64_t vdd_uv)
{
    LcmSt7032Drive drive = with_vop(read_start_up(module), module->drive.vdd_uv);
    const int64_t wanted_uv =
        MIN(module->drive.vop_uv > 0 ? module->drive.vop_uv : drive.vop_uv, module->ratings.vop_uv);
    while (drive.ratio > 0 && contrast_for(wanted_uv, vdd_uv, drive.ratio) < 0)
        drive.ratio--;
    while (drive.ratio + 1U < G_N_ELEMENTS(gains) &&
           contrast_for(wanted_uv, vdd_uv, drive.ratio) >= CONTRAST_STEPS)
        drive.ratio++;
    drive.contrast =
        (uint8_t)CLAMP(contrast_for(wanted_uv, vdd_uv, drive.ratio), 0, CONTRAST_STEPS - 1);
    if (drive.contrast > 0 && with_vop(drive, vdd_uv).vop_uv > module->ratings.vop_uv)
        drive.contrast--;
    drive.booster = vdd_uv <= module->ratings.booster_uv;
    return with_vop(drive, vdd_uv);
}

void lcm_st7032_set_drive(LcmLcd *lcd, const LcmSt7032Drive *drive)
{
    const uint8_t function = lcm_lcd_function(lcd);
    const uint8_t instructions[] = {
        function | EXTENDED,
        BIAS | USUAL_CLOCK | (drive->quarter_bias ? QUARTER_BIAS : 0) |
            (lcd->module->mode.lines == 3 ? THREE_LINES : 0),
        CONTRAST | (drive->contrast & 0x0f),
        (uint8_t)(POWER | (drive->booster ? BOOSTER : 0) | drive->contrast >> 4),
        FOLLOWER | FOLLOWER_ON | drive->ratio,
        function,
    };
    for (size_t i = 0; i < sizeof instructions; i++)
        lcm_lcd_command_all(lcd, instructions[i]);
}

static void start(LcmLcd *lcd, int64_t vdd_uv)
{
    const LcmSt7032Drive drive = lcm_st7032_choose_drive(lcd->module, vdd_uv);
    lcm_st7032_set_drive(lcd, &drive);
    lcm_link_pause(lcd->link, lcd->module->chip->settling_ns);
}

const LcmDriver lcm_st7032i_driver = {"ST7032i", lcm_hd44780_initialise, start, NULL};
const LcmDriver lcm_st7036_driver = {"ST7036", lcm_hd44780_initialise, start, NULL};
