/* One run of the touchscreen: its station, its tasks and who is signed in. */
#pragma once

#include "station/ui/runner.h"
#include "station/ui/task-queue.h"
#include "station/ui/training.h"

typedef struct {
    const LcmConfig *config; /* completed */
    bool kiosk;
    int width, height; /* of the window; 0 to suit the monitor */
    bool paced; /* for a person: the virtual bench takes real time, and double taps are dropped */
    const char *mounts; /* the table in which USB sticks are looked for */
} LcmScreenOptions;

typedef struct {
    LcmScreenOptions options;
    LcmTaskQueue *tasks; /* for the database and files */
    LcmRelay *relay;

    /* NULL until the station has been opened. */
    LcmStation *station;
    GPtrArray *modules; /* LcmModule */
    LcmRunner *runner;

    char *operator_name;
    char *engineer; /* who gave their PIN, while the engineer's pages are open */
    LcmTraining training;
    int status; /* for exit() */
} LcmSession;

/* What `options` points to must outlast the session. */
LcmSession *lcm_session_new(const LcmScreenOptions *options);
void lcm_session_free(LcmSession *session);

bool lcm_session_is_virtual(const LcmSession *session);

/* Puts the person's name on the records and their language on the screen. */
void lcm_session_sign_in(LcmSession *session, const char *name, const char *language);

/* While `engineer` is not NULL, records are in that name. */
void lcm_session_set_engineer(LcmSession *session, const char *engineer);

/* The person of that name in an array of LcmPerson, or NULL. */
const LcmPerson *lcm_person_named(const GPtrArray *people, const char *name);
