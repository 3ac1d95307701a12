/* A SQLite VFS that can fail, or lose power, at any write or sync. While it is in use it is the
 * default one. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint32_t operations; /* writes, truncations and syncs so far */
    uint32_t fail_at;    /* the one that fails, or 0 */
    int failure;         /* SQLITE_FULL or SQLITE_IOERR */
    bool stays_broken;   /* every later one fails too */
    void (*before_each)(void *data);
    void *data;
} TestDisk;

void test_disk_attach(TestDisk *attached);
void test_disk_detach(void);

/* Writes what a power cut now could leave of each file, with `suffix` after "lots" in its name:
 * all that was synced, and of each later write's sectors some, or none if `random` is NULL. */
void test_disk_cut_power(const char *suffix, GRand *random);
