/* One unit's glass as the camera measured it: each dot's light, and what a sound dot's would be. */
#pragma once

#include "rules/module/pattern.h"
#include "station/vision/levels.h"

/* The middle of a character's dots that work, in linear light. */
typedef struct {
    uint32_t working;   /* if there are too few, the rest is from the nearest that has enough */
    float off;          /* over a whole dot */
    float swing;        /* the size of its change from off to on */
    float bright, dark; /* at a dot's centre */
} LcmCellLight;

/* Each dot is seen to switch twice, in frames that share nothing. */
typedef enum { LCM_PAIR_SOLID, LCM_PAIR_CHECKER, LCM_PAIR_COUNT } LcmPair;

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
    float *full[LCM_PAIR_COUNT];    /* for each dot: the swing that a sound one would have there */
    float bright_light, dark_light; /* the medians of the cells' */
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

/* The pattern of that pair in which a dot is on, or off. */
static inline LcmPattern lcm_panel_pattern(const LcmPanel *panel, LcmPair pair, uint32_t dot,
                                           bool on)
{
    if (pair == LCM_PAIR_SOLID)
        return on ? LCM_PATTERN_ALL_ON : LCM_PATTERN_ALL_OFF;
    const bool even = (dot % panel->columns + dot / panel->columns) % 2 == 0;
    return even == on ? LCM_PATTERN_CHECKER : LCM_PATTERN_CHECKER_INVERSE;
}

/* How much a dot changes from off to on. */
static inline float lcm_panel_swing(const LcmPanel *panel, LcmPair pair, uint32_t dot)
{
    return panel->sign * (panel->dots[lcm_panel_pattern(panel, pair, dot, true)][dot].mean -
                          panel->dots[lcm_panel_pattern(panel, pair, dot, false)][dot].mean);
}

/* The same as a share of a sound dot's. */
static inline float lcm_panel_level(const LcmPanel *panel, LcmPair pair, uint32_t dot)
{
    return lcm_panel_swing(panel, pair, dot) / panel->full[pair][dot];
}

/* How far a dot is towards on while all are off, beside the others of its character. */
static inline float lcm_panel_resting_level(const LcmPanel *panel, uint32_t dot)
{
    return panel->sign *
           (panel->dots[LCM_PATTERN_ALL_OFF][dot].mean - lcm_panel_cell(panel, dot)->off) /
           panel->full[LCM_PAIR_SOLID][dot];
}

/* The light of the place on a dot that is least on, signed so that on is the higher. */
static inline float lcm_panel_faintest(const LcmPanel *panel, LcmPattern pattern, uint32_t dot)
{
    return panel->sign > 0 ? panel->dots[pattern][dot].least : -panel->dots[pattern][dot].most;
}

/* panel-expect.c, for lcm_panel_new(): sets `full`. */
void lcm_panel_expect(LcmPanel *panel);
