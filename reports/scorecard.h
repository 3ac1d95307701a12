/* The scorecard's PDF. It reads the temporary tables that scorecard.c makes. */
#pragma once

#include "reports/export.h"
#include "reports/reports.h"

typedef struct {
    LcmDb *db;
    const char *from, *to;
} LcmScorecard;

/* Its data is the LcmScorecard. */
void lcm_scorecard_draw(LcmPdf *pdf, const void *data);
