/* What the inspection page's files share. inspect-page.c tests and takes the taps; each of the
 * others has the job in its name. */
#pragma once

#include "station/inspection/unit.h"
#include "station/ui/navigator.h"

typedef enum {
    LCM_STEP_READY,    /* for the next unit */
    LCM_STEP_TESTING,  /* a task has the unit */
    LCM_STEP_LOOKING,  /* testing, and waiting for the operator to judge a pattern */
    LCM_STEP_CHECKING, /* the same, for a yes or a no */
    LCM_STEP_JUDGED,   /* it has passed or failed, and is not stored yet */
    LCM_STEP_ERROR,    /* it has only ended in error */
    LCM_STEP_COMPLETE, /* the whole sample is stored */
} LcmInspectStep;

typedef struct _LcmInspectPage LcmInspectPage;
struct _LcmInspectPage {
    LcmPage parent;
    GtkWidget *module_side, *drawing, *patterns, *guidance, *heading, *advice;
    GtkWidget *question_side, *expected, *virtual_side, *virtual_glass, *question;
    GtkWidget *banner, *details, *readings, *tallies, *tally_faces[LCM_MAX_PLANS];
    GtkWidget *stop, *skip, *no, *mark_fault, *add_defect, *undo, *retest, *overview, *article,
        *reject, *retype, *trouble, *next;

    LcmUnit *unit;             /* NULL until its first test, and while a task has it */
    uint32_t number;           /* of a unit that was reopened, else 0 */
    uint32_t in_hand;          /* the number of `unit`, also while a task has it; else 0 */
    uint32_t known_sample;     /* its size when `unit` was taken up */
    bool leaving;              /* so the unit is set down, and has not been looked over */
    bool changed;              /* it has something to store */
    bool unmarked;             /* a correction takes a mark away, which only its own button saves */
    bool store_failed;         /* so Back need not try again */
    bool reopen_fixture;       /* before the next test */
    LcmMessage *reason;        /* for reopening it, or for testing it again */
    const LcmFaultInfo *fault; /* of a virtual unit, or NULL */
    const LcmFaultInfo *fixture_fault; /* of the virtual bench until it is found, or NULL */
    uint32_t last_stored;              /* the unit that Undo takes up again, or 0 */
    int64_t last_tap_us;
};

LcmInspectStep lcm_inspect_step(const LcmInspectPage *self);
uint32_t lcm_inspect_unit_number(const LcmInspectPage *self);

/* The result that stands for the unit in hand, or failing that its error. */
const LcmResult *lcm_inspect_result(const LcmInspectPage *self);

/* Makes it the unit in hand. With NULL, there is none. */
void lcm_inspect_take_unit(LcmInspectPage *self, LcmUnit *unit);
void lcm_inspect_forget_unit(LcmInspectPage *self);

void lcm_inspect_finish_unit(LcmInspectPage *self, bool leaving);

/* Leaving is no way to lose a failure, nor to pass a unit: the one in hand is set down first. */
bool lcm_inspect_leave(LcmPage *page);

void lcm_inspect_offer_trouble(LcmInspectPage *self);

void lcm_inspect_add_tallies(LcmInspectPage *self);
void lcm_inspect_show(LcmInspectPage *self);
