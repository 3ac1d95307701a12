#include "rules/module/controller.h"

#include <stddef.h>

const char *const lcm_controller_names[] = {"ST7066U", "ST7032i", NULL};

const LcmControllerTraits lcm_controller_traits[LCM_CONTROLLER_COUNT] = {
    [LCM_CONTROLLER_ST7066U] = {.interface = LCM_INTERFACE_PARALLEL, .readable = true},
    [LCM_CONTROLLER_ST7032I] = {.interface = LCM_INTERFACE_I2C, .makes_vop = true},
};
