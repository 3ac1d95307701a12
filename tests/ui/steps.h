/* What an operator does again and again. */
#pragma once

#include "tests/ui/driver.h"

#define PIN "2468"

/* A carton of 200 of the first module, and one of another part. */
#define LABEL "[)>\03606\0351PRC1602D-YKY-CSX\035Q200\0351TA2417\035K4500012\036\004"
#define OTHER_LABEL "[)>\03606\0351PRC4004A-GHY-ESX\035Q50\0351TB77\036\004"

/* From the home page to the first unit of the practice lot, with that quantity if not NULL. */
void step_open_lot(const char *quantity);

/* Taps one of the training panel's buttons. */
void step_train(const char *choice);

/* From READY to the next READY. A failing unit is not reseated. */
void step_pass_unit(void);
void step_close_lot(void);
void step_fail_unit(const char *fault);

/* From READY to the first mark that the camera offers on a unit with that fault. */
void step_find_mark(const char *fault);

/* From TESTING to the verdict, saying that all is well. */
void step_confirm_all(void);

/* From the PIN page, with or without an engineer, to the page behind it. */
void step_give_pin(void);

/* The lot as the database has it. */
LcmLot *step_lot(const char *number);
GPtrArray *step_attempts(const char *number);
