/* The US2066 OLED controller, on SPI or I2C. It is only written. */
#include "station/controller/buses/spi.h"
#include "station/controller/driver.h"

/* The function set chooses the table of the instructions that follow. */
enum { EXTENDED = 0x02, EVEN_LINES = 0x08 };
/* The extended table. The regulator's and the font's instructions are followed by a byte of data.
 */
enum { WIDTH_AND_LINES = 0x08, MANY_LINES = 0x01, SHIFT_BY_CHARACTERS = 0x1d };
enum { FONT = 0x72, LEAVE_PANEL = 0x78, ENTER_PANEL = 0x79 };
enum { REGULATOR = 0x71, REGULATOR_ON = 0x5c, REGULATOR_OFF = 0x00, REGULATED_FROM_UV = 4000000 };

enum { SPI_START = 0xf8, SPI_DATA = 0x02 };

static uint8_t function_of(const LcmLcd *lcd)
{
    return LCM_FUNCTION_SET | (lcd->module->mode.lines % 2 == 0 ? EVEN_LINES : 0);
}

static void initialise(LcmLcd *lcd, bool four_bit G_GNUC_UNUSED)
{
    const uint8_t instructions[] = {
        function_of(lcd),
        function_of(lcd) | EXTENDED,
        WIDTH_AND_LINES | (lcd->module->mode.lines > 2 ? MANY_LINES : 0),
        SHIFT_BY_CHARACTERS,
        function_of(lcd),
        LCM_DISPLAY_OFF,
        LCM_ENTRY_MODE | LCM_ENTRY_INCREMENT,
    };
    for (size_t i = 0; i < sizeof instructions; i++)
        lcm_lcd_command_all(lcd, instructions[i]);
}

static uint8_t regulator_for(int64_t vdd_uv)
{
    return vdd_uv >= REGULATED_FROM_UV ? REGULATOR_ON : REGULATOR_OFF;
}

static bool has_second_instruction(uint8_t byte)
{
    return byte == 0x23 || byte == 0x81 || byte == 0xd5 || (byte >= 0xd9 && byte <= 0xdc);
}

/* Sheets list the bytes without saying which are data. */
static void send_start_up(LcmLcd *lcd, int64_t vdd_uv)
{
    const uint8_t *bytes = lcd->module->drive.start_up;
    const uint32_t size = lcd->module->drive.start_up_size;
    bool in_panel = false;
    for (uint32_t i = 0; i < size; i++) {
        const uint8_t byte = bytes[i];
        const bool has_data = !in_panel && (byte == REGULATOR || byte == FONT);
        const bool has_second = has_data || (in_panel && has_second_instruction(byte));
        if (has_second && ++i == size)
            return;
        lcm_lcd_command_all(lcd, byte);
        if (has_data)
            lcm_lcd_write(lcd, 0, byte == REGULATOR ? regulator_for(vdd_uv) : bytes[i]);
        else if (has_second)
            lcm_lcd_command_all(lcd, bytes[i]);
        in_panel = byte == ENTER_PANEL || (in_panel && byte != LEAVE_PANEL);
    }
}

static void start(LcmLcd *lcd, int64_t vdd_uv)
{
    lcm_lcd_command_all(lcd, function_of(lcd) | EXTENDED);
    lcm_lcd_command_all(lcd, REGULATOR);
    lcm_lcd_write(lcd, 0, regulator_for(vdd_uv));
    lcm_lcd_command_all(lcd, function_of(lcd));
    send_start_up(lcd, vdd_uv);
    /* A sheet's bytes may leave any table selected. */
    lcm_lcd_command_all(lcd, function_of(lcd) | EXTENDED);
    lcm_lcd_command_all(lcd, LEAVE_PANEL);
    initialise(lcd, false);
    lcm_lcd_command_all(lcd, LCM_CLEAR);
    lcm_lcd_command_all(lcd, LCM_DISPLAY_ON);
    lcm_link_pause(lcd->link, lcd->module->chip->settling_ns);
}

/* A nibble's bits go lowest first, and four zeros follow them. */
static uint8_t spread(uint32_t nibble)
{
    return (uint8_t)((nibble & 1) << 7 | (nibble & 2) << 5 | (nibble & 4) << 3 | (nibble & 8) << 1);
}

static void put_spi(LcmLcd *lcd, LcmRegister target, uint8_t byte)
{
    const uint8_t frame[] = {SPI_START | (target == LCM_REGISTER_DATA ? SPI_DATA : 0), spread(byte),
                             spread(byte >> 4U)};
    lcm_spi_send(lcd->link, frame, sizeof frame);
}

const LcmDriver lcm_us2066_driver = {"US2066", initialise, start, put_spi};
