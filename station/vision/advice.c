#include "station/vision/advice.h"

const LcmPhrase lcm_advice_dark = LCM_PHRASE(
    "picture-dark",
    "The picture is too dark. Lengthen the camera's exposure, and check that the lens is clear.");
const LcmPhrase lcm_advice_clipped =
    LCM_PHRASE("picture-bright",
               "The picture is too bright. Find the exposure again on a good unit, or shorten it.");
const LcmPhrase lcm_advice_noisy =
    LCM_PHRASE("picture-noisy",
               "The picture is too noisy. Lower the camera's gain and lengthen its exposure.");
const LcmPhrase lcm_advice_blurred =
    LCM_PHRASE("picture-blurred", "The picture is blurred. Focus the camera and clean its lens.");
const LcmPhrase lcm_advice_small = LCM_PHRASE(
    "picture-small",
    "The dots are too small in the picture. Move the camera closer, or use more pixels.");
const LcmPhrase lcm_advice_glare = LCM_PHRASE(
    "picture-glare",
    "A reflection hides part of the glass. Close the lid, or shade the fixture from lamps and windows.");
const LcmPhrase lcm_advice_outside = LCM_PHRASE(
    "picture-cut-off",
    "Part of the glass is outside the picture. Seat the module again, or aim the camera.");
const LcmPhrase lcm_advice_covered = LCM_PHRASE(
    "picture-covered",
    "Something on the glass hides some dots. Peel off any film, wipe the glass, and test it again.");
const LcmPhrase lcm_advice_bands = LCM_PHRASE(
    "setup-bands",
    "Bands cross the picture. Find the exposure; if they stay, dim the lens so that it can be longer.");
