/* What every controller's driver provides. A new controller is one more LcmDriver, named in
 * display.c, and the test steps reach it only through display.h. */
#pragma once

#include "fixtures/fixture.h"
#include "rules/module/module.h"
#include "station/controller/instructions.h"

enum { LCM_MAX_CONTROLLERS = 2 };

/* Bytes for each of a module's controllers. */
/* What a test of the instructions shows besides a fault. It starts zeroed. */
typedef struct {
    int64_t clear_ns;   /* 0 if it could not be timed */
    LcmMessage *remark; /* something odd that no datasheet forbids, or NULL */
} LcmInstructionsReport;

typedef struct {
    uint8_t bytes[LCM_MAX_CONTROLLERS][LCM_DDRAM_SIZE];
    size_t size;
} LcmBlock;

typedef enum {
    LCM_PINS_SOUND,
    LCM_PINS_FAULTY,
    LCM_PINS_SILENT,  /* nothing answers, which is also how an empty socket looks */
    LCM_PINS_UNKNOWN, /* the fixture is at fault, unless the module has taken its power */
} LcmPinsState;

typedef struct {
    LcmPinsState state;
    LcmMessage *text; /* the caller's; NULL if they are sound */
} LcmPinsReport;

/* A driver's own state starts with this, and the rest of it starts zeroed. */
typedef struct {
    LcmFixture *fixture;
    const LcmModule *module;
} LcmController;

typedef struct {
    size_t size; /* of its state */

    /* Takes the bus, once VDD is up, and waits out the controller's start. Returns 0, or the errno
     * with which the bus refused. */
    int (*connect)(LcmController *self, int64_t powered_ns);
    LcmPinsReport (*test_pins)(LcmController *self);
    /* Initialises it, with the display off. One that makes its own Vop does so from this VDD. */
    void (*start)(LcmController *self, int64_t vdd_uv);
    /* A short test of the logic, for another supply voltage. */
    bool (*works)(LcmController *self);
    void (*command)(LcmController *self, uint8_t instruction); /* to every controller */
    void (*write)(LcmController *self, const LcmBlock *block);

    /* The rest may be NULL. */

    /* The errno of the first transfer that failed since it was connected, or 0. */
    int (*failure)(const LcmController *self);
    /* Allows every instruction longer from now on. Returns false if it does already. */
    bool (*slow_down)(LcmController *self, bool started);
    /* Leaves the lines so that none of the module's pull-ups conducts, or all do. */
    void (*park)(LcmController *self);
    void (*hold_low)(LcmController *self);
    /* For a readable controller. Each returns what is wrong, or NULL. */
    LcmMessage *(*test_instructions)(LcmController *self, LcmInstructionsReport *report);
    LcmMessage *(*test_memory)(LcmController *self);
} LcmDriver;

extern const LcmDriver lcm_st7066u_driver, lcm_st7032i_driver;
