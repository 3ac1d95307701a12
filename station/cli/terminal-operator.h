/* The operator, for lcmctl. */
#pragma once

#include "station/inspection/simulation.h"

/* On a virtual fixture, the virtual operator answers. Otherwise each question goes to standard
 * error and its answer comes from standard input, whose end aborts. Progress is shown on a
 * terminal only. It lasts as long as the station. */
LcmOperator lcm_cli_operator(LcmStation *station);

/* Removes the line of progress. Call it before printing a result. */
void lcm_cli_clear_progress(void);

/* A glass as lines of block characters, four dots to each. */
char *lcm_cli_draw_dots(const LcmDots *dots);
