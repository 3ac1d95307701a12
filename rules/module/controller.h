/* The controllers, and what each can do. Code asks for a trait, and never for a controller. */
#pragma once

#include <stdbool.h>

typedef enum {
    LCM_CONTROLLER_ST7066U,
    LCM_CONTROLLER_ST7032I,
    LCM_CONTROLLER_COUNT
} LcmControllerType;
extern const char *const lcm_controller_names[];

typedef enum { LCM_INTERFACE_PARALLEL, LCM_INTERFACE_I2C } LcmInterface;

typedef struct {
    LcmInterface interface;
    bool readable;  /* its memory and its busy flag can be read back */
    bool makes_vop; /* with a booster of its own, so that there is no V0 pin */
} LcmControllerTraits;

extern const LcmControllerTraits lcm_controller_traits[LCM_CONTROLLER_COUNT];
