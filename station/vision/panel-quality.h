/* How well the camera has seen a glass. */
#pragma once

#include "station/vision/panel.h"

typedef struct {
    float noise;        /* of a dot's light */
    float checker;      /* what the worst character's checker keeps of the change from off to on */
    float blur_dots;    /* the standard deviation of the blur, in the usual character */
    float sharpness;    /* in the worst character: 1 is perfect, 0 an even grey */
    float bands;        /* by what share of their swing the dot rows differ from frame to frame */
    uint32_t glare;     /* dots under a reflection */
    uint32_t brightest; /* the code of the highest colour, in the bright state */
    float clipped;      /* the share of the dots whose brightness is lost at full scale */
    float tinted;       /* the same for their colour */
    float u, v;         /* CIE 1976, of the bright state */
} LcmPanelQuality;

LcmPanelQuality lcm_panel_quality(const LcmPanel *panel);

/* Whether the checkers are between all off and all on, as they must be in steady light; and, if it
 * matters, whether the text is nearer to all off. */
bool lcm_panel_frames_agree(const LcmPanel *panel, bool with_text);

/* Whether the grid is another part's, or the picture is mirrored. */
bool lcm_panel_is_out_of_place(const LcmPanel *panel);
