/* The -wal and -shm files beside a database. */
#pragma once

#include "textio/error.h"

/* SQLite gives them the database's mode, and a program that may only read leaves them behind. Once
 * the database can be written again, this lets them be too, or says why they cannot. */
bool lcm_log_files_unlock(const char *database, GError **error);

/* Renames a database with them, so that its log is played into no other file. */
bool lcm_log_files_move(const char *database, const char *to, GError **error);
