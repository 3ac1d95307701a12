/* Files that appear whole or not at all. */
#pragma once

#include "textio/error.h"

/* Files written under hidden names, which all take their own once every one is on the disk. */
typedef struct LcmBatch LcmBatch;

LcmBatch *lcm_batch_new(void);

/* Removes whatever was not committed. */
void lcm_batch_free(LcmBatch *batch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmBatch, lcm_batch_free)

/* Makes an empty draft of `path`, for the caller to fill, and returns the draft's name. */
const char *lcm_batch_reserve(LcmBatch *batch, const char *path, GError **error);

bool lcm_batch_add(LcmBatch *batch, const char *path, const void *data, size_t size,
                   GError **error);

/* Syncs the drafts, renames them and syncs their folders, so that a stick may then be pulled. */
bool lcm_batch_commit(LcmBatch *batch, GError **error);

/* The paths, in the order that they were added. */
GStrv lcm_batch_paths(const LcmBatch *batch);

/* A batch of one. */
bool lcm_atomic_write(const char *path, const void *data, size_t size, GError **error);

/* Text as part of a file's name, safe on Linux, Windows and a FAT stick: letters, digits, "-" and
 * "_" alone, and short. */
char *lcm_safe_file_name(const char *text);

/* `path`, `infix` and the lowest number from 1 with which they name no file. */
char *lcm_unused_name(const char *path, const char *infix);

/* With its parents. It may be there already. */
bool lcm_folder_make(const char *folder, GError **error);
