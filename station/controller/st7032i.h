/* The ST7032i, which is written over I2C and cannot be read. It makes its own Vop. */
#pragma once

#include "fixtures/link.h"
#include "rules/module/module.h"
#include "station/controller/instructions.h"

enum { LCM_ST7032I_ADDRESS = 0x3e };

typedef struct {
    LcmLink *link;
    const LcmModule *module;
    int failure; /* the errno of the first transfer that failed since the reset, or 0 */
} LcmSt7032i;

/* Call once VDD is up. Pulses the reset pin and waits out the controller's start. */
LcmSt7032i lcm_st7032i_reset(LcmLink *link, const LcmModule *module);

/* Writes a harmless instruction to `address`, and returns 0 or the errno. */
int lcm_st7032i_probe(const LcmSt7032i *lcd, uint8_t address);

typedef struct {
    bool booster;
    uint8_t ratio;    /* Rab, 0 to 7 */
    uint8_t contrast; /* 0 to 63 */
    int64_t vop_uv;   /* what those come to */
} LcmSt7032iDrive;

/* The settings that come nearest to the module's Vop. The booster is on only where it is allowed.
 */
LcmSt7032iDrive lcm_st7032i_choose_drive(const LcmModule *module, int64_t vdd_uv);

/* Sets those; VDD must not change afterwards. It leaves the normal instruction table selected: in
 * the other, a CGRAM address would set the power. */
void lcm_st7032i_set_drive(LcmSt7032i *lcd, const LcmSt7032iDrive *drive);

void lcm_st7032i_command(LcmSt7032i *lcd, uint8_t instruction);
void lcm_st7032i_write(LcmSt7032i *lcd, const uint8_t *data, size_t size);
