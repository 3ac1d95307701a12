#include "station/controller/driver.h"

static const LcmDriver *const drivers[] = {
    &lcm_aip31068_driver, &lcm_hd44780_driver, &lcm_st7032i_driver,
    &lcm_st7036_driver,   &lcm_us2066_driver,  &lcm_ws0010_driver,
};

static const LcmModuleBus *const buses[LCM_INTERFACE_COUNT] = {
    [LCM_INTERFACE_PARALLEL] = &lcm_parallel_bus,
    [LCM_INTERFACE_I2C] = &lcm_i2c_bus,
    [LCM_INTERFACE_SPI] = &lcm_spi_bus,
    [LCM_INTERFACE_BACKPACK] = &lcm_backpack_bus,
};

static const LcmDriver *find(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(drivers); i++)
        if (g_str_equal(drivers[i]->name, name))
            return drivers[i];
    g_error("a controller's data file names the driver %s, which does not exist", name);
}

int lcm_lcd_connect(LcmLcd *lcd, LcmFixture *fixture, const LcmModule *module, int64_t powered_ns)
{
    *lcd = (LcmLcd){
        .fixture = fixture,
        .link = &fixture->link,
        .module = module,
        .driver = find(module->chip->driver),
        .bus = buses[module->form.interface],
        .pace_ns =
            MAX(fixture->profile->timing.instruction_ns, module->timing.instruction_ns * 7 / 4),
    };
    lcd->first_answer = lcd->bus->connect(lcd, powered_ns);
    return lcd->first_answer;
}

void lcm_lcd_initialise(LcmLcd *lcd)
{
    lcd->driver->initialise(lcd, lcd->module->form.four_bit);
}
