/* What is to be tested, and who is at the fixture. */
#pragma once

#include "fixtures/camera.h"
#include "fixtures/trace.h"
#include "station/sequence/operator.h"
#include "station/vision/frame-set.h"

typedef struct {
    LcmModule *module;
    LcmCriteria *criteria;
    const char *approved_sample; /* the stored text, or NULL if none has been taught */
    const LcmOperator *operator;
    bool wiring_confirmed; /* earlier in this lot, so the operator is not asked again */
    bool keep_lit;         /* leave a module that is safe to power lit, for the cosmetic check */
    LcmTrace *trace;       /* records the module's bus, or NULL */
    bool is_known_good;    /* it is there to prove the socket */
    LcmExposure exposure;  /* as found for this part at set-up, or zeroed */
    LcmFound found;        /* on an earlier good unit */
    const GArray *marks;   /* LcmMark: those that the unit has already, or NULL */
    LcmFrameSet **frames;  /* unless NULL, receives what the camera judged, if it got that far */
} LcmTestRequest;
