/* One module's specification, as read from a file in specs/modules/. */
#pragma once

#include "rules/module/check.h"
#include "rules/module/controller.h"
#include "rules/module/dots.h"
#include "rules/module/limit.h"

enum { LCM_MAX_PINS = 40, LCM_MAX_RUNS = 4 };

typedef enum {
    LCM_ROM_A00,
    LCM_ROM_A02,
    LCM_ROM_EUROPEAN, /* ST7066U-0B */
    LCM_ROM_CYRILLIC,
    LCM_ROM_ST7032,
} LcmRom;
extern const char *const lcm_rom_names[];

typedef enum { LCM_POLARITY_POSITIVE, LCM_POLARITY_NEGATIVE } LcmPolarity;
extern const char *const lcm_polarity_names[];

typedef enum { LCM_PANEL_SMALL, LCM_PANEL_MIDDLE, LCM_PANEL_LARGE } LcmPanelSize;
extern const char *const lcm_panel_size_names[];

typedef enum {
    LCM_SIGNAL_NC,
    LCM_SIGNAL_VSS,
    LCM_SIGNAL_VDD,
    LCM_SIGNAL_V0,
    LCM_SIGNAL_RS,
    LCM_SIGNAL_RW,
    LCM_SIGNAL_E1,
    LCM_SIGNAL_E2,
    LCM_SIGNAL_DB0, /* DB1 to DB6 follow in order */
    LCM_SIGNAL_DB4 = LCM_SIGNAL_DB0 + 4,
    LCM_SIGNAL_DB7 = LCM_SIGNAL_DB0 + 7,
    LCM_SIGNAL_A,
    LCM_SIGNAL_K,
    LCM_SIGNAL_SDA,
    LCM_SIGNAL_SCL,
    LCM_SIGNAL_RST,
    LCM_SIGNAL_VOUT,
    LCM_SIGNAL_CAP1N,
    LCM_SIGNAL_CAP1P,
    LCM_SIGNAL_SCLK,
    LCM_SIGNAL_SDI,
    LCM_SIGNAL_CS,
    LCM_SIGNAL_SDO,
    /* Each colour's own end. The other ends are joined, at A or at K. */
    LCM_SIGNAL_RED,
    LCM_SIGNAL_GREEN,
    LCM_SIGNAL_BLUE,
    /* The socket ties these as the datasheet says. */
    LCM_SIGNAL_HIGH,
    LCM_SIGNAL_LOW,
    LCM_SIGNAL_PSB,
    LCM_SIGNAL_VIN,
    LCM_SIGNAL_VDD_SEL,
} LcmSignal;
extern const char *const lcm_signal_names[];

/* The readings that a spec can put limits on. */
typedef enum {
    LCM_READING_IDD,
    LCM_READING_VOP,
    LCM_READING_BACKLIGHT_CURRENT,
    LCM_READING_BACKLIGHT_VOLTAGE,
    LCM_READING_FLICKER,
    LCM_READING_CLEAR_TIME,
    LCM_READING_CONTRAST,
    LCM_READING_UNIFORMITY,
    LCM_READING_BRIGHTNESS,
    LCM_READING_COLOUR_SHIFT,
    LCM_READING_TEMPERATURE,
    LCM_READING_HUMIDITY,
    LCM_READING_VDD,
    LCM_READING_IDD_BUS_LOW, /* with the ten pull-ups conducting */
    /* Of an RGB backlight, in the order of LcmLamp. */
    LCM_READING_RED_CURRENT,
    LCM_READING_GREEN_CURRENT,
    LCM_READING_BLUE_CURRENT,
    LCM_READING_RED_VOLTAGE,
    LCM_READING_GREEN_VOLTAGE,
    LCM_READING_BLUE_VOLTAGE,
    LCM_READING_COUNT,
} LcmReading;

typedef struct {
    const char *name; /* in spec files, JSON, the database and reports */
    LcmSymbol symbol;
} LcmReadingInfo;
extern const LcmReadingInfo lcm_readings[LCM_READING_COUNT];

/* The backlight's reading for one colour's; any other, itself. */
static inline LcmReading lcm_reading_of_any_lamp(LcmReading reading)
{
    if (reading < LCM_READING_RED_CURRENT)
        return reading;
    return reading < LCM_READING_RED_VOLTAGE ? LCM_READING_BACKLIGHT_CURRENT
                                             : LCM_READING_BACKLIGHT_VOLTAGE;
}

/* A size or a place. Places are measured from the viewing area's top left corner. */
typedef struct {
    int64_t x_nm;
    int64_t y_nm;
} LcmPoint;

typedef struct {
    uint8_t red, green, blue; /* sRGB */
} LcmColour;

typedef struct {
    uint32_t columns, rows; /* in characters */
    LcmPolarity polarity;
    bool size_assumed; /* so nothing is measured by the dots */
    bool has_panel_size;
    LcmPanelSize panel_size;
    LcmPoint outline, viewing_area, active_area, dot, dot_pitch, character_pitch;
    /* For glass chips. Each is 0 where it is not known. */
    int64_t thickness_nm, seal_width_nm, side_length_nm, pad_length_nm;
    LcmColour off_colour, on_colour; /* with the backlight lit */
    int64_t rise_ns, fall_ns;
} LcmGlass;

typedef struct {
    /* The bus, on a parallel module. */
    int64_t e_cycle_ns, e_high_ns, address_setup_ns, address_hold_ns;
    int64_t data_setup_ns, data_hold_ns, read_delay_ns;
    /* At the typical clock. */
    int64_t instruction_ns, clear_ns;
    int64_t power_up_ns;
} LcmTiming;

/* How a backlight is fed: a bare LED by its current, and one with a resistor of its own by its
 * voltage, on A and K or from VDD. */
typedef enum { LCM_FEED_CURRENT, LCM_FEED_VOLTAGE, LCM_FEED_VDD } LcmFeed;
extern const char *const lcm_feed_names[];

/* What switches a backlight that is fed from VDD. */
typedef enum { LCM_DIMMER_NONE, LCM_DIMMER_EXPANDER, LCM_DIMMER_PCA9632 } LcmDimmer;
extern const char *const lcm_dimmer_names[];

/* The LEDs of an RGB backlight. The glass is seen by the green one, which also stands for the
 * whole of any other backlight. */
typedef enum {
    LCM_LAMP_RED,
    LCM_LAMP_GREEN,
    LCM_LAMP_BLUE,
    LCM_LAMP_COUNT,
    LCM_LAMP_NONE = LCM_LAMP_COUNT
} LcmLamp;
extern const char *const lcm_lamp_names[];

/* What a backpack's expander drives. */
typedef enum {
    LCM_EXPANDER_RS,
    LCM_EXPANDER_RW,
    LCM_EXPANDER_E,
    LCM_EXPANDER_LIGHT,
    LCM_EXPANDER_DB4, /* DB5 to DB7 follow */
    LCM_EXPANDER_PINS = LCM_EXPANDER_DB4 + 4,
} LcmExpanderPin;
extern const char *const lcm_expander_pin_names[];

typedef struct {
    uint8_t bits[LCM_EXPANDER_PINS]; /* the port bit of each LcmExpanderPin */
} LcmExpanderMap;

/* A PCF8574's, or a PCF8574A's. */
static inline bool lcm_is_expander_address(uint8_t address)
{
    return (address & 0x78) == 0x20 || (address & 0x78) == 0x38;
}

/* How a module is built around its controller. */
typedef struct {
    LcmInterface interface;
    bool four_bit; /* it has DB4 to DB7 only */
    bool readable; /* its memory and its busy flag can be read back */
    bool answers;  /* it can be read, or at least acknowledges */
    LcmVopSource vop;
    uint8_t address;   /* on I2C; 0 for a backpack that may have any */
    bool has_expander; /* if not, a backpack may have any of the usual ones */
    LcmExpanderMap expander;
    bool lit_when_low;
    LcmDimmer dimmer;
    bool rgb;
    uint8_t outputs[LCM_LAMP_COUNT]; /* of a PCA9632 */
} LcmForm;

/* Whether the controller is reached at its parallel pins, by the fixture or by a backpack. */
static inline bool lcm_form_has_parallel_pins(const LcmForm *form)
{
    return form->interface == LCM_INTERFACE_PARALLEL || form->interface == LCM_INTERFACE_BACKPACK;
}

enum { LCM_MAX_START_UP = 64 };

/* How Vop or the polarity is known: from the spec, from the first good unit, or not yet. */
typedef enum { LCM_KNOWN_GIVEN, LCM_KNOWN_FOUND, LCM_KNOWN_NOT } LcmKnown;

/* What a unit has shown that its spec leaves out. */
typedef struct {
    int64_t vop_uv; /* 0 if it was not found */
    bool has_polarity;
    LcmPolarity polarity;
} LcmFound;

/* A value that the spec leaves out, and the station has chosen. The strings are the file's. */
typedef struct {
    const char *section, *key, *value;
} LcmAssumption;

/* What stands for words that the spec leaves out. */
extern const char lcm_not_stated[];

/* Reference-counted, and never changed once loaded. */
typedef struct {
    LcmIni *file;
    /* The file with all that was assumed and found, so that it reads the same in any release. */
    GString *source;
    GArray *assumptions; /* LcmAssumption */
    LcmKnown vop_known, polarity_known;
    const char *part, *maker, *revision;
    const char *criteria; /* the name of its supplier's criteria file */
    GStrv aliases;        /* a plant's own part numbers */
    /* In the datasheet's words, for the operator. */
    const char *panel, *view_direction, *backlight_colour;

    const LcmControllerData *chip;
    LcmForm form;
    uint32_t controllers; /* 2 where there is an E2 pin */
    LcmRom rom;
    bool rom_known; /* if not, the text page has only what all ROMs share */
    LcmLineMode mode;
    /* The characters, in reading order, form this many equal runs of DDRAM addresses. */
    uint32_t runs;
    uint8_t run_address[LCM_MAX_RUNS];

    LcmGlass glass;
    LcmTiming timing;
    uint32_t pin_count;
    LcmSignal pins[LCM_MAX_PINS]; /* pin 1 first */

    struct {
        int64_t vdd_uv, vdd_low_uv, vdd_high_uv, vop_uv;
        int64_t backlight_na; /* 0 without a backlight; typical, unless it is fed by current */
        LcmFeed feed;
        int64_t backlight_uv;               /* if it is fed by voltage */
        uint8_t start_up[LCM_MAX_START_UP]; /* from its sheet, if the controller takes them */
        uint32_t start_up_size;
    } drive;
    struct {
        int64_t vdd_uv, vop_uv, backlight_na;
        int64_t booster_uv; /* the highest VDD with the booster on; 0 without one */
    } ratings;
    struct {
        int64_t drive_na, rating_na;
    } lamps[LCM_LAMP_COUNT]; /* of an RGB backlight */
    LcmLimits limits[LCM_READING_COUNT];
    bool required[LCM_CHECK_COUNT]; /* goods are held if one of these was not made */
} LcmModule;

/* Takes `file`, whether it succeeds or not. A NULL file gives NULL and leaves `error` alone. */
LcmModule *lcm_module_new(LcmIni *file, GError **error);
LcmModule *lcm_module_ref(LcmModule *module);
void lcm_module_unref(LcmModule *module);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmModule, lcm_module_unref)

/* The module with whatever it lacks of `found`: itself with another reference, if that is nothing.
 */
LcmModule *lcm_module_complete(LcmModule *module, const LcmFound *found);

/* As it is stored for a part. A NULL text has found nothing, and a Vop holds only at the supply
 * that it was found at. */
char *lcm_found_format(const LcmModule *module, const LcmFound *found);
bool lcm_found_parse(const LcmModule *module, const char *text, LcmFound *found, GError **error);

bool lcm_module_assumes(const LcmModule *module, const char *section, const char *key);

/* "[glass] outline 80.0 x 36.0 mm, dot 0.55 x 0.65 mm; [timing] clear 1.52 ms" */
char *lcm_module_list_assumptions(const LcmModule *module);

/* Those of all that flows into VDD, which may feed the backlight too. */
LcmLimits lcm_module_supply_limits(const LcmModule *module);

/* Sets the polarity, and the colours that are usual with it. */
void lcm_glass_set_polarity(LcmGlass *glass, LcmPolarity polarity, const char *backlight_colour);

/* An RGB module's glass has the colours of its green lamp. This has another's. */
LcmGlass lcm_glass_by_lamp(const LcmGlass *glass, LcmLamp lamp);

static inline bool lcm_module_is_on_i2c(const LcmModule *module)
{
    return module->form.interface == LCM_INTERFACE_I2C ||
           module->form.interface == LCM_INTERFACE_BACKPACK;
}

static inline bool lcm_module_is_oled(const LcmModule *module)
{
    return module->form.vop == LCM_VOP_NONE;
}

/* The module as if that lamp were its whole backlight. The copy borrows from `module`. */
LcmModule lcm_module_with_lamp(const LcmModule *module, LcmLamp lamp);

/* The lamp's own reading in place of the backlight's current or voltage, on an RGB module. */
LcmReading lcm_module_lamp_reading(const LcmModule *module, LcmLamp lamp, LcmReading reading);

/* Whether `name` is its part number or an alias, in any case or spacing. */
bool lcm_module_is_called(const LcmModule *module, const char *name);

/* The one of `modules` with this part number or alias, or NULL. */
LcmModule *lcm_modules_find(const GPtrArray *modules, const char *name);

/* The connector pin of a signal, from 1, or 0 if it is not on the connector. */
uint32_t lcm_module_pin(const LcmModule *module, LcmSignal signal);

typedef struct {
    uint32_t controller; /* from 0 */
    uint8_t address;
} LcmCellAddress;

/* Where in DDRAM the character at `column` and `row` is. */
LcmCellAddress lcm_module_locate(const LcmModule *module, uint32_t column, uint32_t row);

/* Whether its display can be shifted by one place without a wrap that no datasheet promises. */
bool lcm_module_can_shift(const LcmModule *module);

/* The nearest place within the outline, taking the viewing area to be in its middle. */
LcmPoint lcm_glass_nearest_on_module(const LcmGlass *glass, LcmPoint place);

/* The active area's top left corner. It is centred in the viewing area. */
LcmPoint lcm_glass_active_corner(const LcmGlass *glass);

/* The centre of the dot at `column` and `row`, counted in dots. */
LcmPoint lcm_glass_dot_centre(const LcmGlass *glass, uint32_t column, uint32_t row);

/* A is the active area, B the rest of the viewing area, C outside it. An edge is the inner zone's.
 */
typedef enum { LCM_ZONE_A, LCM_ZONE_B, LCM_ZONE_C } LcmZone;
extern const char *const lcm_zone_names[];
LcmZone lcm_glass_zone(const LcmGlass *glass, LcmPoint place);
