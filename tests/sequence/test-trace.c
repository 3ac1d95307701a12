/* The VCD file, read back as a logic analyser's decoder would, apart from the bench's own checks.
 */
#include "tests/sequence/rig.h"

#include <stdlib.h>

typedef struct {
    char *names[128]; /* by identifier */
    GHashTable *levels, *changed;
    int64_t time_ns;
} Waves;

typedef void (*Decoder)(const Waves *waves, const char *name, bool level, void *state);

static bool level_of(const Waves *waves, const char *name)
{
    g_assert_true(g_hash_table_contains(waves->levels, name));
    return g_hash_table_lookup(waves->levels, name) != NULL;
}

/* How long ago a signal last changed. */
static int64_t age_of(const Waves *waves, const char *name)
{
    return waves->time_ns - *(int64_t *)g_hash_table_lookup(waves->changed, name);
}

static void replay(const char *part, Decoder decode, void *state)
{
    g_autoptr(TestRun) run =
        test_lcmctl("test --fixture virtual-basic --module %s --trace bus.vcd", part);
    assert_status(run, 0);
    g_autofree char *path = test_path("bus.vcd");
    g_autofree char *text = test_read(path);
    assert_contains(text, "$timescale 1 ns $end");
    Waves waves = {.levels = g_hash_table_new(g_str_hash, g_str_equal),
                   .changed = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free)};
    char *rest = NULL;
    for (const char *line = strtok_r(text, "\n", &rest); line != NULL;
         line = strtok_r(NULL, "\n", &rest)) {
        if (g_str_has_prefix(line, "$var wire 1 ")) {
            waves.names[(size_t)line[12]] = g_strndup(line + 14, strcspn(line + 14, " "));
        } else if (line[0] == '#') {
            const int64_t time_ns = g_ascii_strtoll(line + 1, NULL, 10);
            g_assert_true(time_ns == 0 || time_ns > waves.time_ns);
            waves.time_ns = time_ns;
        } else if (line[0] != '$') {
            char *name = waves.names[(size_t)line[1]];
            if (waves.time_ns > 0)
                decode(&waves, name, line[0] == '1', state);
            g_hash_table_insert(waves.levels, name, GINT_TO_POINTER(line[0] == '1'));
            g_hash_table_insert(waves.changed, name,
                                g_memdup2(&waves.time_ns, sizeof waves.time_ns));
        }
    }
    g_hash_table_unref(waves.levels);
    g_hash_table_unref(waves.changed);
    for (size_t i = 0; i < G_N_ELEMENTS(waves.names); i++)
        g_free(waves.names[i]);
}

typedef struct {
    GByteArray *written[2];
    int64_t rose_ns[2];
} Parallel;

static void decode_parallel(const Waves *waves, const char *name, bool level, void *state)
{
    Parallel *bus = state;
    if (name[0] != 'e') {
        const bool is_read_data = name[0] == 'd' && level_of(waves, "rw");
        g_assert_true(is_read_data || (!level_of(waves, "e1") && !level_of(waves, "e2")));
        g_assert_cmpint(MIN(age_of(waves, "e1"), age_of(waves, "e2")), >=, is_read_data ? 120 : 10);
        return;
    }
    const size_t controller = name[1] == '2';
    if (level) {
        g_assert_cmpint(MIN(age_of(waves, "rs"), age_of(waves, "rw")), >=, 40);
        g_assert_cmpint(waves->time_ns - bus->rose_ns[controller], >=, 1200);
        bus->rose_ns[controller] = waves->time_ns;
        return;
    }
    g_assert_cmpint(age_of(waves, name), >=, 140);
    uint8_t byte = 0;
    for (uint32_t bit = 0; bit < 8 && !level_of(waves, "rw"); bit++) {
        const char line[] = {'d', 'b', (char)('0' + bit), '\0'};
        g_assert_cmpint(age_of(waves, line), >=, 40);
        byte |= (uint8_t)(level_of(waves, line) << bit);
    }
    if (!level_of(waves, "rw"))
        g_byte_array_append(bus->written[controller], &byte, 1);
}

static bool holds(const GByteArray *bytes, const char *part)
{
    return memmem(bytes->data, bytes->len, part, strlen(part)) != NULL;
}

static void test_parallel(void)
{
    g_autoptr(GByteArray) upper = g_byte_array_new();
    g_autoptr(GByteArray) lower = g_byte_array_new();
    replay("RC4004A", decode_parallel, &(Parallel){{upper, lower}, {0}});
    g_assert_cmpmem(upper->data, 3, "\x38\x38\x38", 3);
    g_assert_cmpmem(lower->data, 3, "\x38\x38\x38", 3);
    g_assert_true(holds(upper, "FONT FONT"));
    g_assert_false(holds(lower, "FONT FONT"));
}

typedef struct {
    GByteArray *bytes;
    uint32_t bits, count;
} Serial;

static void decode_serial(const Waves *waves, const char *name, bool level, void *state)
{
    Serial *bus = state;
    if (g_str_equal(name, "sda") && level_of(waves, "scl"))
        bus->count = 0;
    if (!g_str_equal(name, "scl") || !level)
        return;
    g_assert_cmpint(age_of(waves, "scl"), >=, 4700);
    bus->bits = bus->bits << 1 | level_of(waves, "sda");
    const uint8_t byte = (uint8_t)(bus->bits >> 1);
    if (++bus->count % 9 == 0 && (bus->bits & 1) == 0)
        g_byte_array_append(bus->bytes, &byte, 1);
}

static void test_serial(void)
{
    g_autoptr(GByteArray) acknowledged = g_byte_array_new();
    replay("RX1602A5", decode_serial, &(Serial){acknowledged, 0, 0});
    g_assert_cmpmem(acknowledged->data, 3, "\x7c\x00\x38", 3);
    g_assert_nonnull(memmem(acknowledged->data, acknowledged->len, "\x39\x7c\x00\x14", 4));
    g_assert_true(holds(acknowledged, "FONT F"));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/trace/parallel", test_parallel);
    test_add("/trace/serial", test_serial);
    return g_test_run();
}
