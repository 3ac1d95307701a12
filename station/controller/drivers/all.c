#include "station/controller/driver.h"

static const LcmDriver *const drivers[] = {
    &lcm_aip31068_driver, &lcm_hd44780_driver, &lcm_st7032i_driver,
    &lcm_st7036_driver,   &lcm_us2066_driver,  &lcm_ws0010_driver,
};

const LcmDriver *lcm_driver_find(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(drivers); i++)
        if (g_str_equal(drivers[i]->name, name))
            return drivers[i];
    g_error("a controller's data file names the driver %s, which does not exist", name);
}
