/* Instructions and data for the HD44780 and its relatives, each in its time, over any bus.
 *
 * Each controller has its own clock to wait for, so work on the two of a 40x4 overlaps when the
 * caller alternates between them. */
#pragma once

#include "station/controller/bus.h"
#include "station/controller/buses/parallel.h"
#include "station/controller/instructions.h"

enum { LCM_MAX_CONTROLLERS = 2 };

typedef struct LcmDriver LcmDriver;

typedef struct {
    LcmExpanderMap map;
    bool found; /* the controller has shown itself on the expander's port */
    bool lit_when_low;
    uint8_t port; /* as it was last written */
} LcmBackpack;

struct LcmLcd {
    LcmFixture *fixture;
    LcmLink *link;
    const LcmModule *module;
    const LcmDriver *driver;
    const LcmModuleBus *bus;
    int64_t pace_ns; /* the wait after an instruction; the caller may lengthen it */
    bool four_bit;
    int64_t sent_ns[LCM_MAX_CONTROLLERS];  /* when each last began an instruction */
    int64_t ready_ns[LCM_MAX_CONTROLLERS]; /* and when it will have finished */

    /* The buses' own. */
    LcmParallel parallel;
    LcmBackpack backpack;
    uint8_t address;  /* on I2C */
    int first_answer; /* 0, or the errno */
    int failure;      /* the errno of the first transfer that failed after that, or 0 */
};

/* Takes the control lines, pulses the reset pin if the module has one, and waits out its start. */
void lcm_lcd_reset(LcmLcd *lcd, int64_t powered_ns);

/* Waits out the start of a module that has had its power since then. */
void lcm_lcd_await_start(const LcmLcd *lcd, int64_t powered_ns);

/* Brings every controller to the 8-bit interface, from any state. It sends only a function set,
 * which does no harm with a line open or two shorted. */
void lcm_lcd_wake(LcmLcd *lcd);

/* The function set for the present interface and the module's line mode. */
uint8_t lcm_lcd_function(const LcmLcd *lcd);

void lcm_lcd_command(LcmLcd *lcd, uint32_t controller, uint8_t instruction);
void lcm_lcd_command_all(LcmLcd *lcd, uint8_t instruction);

/* To every controller, which is then left alone for at least that long. */
void lcm_lcd_command_for(LcmLcd *lcd, uint8_t instruction, int64_t duration_ns);

void lcm_lcd_write(LcmLcd *lcd, uint32_t controller, uint8_t data);

/* `size` bytes for each controller. */
void lcm_lcd_write_all(LcmLcd *lcd, const uint8_t *const bytes[LCM_MAX_CONTROLLERS], size_t size);

/* The rest is for a module that can be read. */

/* Set the address first: straight after a write this gives stale data. */
uint8_t lcm_lcd_read(LcmLcd *lcd, uint32_t controller);

/* The busy flag and the address counter, once the last instruction has had its time. */
uint8_t lcm_lcd_status(LcmLcd *lcd, uint32_t controller);

typedef enum {
    LCM_BUSY_TIMED,
    LCM_BUSY_STUCK,  /* it outlasted the profile's timeout */
    LCM_BUSY_NEVER,  /* it was clear at once */
    LCM_BUSY_MISSED, /* the Pi was too late to see it */
} LcmBusy;

/* Sends Clear and polls the busy flag. A delay on the Pi can only lengthen `duration_ns`. */
LcmBusy lcm_lcd_time_clear(LcmLcd *lcd, uint32_t controller, int64_t *duration_ns);
