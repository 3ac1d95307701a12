/* The person at the fixture, as the sequencer sees them. */
#pragma once

#include "fixtures/frame.h"
#include "rules/module/pattern.h"
#include "rules/verdict/result.h"

typedef enum {
    LCM_QUESTION_WIRING,  /* is the fixture wired for this part? Once a lot, with no adapter EEPROM
                           */
    LCM_QUESTION_SEATED,  /* nothing answers: is a module properly seated? */
    LCM_QUESTION_RESEAT,  /* bad contact could explain the failure: yes once reseated, no to keep it
                           */
    LCM_QUESTION_PATTERN, /* does the glass look like `expected`? */
    LCM_QUESTION_READING, /* what does the meter read? */
    LCM_QUESTION_CHECK,   /* any other check, worded so that yes is good */
    LCM_QUESTION_CONFIRM, /* a typed reading is far from its limits: yes if it is right, no to type
                             it again */
    LCM_QUESTION_GOOD_MODULE, /* yes once a known good module is seated, no if there is none */
    LCM_QUESTION_WIPE,        /* yes once any film is off and the glass has been wiped */
    LCM_QUESTION_DOUBT,       /* the camera is unsure of some dots: yes if they are sound */
    LCM_QUESTION_MARK,        /* the camera has found a mark: yes to log it, no if it is dust */
    LCM_QUESTION_CLEAR,       /* Vop is being found: yes if the checker is clear */
    LCM_QUESTION_POLARITY,    /* yes if the dots are dark */
} LcmQuestionKind;

typedef struct {
    LcmQuestionKind kind;
    const LcmMessage *text;
    LcmPattern pattern;      /* for a pattern */
    const LcmDots *expected; /* for a pattern */
    LcmReading reading;      /* for a reading */
    const LcmLimits *limits; /* for a reading; NULL during calibration */
    LcmSymptom symptom;      /* for a check: what a no amounts to */
    bool can_retype;         /* the answer before this one was a reading */
    const LcmFrame *picture; /* for a wipe, a doubt or a mark: a close-up */
    const LcmMark *mark;     /* for a mark; a length or a width of 0 could not be measured */
    struct {
        uint32_t column, row, columns, rows;
    } dots;             /* for a doubt, which has a `pattern` and `expected` too */
    bool is_about_lamp; /* a check that the backlight has that colour, or for none is dark */
    LcmLamp lamp;
} LcmQuestion;

typedef enum {
    LCM_REPLY_ABORT, /* ends the attempt in error */
    LCM_REPLY_YES,
    LCM_REPLY_NO,
    LCM_REPLY_SKIP, /* a reading or check that cannot be made: recorded as not tested, and holds the
                       goods */
    LCM_REPLY_RETYPE, /* where `can_retype`: ask for that reading again, and then this */
} LcmReply;

typedef struct {
    LcmReply reply;
    int64_t value; /* a reading, with LCM_REPLY_YES */
    /* A pattern, with LCM_REPLY_NO: either the glass as it was seen, which the sequencer takes
     * and compares, or NULL and the symptom. */
    LcmDots *seen;
    LcmSymptom symptom;
    LcmMark mark; /* a mark, with LCM_REPLY_YES: as it is to be logged */
} LcmAnswer;

typedef struct {
    LcmCheckKind check; /* now under way */
    uint32_t done, total;
    const LcmResult *so_far;
    const LcmDots *showing; /* what the glass has been told to show, or NULL while it is dark */
} LcmProgress;

/* Both are called on the thread that runs the test, with arguments that last only for the call. */
typedef struct {
    /* May block for as long as the person takes. `answer` starts zeroed. */
    void (*ask)(const LcmQuestion *question, LcmAnswer *answer, void *data);
    void (*progress)(const LcmProgress *progress, void *data); /* may be NULL */
    void *data;
} LcmOperator;
