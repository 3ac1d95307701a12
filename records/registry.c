#include "records/registry.h"

#include "records/journal.h"
#include "textio/words.h"

GPtrArray *lcm_store_people(LcmStore *store)
{
    GPtrArray *people = g_ptr_array_new_with_free_func((GDestroyNotify)lcm_person_free);
    g_autoptr(LcmQuery) row = lcm_db_query(
        store->db,
        "SELECT * FROM people WHERE id IN (SELECT max(id) FROM people GROUP BY name_key) "
        "AND active ORDER BY name_key");
    while (lcm_query_next(row)) {
        const LcmPerson person = {
            .name = lcm_query_dup(row, "name"),
            .badge = lcm_query_dup(row, "badge"),
            .language = lcm_query_dup(row, "language"),
            .pin_hash = lcm_query_dup(row, "pin_hash"),
        };
        g_ptr_array_add(people, g_memdup2(&person, sizeof person));
    }
    return people;
}

void lcm_store_save_person(LcmStore *store, const LcmPerson *person, bool active)
{
    g_autofree char *key = lcm_words_fold(person->name);
    const int64_t entry = lcm_journal_open(store, LCM_ENTRY_PERSON, 0);
    lcm_db_run(store->db,
               "INSERT INTO people (id, name, name_key, active, badge, language, pin_hash) "
               "VALUES (?, ?, ?, ?, ?, ?, ?)",
               lcm_sql_int(entry), lcm_sql_text(person->name), lcm_sql_text(key),
               lcm_sql_int(active), lcm_sql_text(person->badge), lcm_sql_text(person->language),
               lcm_sql_text(person->pin_hash));
    lcm_journal_close(store, LCM_ENTRY_PERSON, entry);
}

void lcm_store_add_pin_try(LcmStore *store, const char *name, bool correct)
{
    g_autofree char *key = lcm_words_fold(name);
    const int64_t entry = lcm_journal_open(store, LCM_ENTRY_PIN_TRY, 0);
    lcm_db_run(store->db,
               "INSERT INTO pin_tries (id, name_key, correct) "
               "VALUES (?, ?, ?)",
               lcm_sql_int(entry), lcm_sql_text(key), lcm_sql_int(correct));
    lcm_journal_close(store, LCM_ENTRY_PIN_TRY, entry);
}

uint32_t lcm_store_wrong_pins(LcmStore *store, const char *name)
{
    g_autofree char *key = lcm_words_fold(name);
    return (uint32_t)lcm_db_int(
        store->db,
        "SELECT count(*) FROM pin_tries WHERE name_key = ?1 AND id > "
        "(SELECT coalesce(max(id), 0) FROM pin_tries WHERE name_key = ?1 AND correct)",
        lcm_sql_text(key));
}

static const char *const reference_names[] = {"calibration", "approved-sample", "exposure",
                                              "found"};

char *lcm_store_fixture_text(LcmStore *store, LcmReference kind, const char *fixture,
                             const char *module)
{
    return lcm_db_text(store->db,
                       "SELECT body FROM fixture_texts t JOIN documents d ON d.sha256 = t.document "
                       "WHERE kind = ? AND fixture = ? AND module IS ? ORDER BY t.id DESC LIMIT 1",
                       lcm_sql_text(reference_names[kind]), lcm_sql_text(fixture),
                       lcm_sql_text(module));
}

void lcm_store_add_fixture_text(LcmStore *store, LcmReference kind, const char *fixture,
                                const char *module, const char *text)
{
    g_autofree char *document = lcm_store_write_document(store, text);
    const int64_t entry = lcm_journal_open(store, LCM_ENTRY_FIXTURE_TEXT, 0);
    lcm_db_run(store->db,
               "INSERT INTO fixture_texts (id, kind, fixture, module, document) "
               "VALUES (?, ?, ?, ?, ?)",
               lcm_sql_int(entry), lcm_sql_text(reference_names[kind]), lcm_sql_text(fixture),
               lcm_sql_text(module), lcm_sql_text(document));
    lcm_journal_close(store, LCM_ENTRY_FIXTURE_TEXT, entry);
}
