/* The controllers, and what each can do. Code asks for a trait, and never for a controller. */
#pragma once

#include "textio/ini.h"

/* Each has a driver and a bench model, which serve its clones too. */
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

/* One file of specs/controllers/. These last as long as the program. */
typedef struct {
    const LcmIni *file;
    const char *name;
    GStrv aliases;
    LcmControllerType type;
    int64_t first_pause_ns, later_pause_ns; /* of the start-up; the file says where */
} LcmControllerData;

/* By a name that a datasheet may give it, with or without a font's suffix such as -0A. */
const LcmControllerData *lcm_controller_find(const char *name, GError **error);
