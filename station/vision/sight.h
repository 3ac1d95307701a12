/* What the camera makes of one unit, from a frame of each pattern.
 *
 * The grid is found afresh for every unit. These calls are pure, and safe on any thread. */
#pragma once

#include "fixtures/frame.h"
#include "rules/module/pattern.h"
#include "station/vision/flaws.h"
#include "station/vision/marks.h"

typedef enum {
    LCM_SIGHT_JUDGED,
    /* The pictures cannot be judged: a fixture error, with `advice` as its text. */
    LCM_SIGHT_POOR,
    /* The next two may be the module's fault, the seating's or the camera's. They are failures,
     * with the flaw in `flaws`, only once the fixture has passed its self-check and the operator
     * has confirmed the seating and what the camera saw. Otherwise `advice` is the error. */
    LCM_SIGHT_BLANK, /* the glass is lit, and no pattern changes it */
    LCM_SIGHT_UNLIT, /* the picture is black: no module, no backlight, or a covered lens */
} LcmSightState;

typedef enum {
    LCM_PICTURE_LIGHT,
    LCM_PICTURE_CLIPPING,
    LCM_PICTURE_GRID,
    LCM_PICTURE_SIZE,
    LCM_PICTURE_FOCUS,
    LCM_PICTURE_GLARE,
    LCM_PICTURE_CHECK_COUNT,
} LcmPictureCheck;

/* One check of the pictures, for the set-up view. */
typedef struct {
    const char *name;        /* a word: "Focus" */
    LcmOutcome outcome;      /* pass, fail, or not tested where an earlier failure prevented it */
    LcmMessage *detail;      /* "6.8 pixels to a dot", or NULL */
    const LcmPhrase *advice; /* what to do, if it failed */
} LcmPictureVerdict;

/* The bright state of the glass: all off on a positive one, all on on a negative one. */
typedef struct {
    double luminance; /* in linear light, as a share of the camera's full scale */
    double u, v;      /* CIE 1976 u' and v', taking the camera to be sRGB */
} LcmLight;

typedef struct {
    LcmSightState state;
    const LcmPhrase *advice; /* NULL if judged */
    LcmPictureVerdict checks[LCM_PICTURE_CHECK_COUNT];
    LcmGrid *grid;    /* NULL if none was found */
    GPtrArray *flaws; /* LcmFlaw; never NULL, and empty for a poor picture */

    /* False unless judged, and for a glass that shows something other than the patterns or too
     * faintly to be read, which has a flaw that says so. The rest is set only if it is true. */
    bool measured;
    bool on_is_bright;
    uint32_t dots, sound_dots;
    LcmDots *faults;   /* an LcmDotFault for each dot: unseen for those of the next two */
    LcmDots *doubts;   /* the same for marginal faults, which are not among the flaws */
    LcmDots *hidden;   /* and for those that something on the glass may account for */
    LcmDots *shown_by; /* for each faulty dot, the LcmPattern in which the fault is seen */
    LcmDots *text;     /* what the text pattern showed, with faulty dots as LCM_DOT_ANY */
    double contrast;   /* the bright state over the dark, before any correlation factor */
    double uniformity; /* the lowest character's contrast as a percentage of the highest's */
    double bands;      /* by what share the dot rows differ from one frame to another */
    LcmSeenMarks marks;
    LcmLight light;
    bool colour_clipped; /* so that the light's u and v are not the glass's */
} LcmSight;

/* `frames` is indexed by LcmPattern, and `page` is the text that was shown. This judges the dots
 * but not the font. Never NULL. */
LcmSight *lcm_sight_new(const LcmModule *module, LcmFrame *const frames[LCM_PATTERN_COUNT],
                        const LcmDots *page);
void lcm_sight_free(LcmSight *sight);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmSight, lcm_sight_free)

bool lcm_sight_has_doubts(const LcmSight *sight);
bool lcm_sight_has_hidden_dots(const LcmSight *sight);

/* A marginal fault counts if an `earlier` look at the same glass found it too. One that only the
 * earlier look found becomes a doubt. Call it before checking the font. */
void lcm_sight_confirm(LcmSight *sight, const LcmSight *earlier);

/* Compares a measured sight's text with `expected`: an approved sample's, or lcm_pattern_dots()
 * where the font is known. Adds a flaw and returns false if it differs. */
bool lcm_sight_check_font(LcmSight *sight, const LcmDots *expected);

/* For the set-up view: a copy of `frame` with the fitted grid, if there is one, drawn on it. */
LcmFrame *lcm_sight_draw_grid(const LcmSight *sight, const LcmFrame *frame);

/* The pattern that shows a flaw best. */
LcmPattern lcm_sight_pattern_of(const LcmSight *sight, const LcmFlaw *flaw);

/* The dots of one of lcm_flaws_group(sight->doubts), or of the hidden, enlarged, upright and
 * ringed. */
LcmFrame *lcm_sight_show_dots(const LcmSight *sight, LcmFrame *const frames[LCM_PATTERN_COUNT],
                              const LcmFlaw *flaw);

/* The same for all the hidden dots, or where there are none, the whole glass. */
LcmFrame *lcm_sight_show_cover(const LcmSight *sight, LcmFrame *const frames[LCM_PATTERN_COUNT]);

/* The same for a mark. */
LcmFrame *lcm_sight_show_mark(const LcmSight *sight, LcmFrame *const frames[LCM_PATTERN_COUNT],
                              const LcmSeenMark *mark);

/* A JPEG of the glass with the flaws ringed, in the patterns that show them. It serves for a
 * sight in any state, and so for a unit that failed for another reason. A close-up of each
 * LcmSeenMark of `marks`, which may be NULL, comes below. */
GBytes *lcm_sight_evidence(const LcmSight *sight, LcmFrame *const frames[LCM_PATTERN_COUNT],
                           const GArray *marks, GError **error);
