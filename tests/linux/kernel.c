#include "tests/linux/kernel.h"

#include "rules/module/pattern.h"
#include "tests/linux/protocol.h"

#include <errno.h>
#include <gio/gfiledescriptorbased.h>
#include <linux/i2c-dev.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/un.h>

/* A machine that stalls for longer than this is not taken for a program that has hung. */
enum { LONGEST_GAP_US = 200000, IDLE_MS = 10, MODULE_BUS = 30 };

TestKernel *test_kernel_new(const char *profile_name)
{
    g_autoptr(LcmProfile) profile =
        lcm_profile_new(lcm_catalog_file(NULL, LCM_FILE_PROFILE, profile_name, NULL), NULL);
    TestKernel *kernel = g_new0(TestKernel, 1);
    kernel->label = "pinctrl-rp1";
    kernel->nack = EREMOTEIO;
    kernel->bench = lcm_bench_new(profile);
    kernel->requests = g_array_new(FALSE, FALSE, sizeof(TestRequest));
    kernel->name = g_uuid_string_random();
    for (size_t i = 0; i < TEST_MAX_CLIENTS; i++)
        kernel->clients[i] = -1;
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    g_strlcpy(address.sun_path + 1, kernel->name, sizeof address.sun_path - 1);
    kernel->listener = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);
    g_assert_no_errno(bind(kernel->listener, (struct sockaddr *)&address, sizeof address));
    g_assert_no_errno(listen(kernel->listener, TEST_MAX_CLIENTS));
    return kernel;
}

void test_kernel_free(TestKernel *kernel)
{
    LcmPort *port = lcm_bench_port(kernel->bench);
    close(kernel->listener);
    port->free(port);
    g_array_unref(kernel->requests);
    g_free(kernel->name);
    g_free(kernel);
}

static void follow_clock(TestKernel *kernel)
{
    LcmPort *port = lcm_bench_port(kernel->bench);
    const int64_t now_us = g_get_monotonic_time();
    port->wait(port, port->now(port) + MIN(now_us - kernel->followed_us, LONGEST_GAP_US) * 1000);
    kernel->followed_us = now_us;
}

static int transfer(TestKernel *kernel, int32_t bus, TestTransfer *flat)
{
    LcmPort *port = lcm_bench_port(kernel->bench);
    const int64_t start_ns = port->now(port);
    const int code = port->transfer(
        port,
        &(LcmTransfer){bus == MODULE_BUS ? LCM_BUS_MODULE : LCM_BUS_INSTRUMENTS,
                       (uint8_t)flat->address, flat->out, flat->out_size, flat->in, flat->in_size});
    /* The caller waits for as long as the bus took. */
    const int64_t taken_us = (port->now(port) - start_ns) / 1000;
    g_usleep((gulong)taken_us);
    kernel->followed_us += taken_us;
    return code == EREMOTEIO ? -kernel->nack : -code;
}

static void serve_client(TestKernel *kernel, int *client)
{
    TestCall call;
    if (recv(*client, &call, sizeof call, 0) != sizeof call) {
        test_kernel_release(kernel, *client);
        close(*client);
        *client = -1;
        return;
    }
    follow_clock(kernel);
    if (call.request == I2C_SLAVE)
        call.result = call.transfer.address == kernel->driver_address ? -EBUSY : 0;
    else if (call.request == I2C_RDWR)
        call.result = transfer(kernel, call.node, &call.transfer);
    else
        call.result = test_kernel_gpio(kernel, *client, call.request, call.node, call.words);
    send(*client, &call, sizeof call, MSG_NOSIGNAL);
}

static void look_at_glass(TestKernel *kernel)
{
    g_autoptr(LcmDots) seen = lcm_bench_see_glass(kernel->bench);
    for (LcmPattern pattern = 0;
         seen != NULL && lcm_bench_is_powered(kernel->bench) && pattern < LCM_PATTERN_COUNT;
         pattern++) {
        g_autoptr(LcmDots) expected =
            lcm_pattern_dots(lcm_bench_specimen(kernel->bench)->module, pattern);
        if (memcmp(seen->state, expected->state, (size_t)seen->columns * seen->rows) == 0)
            kernel->patterns_seen |= 1U << pattern;
    }
}

/* Returns whether there was anything to do. */
static bool serve(TestKernel *kernel)
{
    struct pollfd watched[TEST_MAX_CLIENTS + 1] = {
        [TEST_MAX_CLIENTS] = {kernel->listener, POLLIN, 0}};
    for (size_t i = 0; i < TEST_MAX_CLIENTS; i++)
        watched[i] = (struct pollfd){kernel->clients[i], POLLIN, 0};
    if (poll(watched, G_N_ELEMENTS(watched), IDLE_MS) == 0) {
        follow_clock(kernel);
        look_at_glass(kernel);
        return false;
    }
    for (size_t i = 0; i < TEST_MAX_CLIENTS; i++)
        if (watched[i].revents != 0)
            serve_client(kernel, &kernel->clients[i]);
    for (size_t i = 0; watched[TEST_MAX_CLIENTS].revents != 0 && i < TEST_MAX_CLIENTS; i++)
        if (kernel->clients[i] < 0) {
            kernel->clients[i] = accept4(kernel->listener, NULL, NULL, SOCK_CLOEXEC);
            break;
        }
    return true;
}

GSubprocess *test_kernel_start(TestKernel *kernel, const char *input, const char *arguments)
{
    const char *source = g_getenv("LCM_SOURCE");
    g_autofree char *devices = g_build_filename(source, "tests/linux/pi.umockdev", NULL);
    g_autofree char *script = g_build_filename(source, "tests/linux/on-mock-pi", NULL);
    g_auto(GStrv) words = NULL;
    g_assert_true(g_shell_parse_argv(arguments, NULL, &words, NULL));
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add_many(builder, "umockdev-run", "-d", devices, "--", "/bin/sh", script,
                            TEST_PRELOAD, kernel->parameter != NULL ? kernel->parameter : "N",
                            kernel->forbidden ? "a-rw" : "u+rw", g_getenv("LCMCTL"), NULL);
    g_strv_builder_addv(builder, (const char **)words);
    g_auto(GStrv) argv = g_strv_builder_end(builder);

    g_auto(GStrv) environment = test_environment();
    g_autofree char *folder = test_path(".");
    g_autofree char *answers = test_write("answers", input);
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE);
    g_subprocess_launcher_set_environ(launcher, environment);
    g_subprocess_launcher_setenv(launcher, TEST_SOCKET_VARIABLE, kernel->name, TRUE);
    g_subprocess_launcher_set_cwd(launcher, folder);
    g_subprocess_launcher_set_stdin_file_path(launcher, answers);
    g_autoptr(GError) error = NULL;
    GSubprocess *program =
        g_subprocess_launcher_spawnv(launcher, (const char *const *)argv, &error);
    g_assert_no_error(error);
    return program;
}

pid_t test_kernel_await_power(TestKernel *kernel)
{
    const int64_t deadline_us = g_get_monotonic_time() + 60 * G_TIME_SPAN_SECOND;
    while (lcm_bench_peaks(kernel->bench).vdd_v < 3) {
        g_assert_cmpint(g_get_monotonic_time(), <, deadline_us);
        serve(kernel);
    }
    struct ucred peer;
    socklen_t size = sizeof peer;
    g_assert_no_errno(getsockopt(kernel->clients[0], SOL_SOCKET, SO_PEERCRED, &peer, &size));
    return peer.pid;
}

static bool has_ended(GSubprocess *program)
{
    struct pollfd output = {g_file_descriptor_based_get_fd(
                                G_FILE_DESCRIPTOR_BASED(g_subprocess_get_stdout_pipe(program))),
                            0, 0};
    return poll(&output, 1, 0) == 1;
}

TestRun *test_kernel_finish(TestKernel *kernel, GSubprocess *program)
{
    for (bool ended = false; serve(kernel) || !ended;)
        ended = ended || has_ended(program);
    TestRun *run = g_new0(TestRun, 1);
    g_assert_true(g_subprocess_communicate_utf8(program, NULL, NULL, &run->out, &run->err, NULL));
    run->status = g_subprocess_get_if_exited(program) ? g_subprocess_get_exit_status(program) : -1;
    g_autoptr(JsonNode) node = run->out[0] == '{' ? json_from_string(run->out, NULL) : NULL;
    run->json = node != NULL ? json_node_dup_object(node) : NULL;
    g_object_unref(program);
    return run;
}
