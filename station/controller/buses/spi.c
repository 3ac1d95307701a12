#include "station/controller/buses/spi.h"

#include "station/controller/driver.h"

/* Ample for both controllers, and for the buffers and the cable. */
enum { HALF_CYCLE_NS = 1000 };

#define CLOCK LCM_LINE(E1)
#define DATA LCM_LINE(RW)

static void set_selected(LcmLink *link, bool selected)
{
    lcm_link_drive(link, selected ? (uint8_t)~LCM_LINE(DB0) : UINT8_MAX);
    lcm_link_pause(link, HALF_CYCLE_NS);
}

static void set_line(LcmLink *link, LcmLines line, bool high)
{
    lcm_link_set(link, line, high ? line : 0);
    lcm_link_pause(link, HALF_CYCLE_NS);
}

void lcm_spi_send(LcmLink *link, const uint8_t *bytes, size_t size)
{
    set_selected(link, true);
    for (size_t bit = 0; bit < 8 * size; bit++) {
        lcm_link_set(link, CLOCK, 0);
        set_line(link, DATA, (bytes[bit / 8] << bit % 8 & 0x80) != 0);
        set_line(link, CLOCK, true);
    }
    set_selected(link, false);
}

static int connect_bus(LcmLcd *lcd, int64_t powered_ns)
{
    lcm_link_set(lcd->link, CLOCK, CLOCK);
    lcm_link_set(lcd->link, LCM_LINE(DATA_DIRECTION), LCM_LINE(DATA_DIRECTION));
    lcm_link_drive(lcd->link, UINT8_MAX);
    lcm_link_set(lcd->link, LCM_LINE(DATA_DISABLE), 0);
    lcm_lcd_reset(lcd, powered_ns);
    return 0;
}

static void put(LcmLcd *lcd, uint32_t controller G_GNUC_UNUSED, LcmRegister target, uint8_t byte)
{
    if (lcd->driver->put_spi != NULL) {
        lcd->driver->put_spi(lcd, target, byte);
        return;
    }
    lcm_link_set(lcd->link, LCM_LINE(RS), target == LCM_REGISTER_DATA ? LCM_LINE(RS) : 0);
    lcm_spi_send(lcd->link, &byte, 1);
}

const LcmModuleBus lcm_spi_bus = {.connect = connect_bus, .put = put};
