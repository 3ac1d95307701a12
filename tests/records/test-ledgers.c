/* The view that accounts for the pieces of a lot closed in format 1 agrees with the rules. */
#include "rules/verdict/goods.h"
#include "tests/support/lots.h"

enum { LOTS = 600, MOST_PIECES = 8, MOST_DISPOSITIONS = 4 };

static uint32_t pick(GRand *random, uint32_t least, uint32_t most)
{
    return (uint32_t)g_rand_int_range(random, (int32_t)least, (int32_t)most + 1);
}

/* Adds the rows of a lot that format 1 could have stored, and one with what the rules make of it.
 */
static void add_lot(GString *sql, GRand *random, uint32_t id)
{
    g_autoptr(GPtrArray) holds = lcm_messages_new();
    g_autoptr(LcmMessage) reason = lcm_message("reason", "wrong");
    g_autoptr(GPtrArray) dispositions = g_ptr_array_new_with_free_func(g_free);
    const bool accepted = pick(random, 0, 2) > 0;
    LcmLot lot = {.verdict = accepted ? LCM_DECISION_ACCEPT : LCM_DECISION_REJECT};
    lot.delivery.quantity = pick(random, 1, MOST_PIECES);
    lot.withheld = pick(random, 0, MIN(lot.delivery.quantity, 3));
    lot.holds = pick(random, 0, 2) == 0 ? holds : NULL;
    lot.void_reason = pick(random, 0, 9) == 0 ? reason : NULL;
    g_string_append_printf(
        sql,
        "INSERT INTO deliveries VALUES (%u, %u, 0); INSERT INTO closings VALUES (%u, '%s', %u, %s);",
        id, lot.delivery.quantity, id, accepted ? "accept" : "reject", lot.withheld,
        lot.holds != NULL ? "'held'" : "NULL");
    if (lot.void_reason != NULL)
        g_string_append_printf(sql, "INSERT INTO voids VALUES (%u);", id);
    uint32_t left = lot.delivery.quantity;
    for (uint32_t count = pick(random, 0, MOST_DISPOSITIONS); count > 0 && left > 0; count--) {
        LcmDisposition *next = g_new0(LcmDisposition, 1);
        next->action = (LcmAction)pick(random, accepted ? LCM_ACTION_ACCEPT : LCM_ACTION_USE_AS_IS,
                                       LCM_ACTION_SCRAP);
        next->quantity = pick(random, 1, left);
        next->number = dispositions->len + 1;
        left -= next->quantity;
        g_ptr_array_add(dispositions, next);
        g_string_append_printf(sql, "INSERT INTO dispositions VALUES (%u, '%s', %u);", id,
                               lcm_action_names[next->action], next->quantity);
    }
    const LcmLedger ledger = lcm_goods_replay(&lot, dispositions);
    g_string_append_printf(sql, "INSERT INTO rules VALUES (%u, %u, '%s', %u, %u, %u, %u, %d);", id,
                           dispositions->len, lcm_release_names[ledger.release],
                           ledger.goods.released, ledger.goods.returned, ledger.goods.scrapped,
                           ledger.disposed, ledger.settled);
}

static void test_never_more_is_released(void)
{
    test_do(0, "people add QE");
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(GString) sql =
        g_string_new(test_sql("lots.db", "SELECT sql FROM sqlite_schema WHERE name = 'v_goods'"));
    g_string_append(
        sql,
        "BEGIN; CREATE TABLE deliveries (id, quantity, number); CREATE TABLE voids (lot);"
        "CREATE TABLE closings (lot, verdict, defective, hold); CREATE TABLE dispositions (lot, action, quantity);"
        "CREATE TABLE ledgers (entry, lot, release, released, returned, scrapped, disposed, settled);"
        "CREATE TABLE rules (id, decisions, release, released, returned, scrapped, disposed, settled);");
    for (uint32_t id = 1; id <= LOTS; id++)
        add_lot(sql, random, id);
    g_string_append(
        sql,
        "COMMIT; CREATE VIEW both AS SELECT id, decisions, "
        "v.release = r.release AND v.released = r.released AND v.settled = r.settled AS same, "
        "v.returned = r.returned AND v.scrapped = r.scrapped AND v.disposed = r.disposed AND v.released <= r.released "
        "AND v.settled <= r.settled AND v.release IN (r.release, 'held') AS safe "
        "FROM v_goods v JOIN rules r USING (id); SELECT count(*) FROM both");
    g_assert_cmpstr(test_sql("model.db", sql->str), ==, "600;");
    g_assert_cmpstr(test_sql("model.db", "SELECT id FROM both WHERE safe IS NOT 1"), ==, "");
    g_assert_cmpstr(
        test_sql("model.db", "SELECT id FROM both WHERE decisions <= 1 AND same IS NOT 1"), ==, "");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    test_add("/ledgers/never-more-is-released", test_never_more_is_released);
    return g_test_run();
}
