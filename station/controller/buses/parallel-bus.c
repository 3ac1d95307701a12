/* The parallel lines, as one of the buses. */
#include "station/controller/checks.h"

static int connect_bus(LcmLcd *lcd, int64_t powered_ns)
{
    lcd->parallel = lcm_parallel_open(lcd->link, &lcd->module->timing);
    lcm_lcd_await_start(lcd, powered_ns);
    return 0;
}

static void put(LcmLcd *lcd, uint32_t controller, LcmRegister target, uint8_t byte)
{
    lcm_parallel_write(&lcd->parallel, controller, target, byte);
}

static uint8_t get(LcmLcd *lcd, uint32_t controller, LcmRegister source)
{
    return lcm_parallel_read(&lcd->parallel, controller, source);
}

const LcmModuleBus lcm_parallel_bus = {
    .connect = connect_bus, .put = put, .get = get, .test_pins = lcm_check_lines};
