/* The database. This folder is the only place that writes to it.
 *
 * Every call on a store, here and in the headers beside this one, goes between lcm_store_begin()
 * and lcm_store_end() unless it takes a GError. They report no errors of their own: after a
 * failure they do nothing and find nothing, and lcm_store_end() says what went wrong. */
#pragma once

#include "rules/verdict/records.h"

typedef struct LcmStore LcmStore;

/* Creates the file if it is not there, for training or for production, and brings an older one up
 * to date, in a temporary copy if it cannot be written. Refuses, untouched, any other file. A NULL
 * path gives an empty store in memory. */
LcmStore *lcm_store_open(const char *path, bool create_for_training, GError **error);
/* For looking at a file that must stay as it is: an older one is brought up to date in a copy. */
LcmStore *lcm_store_open_unchanged(const char *path, GError **error);
void lcm_store_free(LcmStore *store);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmStore, lcm_store_free)

bool lcm_store_is_training(const LcmStore *store);

/* Whose names go on new records. May be called at any time. */
void lcm_store_sign(LcmStore *store, const char *station, const char *operator_name);
const char *lcm_store_operator(LcmStore *store);

typedef enum { LCM_STORE_READ, LCM_STORE_WRITE } LcmStoreAccess;

/* Waits for other threads, and to write, for other programs. */
void lcm_store_begin(LcmStore *store, LcmStoreAccess access);

/* If `keep`, commits durably; otherwise undoes the transaction. Returns whether it was kept.
 * A failure of the store takes the place of any error that `error` holds. */
bool lcm_store_end(LcmStore *store, bool keep, GError **error);

/* A connection of its own, for long reading that should hold nothing up. */
typedef struct LcmDb LcmDb;
LcmDb *lcm_store_reader(LcmStore *store, GError **error);

/* Fails if the disk is read-only, or too full to be sure of taking the next unit. */
bool lcm_store_check_room(LcmStore *store, GError **error);
