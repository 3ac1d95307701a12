/* The ST7032i and the ST7036, which make their own Vop by the same instructions. */
#pragma once

#include "station/controller/driver.h"

typedef struct {
    bool booster, quarter_bias;
    uint8_t ratio;    /* Rab, 0 to 7 */
    uint8_t contrast; /* 0 to 63 */
    int64_t vop_uv;   /* what those come to */
} LcmSt7032Drive;

/* The settings of the spec's start-up bytes, or those that come nearest to its Vop. The booster is
 * on only where it is allowed, whatever the bytes say. */
LcmSt7032Drive lcm_st7032_choose_drive(const LcmModule *module, int64_t vdd_uv);

/* Sets those; VDD must not change afterwards. It leaves the normal instruction table selected: in
 * the other, a CGRAM address would set the power. */
void lcm_st7032_set_drive(LcmLcd *lcd, const LcmSt7032Drive *drive);
