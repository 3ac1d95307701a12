/* A mock of a Raspberry Pi 5's kernel, with the virtual bench wired to its header as
 * docs/fixture.md says. The built lcmctl runs against it through the stock libgpiod and i2c-dev
 * calls, in real time. As on early kernels, the header is gpiochip4 and gpiochip0 is another chip.
 */
#pragma once

#include "fixtures/virtual/bench.h"
#include "tests/support/support.h"

#include <gio/gio.h>

enum { TEST_GPIO_LINES = 54, TEST_MAX_CLIENTS = 4 };

typedef struct {
    const char *holder; /* NULL while it is free */
    int client;
    bool output, level;
} TestLine;

typedef struct {
    /* A test may change these before it starts a program. */
    const char *label;
    bool persists;          /* whether a dead program's outputs stay driven */
    const char *parameter;  /* what /sys says of that: Y, absent, or NULL for N */
    bool forbidden;         /* the user may not open the nodes */
    int nack;               /* the errno of the instruments' adapter */
    uint8_t driver_address; /* one that a kernel driver owns */
    TestLine lines[TEST_GPIO_LINES];

    LcmBench *bench;
    uint32_t patterns_seen; /* a bit for each LcmPattern that has stood on the glass */

    char *name;
    int listener, clients[TEST_MAX_CLIENTS];
    GArray *requests;
    int64_t followed_us;
} TestKernel;

/* The bench has the instruments of that virtual profile. */
TestKernel *test_kernel_new(const char *profile);
void test_kernel_free(TestKernel *kernel);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TestKernel, test_kernel_free)

/* Starts lcmctl with `input` as its standard input. */
GSubprocess *test_kernel_start(TestKernel *kernel, const char *input, const char *arguments);

/* Serves until the module has full power, then returns the process that holds the lines. */
pid_t test_kernel_await_power(TestKernel *kernel);

/* Serves until the program has ended, and frees it. */
TestRun *test_kernel_finish(TestKernel *kernel, GSubprocess *program);

/* kernel-gpio.c: answers a GPIO ioctl, and takes back a dead client's lines. */
int test_kernel_gpio(TestKernel *kernel, int client, uint32_t request, int32_t node,
                     void *argument);
void test_kernel_release(TestKernel *kernel, int client);

typedef struct {
    uint32_t offsets[TEST_GPIO_LINES], count;
} TestRequest;
