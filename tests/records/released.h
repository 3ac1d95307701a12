/* The databases in format-1/, as the release of that format made them. */
#pragma once

#include "tests/support/lots.h"

/* Copies one of them, such as "training", to `file` in the test's folder. */
void test_copy_released(const char *name, const char *file);

/* Removes a database in the test's folder, with the files beside it. */
void test_remove_database(const char *file);

/* The SHA-256 of a file in the test's folder. The string is interned. */
const char *test_file_digest(const char *file);
