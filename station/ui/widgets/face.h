/* An icon, a text with a detail under it, and a value: a row of a list, or a button's front. */
#pragma once

#include "station/ui/widgets/look.h"

#define LCM_TYPE_FACE (lcm_face_get_type())
G_DECLARE_FINAL_TYPE(LcmFace, lcm_face, LCM, FACE, GtkBox)

/* Anything may be NULL. The texts are ready for the reader. */
typedef struct {
    const char *icon;
    const char *text, *detail;
    const char *value;
    LcmTone tone; /* of the icon and the value */
} LcmFaceText;

GtkWidget *lcm_face_new(const LcmFaceText *text);
void lcm_face_set(GtkWidget *face, const LcmFaceText *text);

typedef enum {
    LCM_FACE_ROW,    /* from the left, wrapping */
    LCM_FACE_TILE,   /* centred, wrapping */
    LCM_FACE_LINE,   /* centred, on one line */
    LCM_FACE_FIELD,  /* from the left, each text cut to one line */
    LCM_FACE_SYMBOL, /* the icon alone; the text is only its accessible name */
    LCM_FACE_STACK,  /* the icon over one line, for a crowded row */
} LcmFaceShape;

void lcm_face_set_shape(GtkWidget *face, LcmFaceShape shape);

GtkWidget *lcm_face_icon(GtkWidget *face);
GtkWidget *lcm_face_label(GtkWidget *face);
