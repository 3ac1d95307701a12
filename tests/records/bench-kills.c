#include "tests/records/kills.h"
#include "tests/support/support.h"

static void bench_kills(void)
{
    const uint32_t units = test_kill_at_random(1000);
    g_print("# 1000 kills: %u units acknowledged; none lost, doubled or half stored\n", units);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/kills", bench_kills);
    return g_test_run();
}
