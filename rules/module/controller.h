/* The controllers, and what each can do. Code asks for a trait, and never for a controller. */
#pragma once

#include "textio/ini.h"

typedef enum {
    LCM_INTERFACE_PARALLEL,
    LCM_INTERFACE_I2C,
    LCM_INTERFACE_SPI,
    LCM_INTERFACE_BACKPACK, /* four parallel lines, behind a PCF8574 on I2C */
    LCM_INTERFACE_COUNT,
} LcmInterface;
extern const char *const lcm_interface_names[];

/* Where a glass's drive voltage comes from. */
typedef enum {
    LCM_VOP_PIN,     /* the fixture, at V0 */
    LCM_VOP_COMMAND, /* the controller, as it is told */
    LCM_VOP_TRIMMER, /* a trimmer on the module */
    LCM_VOP_FIXED,   /* resistors on the module */
    LCM_VOP_NONE,    /* an OLED has none */
} LcmVopSource;
extern const char *const lcm_vop_source_names[];

enum { LCM_MAX_LINES = 4 };

/* DDRAM in one line mode. Line n starts at the address n x `step`. */
typedef struct {
    uint32_t lines, length, step;
} LcmLineMode;

/* One file of specs/controllers/. These last as long as the program. */
typedef struct {
    const LcmIni *file;
    const char *name;
    GStrv aliases;
    const char *driver; /* the name of its driver and its bench model */
    bool interfaces[LCM_INTERFACE_COUNT];
    LcmVopSource vop;                 /* one with LCM_VOP_PIN leaves the choice to the module */
    GStrv fonts;                      /* the only ones that a spec may name, or NULL for any */
    LcmLineMode modes[LCM_MAX_LINES]; /* by lines less one; zeroed where it has no such mode */
    /* What its datasheet promises. The file of the HD44780 explains each. */
    struct {
        bool wraps, rotates, busy_clear, changes_width, pull_ups;
    } promises;
    uint8_t address, last_address; /* on I2C, or 0 */
    bool takes_start_up, has_spi_start_byte;
    /* Of the start-up: after the first function set, after each of the others, and until the glass
     * is driven, which is 0 for most. */
    int64_t first_pause_ns, later_pause_ns, settling_ns;
} LcmControllerData;

/* By a name that a datasheet may give it, with or without a font's suffix such as -0A. */
const LcmControllerData *lcm_controller_find(const char *name, GError **error);
