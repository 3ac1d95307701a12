/* What the tour's two files share. */
#pragma once

#include "tests/ui/steps.h"

/* Checks the screen's layout at each size. */
void look(const char *name);
/* Taps a button, looks at where it leads, and comes back. */
void visit(const char *button, const char *name);

/* For the rest of this walk, names may be cut short. */
void allow_long_texts(void);

const char *either(const char *english, const char *chinese);

/* tour-parts.c. The last needs the specs folder that the one before it gives. */
void walk_short_spec(void);
void walk_other_forms(void);
char *write_most_aql_groups(void);
void walk_aql_groups(void);
