/* One way of reaching a controller. Each is a file in buses/. */
#pragma once

#include "fixtures/fixture.h"
#include "rules/module/module.h"

typedef struct LcmLcd LcmLcd;

typedef enum { LCM_REGISTER_INSTRUCTION, LCM_REGISTER_DATA } LcmRegister;

typedef enum {
    LCM_PINS_SOUND,
    LCM_PINS_FAULTY,
    LCM_PINS_SILENT,  /* nothing answers, which is also how an empty socket looks */
    LCM_PINS_UNKNOWN, /* the fixture is at fault, unless the module has taken its power */
} LcmPinsState;

typedef struct {
    LcmPinsState state;
    LcmMessage *text; /* the caller's. If they are sound, NULL or what was found out about them */
} LcmPinsReport;

typedef struct {
    int (*connect)(LcmLcd *lcd, int64_t powered_ns); /* as lcm_lcd_connect() */
    /* One cycle: on four data lines, the byte's upper half. */
    void (*put)(LcmLcd *lcd, uint32_t controller, LcmRegister target, uint8_t byte);

    /* The rest may be NULL. */

    uint8_t (*get)(LcmLcd *lcd, uint32_t controller, LcmRegister source);
    /* Data, on a bus that is slow enough to need no wait between bytes. */
    void (*stream)(LcmLcd *lcd, const uint8_t *bytes, size_t size);
    /* For a module that answers. */
    LcmPinsReport (*test_pins)(LcmLcd *lcd);
} LcmModuleBus;

extern const LcmModuleBus lcm_parallel_bus, lcm_i2c_bus, lcm_spi_bus, lcm_backpack_bus;
