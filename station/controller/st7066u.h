/* The ST7066U and other HD44780s, one or two on a parallel bus.
 *
 * Each controller has its own clock to wait for, so work on the two of a 40x4 overlaps when the
 * caller alternates between them. */
#pragma once

#include "station/controller/driver.h"
#include "station/controller/parallel.h"

typedef struct {
    LcmParallel bus;
    const LcmModule *module;
    const LcmProfile *profile;
    int64_t pace_ns; /* the wait after an instruction; the caller may lengthen it */
    bool four_bit;
    int64_t sent_ns[LCM_MAX_CONTROLLERS];  /* when each last began an instruction */
    int64_t ready_ns[LCM_MAX_CONTROLLERS]; /* and when it will have finished */
} LcmSt7066u;

LcmSt7066u lcm_st7066u_open(LcmLink *link, const LcmModule *module, const LcmProfile *profile);

/* Brings every controller to the 8-bit interface, from any state. It sends only 0x38, which does no
 * harm with a line open or two shorted. */
void lcm_st7066u_wake(LcmSt7066u *lcd);

/* Wakes every controller, then sets the interface and the module's line mode, with the display off
 * and the address counting up. It does not clear. */
void lcm_st7066u_initialise(LcmSt7066u *lcd, bool four_bit);

void lcm_st7066u_command(LcmSt7066u *lcd, uint32_t controller, uint8_t instruction);
void lcm_st7066u_command_all(LcmSt7066u *lcd, uint8_t instruction);
void lcm_st7066u_write(LcmSt7066u *lcd, uint32_t controller, uint8_t data);

/* Set the address first: straight after a write this gives stale data. */
uint8_t lcm_st7066u_read(LcmSt7066u *lcd, uint32_t controller);

/* The busy flag and the address counter, once the last instruction has had its time. */
uint8_t lcm_st7066u_status(LcmSt7066u *lcd, uint32_t controller);

typedef enum {
    LCM_BUSY_TIMED,
    LCM_BUSY_STUCK,  /* it outlasted the profile's timeout */
    LCM_BUSY_NEVER,  /* it was clear at once */
    LCM_BUSY_MISSED, /* the Pi was too late to see it */
} LcmBusy;

/* Sends Clear and polls the busy flag. A delay on the Pi can only lengthen `duration_ns`. */
LcmBusy lcm_st7066u_time_clear(LcmSt7066u *lcd, uint32_t controller, int64_t *duration_ns);
