/* The triggers that keep every table to being added to. */
#pragma once

#include "records/query.h"

/* For a database that has the station's tables and no others. */
void lcm_guards_create(LcmDb *db);
