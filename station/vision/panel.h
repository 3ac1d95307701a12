/* One unit's glass as the camera measured it: each dot's light, and what a sound dot's would be. */
#pragma once

#include "rules/module/pattern.h"
#include "station/vision/levels.h"

/* The middle of a character's dots that work, in linear light. */
typedef struct {
    uint32_t working;   /* if there are too few, the rest is from the nearest that has enough */
    float off;          /* over a whole dot */
    float swing;        /* the size of the change from off to on that a dot here should make */
    float bright, dark; /* at a dot's centre */
} LcmCellLight;

typedef struct {
    const LcmGrid *grid;
    const LcmGlass *glass;
    LcmFrame *const *frames;
    uint32_t columns, rows; /* in dots */
    float sign;             /* of the change from off to on */
    LcmPattern bright, dark;
    LcmDotLight *dots[LCM_PATTERN_COUNT];
    bool *works; /* for each dot: whether it changes by a fair part of what the best ones do */
    LcmCellLight *cells;
    float bright_light, dark_light; /* the medians of the cells' */
    float noise;                    /* of a dot's light */
    float sharpness; /* of the checker in the worst character: 1 is perfect, 0 an even grey */
} LcmPanel;

/* The arguments must outlive it. */
LcmPanel *lcm_panel_new(const LcmGrid *grid, const LcmGlass *glass,
                        LcmFrame *const frames[LCM_PATTERN_COUNT], bool on_is_bright);
void lcm_panel_free(LcmPanel *panel);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmPanel, lcm_panel_free)

enum { LCM_PANEL_LEAST_WORKING = 8 };

static inline const LcmCellLight *lcm_panel_cell(const LcmPanel *panel, uint32_t dot)
{
    return &panel->cells[lcm_grid_cell_of(panel->grid, dot)];
}

/* How much a dot changes from all off to all on. */
static inline float lcm_panel_swing(const LcmPanel *panel, uint32_t dot)
{
    return panel->sign *
           (panel->dots[LCM_PATTERN_ALL_ON][dot].mean - panel->dots[LCM_PATTERN_ALL_OFF][dot].mean);
}

/* Fills in each dot's LcmDotFault, and the LcmPattern that shows it. */
void lcm_panel_judge(const LcmPanel *panel, const LcmModule *module, LcmDots *faults,
                     LcmDots *shown_by);

/* What one pattern showed. Dots that are not sound in `faults` are LCM_DOT_ANY. */
LcmDots *lcm_panel_read(const LcmPanel *panel, LcmPattern pattern, const LcmDots *faults);

/* The size of the part of a dot that stays off, (length + width) / 2, over the dot's own size.
 * 0 if no part stands out, as when the whole dot is evenly weak. */
double lcm_panel_hole_size(const LcmPanel *panel, uint32_t dot);
