#include "textio/ini.h"

#include "textio/decode.h"
#include "textio/words.h"

#include <string.h>

enum { MAX_BYTES = 256 * 1024, MAX_ENTRIES = 4000, MAX_PROBLEMS = 30 };

typedef struct {
    const char *section;
    const char *key; /* NULL for the section's own heading */
    const char *value;
    uint32_t line;
    bool used, supplied;
} Entry;

typedef struct {
    uint32_t line;
    char *text;
    const char *section, *key; /* NULL for a line that could not be read */
    bool missing;
} Problem;

struct LcmIni {
    char *name;
    char *source;
    GStrv lines; /* cut up in place; the entries point into them */
    GPtrArray *entries;
    GHashTable *places;    /* the entries, by section and key in any letter case */
    GStringChunk *strings; /* whatever else they point to */
    GArray *problems;      /* Problem */
    bool too_new;
};

static Entry *entry_at(const LcmIni *ini, uint32_t index)
{
    return ini->entries->pdata[index];
}

static guint hash_caseless(guint hash, const char *text)
{
    for (; text != NULL && *text != '\0'; text++)
        hash = hash * 33 + (guchar)g_ascii_tolower(*text);
    return hash;
}

static guint hash_place(const void *data)
{
    const Entry *entry = data;
    return hash_caseless(hash_caseless(0, entry->section), entry->key);
}

static gboolean is_same_place(const void *first, const void *second)
{
    const Entry *a = first;
    const Entry *b = second;
    return (a->key == NULL) == (b->key == NULL) &&
           (a->key == NULL || g_ascii_strcasecmp(a->key, b->key) == 0) &&
           g_ascii_strcasecmp(a->section, b->section) == 0;
}

static Entry *find(const LcmIni *ini, const char *section, const char *key)
{
    return g_hash_table_lookup(ini->places, &(Entry){.section = section, .key = key});
}

/* A "#" between spaces starts a comment, so that "#a0c020" and "part #4" stay values. */
static void cut_comment(char *line)
{
    for (char *at = strchr(line, '#'); at != NULL; at = strchr(at + 1, '#'))
        if (at > line && g_ascii_isspace(at[-1]) && (at[1] == '\0' || g_ascii_isspace(at[1]))) {
            *at = '\0';
            return;
        }
}

static char *unquote(char *value)
{
    char *closing = *value == '"' ? strchr(value + 1, '"') : NULL;
    if (closing == NULL || closing[1] != '\0')
        return value;
    *closing = '\0';
    return value + 1;
}

static bool parse_line(LcmIni *ini, char *line, Entry *entry, GError **error)
{
    char *equals = strchr(line, '=');
    if (line[0] == '[' && g_str_has_suffix(line, "]")) {
        line[strlen(line) - 1] = '\0';
        entry->section = lcm_words_trim(line + 1);
        entry->key = NULL;
    } else if (equals == NULL || equals == line) {
        return lcm_fail_english(error, LCM_ERROR_INPUT,
                                "\"%s\" is not a [section], a \"key = value\" or a # comment",
                                line);
    } else {
        *equals = '\0';
        entry->key = lcm_words_trim(line);
        entry->value = unquote(lcm_words_trim(equals + 1));
    }
    if (entry->section == NULL)
        return lcm_fail_english(error, LCM_ERROR_INPUT, "%s comes before any [section]",
                                entry->key);
    if (ini->entries->len == MAX_ENTRIES)
        return lcm_fail_english(error, LCM_ERROR_INPUT, "a file may have at most %d keys",
                                MAX_ENTRIES);
    const Entry *earlier = find(ini, entry->section, entry->key);
    if (earlier != NULL)
        return lcm_fail_english(error, LCM_ERROR_INPUT,
                                "%s is already on line %u; keep one of them",
                                entry->key != NULL ? entry->key : entry->section, earlier->line);
    Entry *kept = g_memdup2(entry, sizeof *entry);
    g_ptr_array_add(ini->entries, kept);
    g_hash_table_add(ini->places, kept);
    return true;
}

static void clear_problem(void *data)
{
    g_free(((Problem *)data)->text);
}

static LcmIni *parse_all(const char *name, const char *text)
{
    LcmIni *ini = g_new0(LcmIni, 1);
    ini->name = g_strdup(name);
    ini->source = g_utf8_make_valid(text, -1);
    ini->lines = g_strsplit(ini->source, "\n", -1);
    ini->entries = g_ptr_array_new_with_free_func(g_free);
    ini->places = g_hash_table_new(hash_place, is_same_place);
    ini->strings = g_string_chunk_new(256);
    ini->problems = g_array_new(FALSE, FALSE, sizeof(Problem));
    g_array_set_clear_func(ini->problems, clear_problem);
    Entry entry = {0};
    for (uint32_t i = 0; ini->lines[i] != NULL && ini->problems->len < MAX_PROBLEMS; i++) {
        g_autoptr(GError) error = NULL;
        cut_comment(ini->lines[i]);
        char *line = lcm_words_trim(ini->lines[i]);
        entry.line = i + 1;
        if (strchr("#;", *line) == NULL && !parse_line(ini, line, &entry, &error))
            g_array_append_vals(ini->problems,
                                &(Problem){entry.line, g_strdup(error->message), .missing = false},
                                1);
    }
    return ini;
}

static int by_line(const void *a, const void *b)
{
    const Problem *problems[] = {a, b};
    if (problems[0]->missing != problems[1]->missing)
        return problems[0]->missing - problems[1]->missing;
    return (problems[0]->line > problems[1]->line) - (problems[0]->line < problems[1]->line);
}

/* A key that is missing has most often been misspelt, so those come last. */
static bool report(const LcmIni *ini, GArray *problems, GError **error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_array_sort(problems, by_line);
    for (uint32_t i = 0; i < MIN(problems->len, MAX_PROBLEMS); i++) {
        const Problem *problem = &g_array_index(problems, Problem, i);
        g_string_append_printf(text, "%s%s:%u: %s", i > 0 ? "\n" : "", ini->name, problem->line,
                               problem->text);
    }
    return problems->len == 0 || lcm_fail_english(error, LCM_ERROR_INPUT, "%s", text->str);
}

LcmIni *lcm_ini_parse(const char *name, const char *text, GError **error)
{
    g_autoptr(LcmIni) ini = parse_all(name, text);
    return report(ini, ini->problems, error) ? g_steal_pointer(&ini) : NULL;
}

LcmIni *lcm_ini_load_as_it_is(const char *path, GError **error)
{
    g_autofree char *text = lcm_text_read(path, MAX_BYTES, NULL, error);
    return text != NULL ? parse_all(path, text) : NULL;
}

LcmIni *lcm_ini_load(const char *path, GError **error)
{
    g_autofree char *text = lcm_text_read(path, MAX_BYTES, NULL, error);
    return text != NULL ? lcm_ini_parse(path, text, error) : NULL;
}

void lcm_ini_free(LcmIni *ini)
{
    if (ini == NULL)
        return;
    g_free(ini->name);
    g_free(ini->source);
    g_strfreev(ini->lines);
    g_hash_table_unref(ini->places);
    g_ptr_array_unref(ini->entries);
    g_string_chunk_free(ini->strings);
    g_array_unref(ini->problems);
    g_free(ini);
}

const char *lcm_ini_name(const LcmIni *ini)
{
    return ini->name;
}

const char *lcm_ini_source(const LcmIni *ini)
{
    return ini->source;
}

const char **lcm_ini_sections(const LcmIni *ini, const char *prefix)
{
    const char **names = g_new0(const char *, ini->entries->len + 1);
    for (uint32_t i = 0, found = 0; i < ini->entries->len; i++) {
        const Entry *entry = entry_at(ini, i);
        if (entry->key == NULL && g_ascii_strncasecmp(entry->section, prefix, strlen(prefix)) == 0)
            names[found++] = entry->section;
    }
    return names;
}

const char **lcm_ini_keys(const LcmIni *ini, const char *section)
{
    const char **keys = g_new0(const char *, ini->entries->len + 1);
    for (uint32_t i = 0, found = 0; i < ini->entries->len; i++) {
        const Entry *entry = entry_at(ini, i);
        if (entry->key != NULL && g_ascii_strcasecmp(entry->section, section) == 0)
            keys[found++] = entry->key;
    }
    return keys;
}

bool lcm_ini_has(const LcmIni *ini, const char *section, const char *key)
{
    return find(ini, section, key) != NULL;
}

uint32_t lcm_ini_line(const LcmIni *ini, const char *section, const char *key)
{
    const Entry *entry = find(ini, section, key);
    if (entry == NULL)
        entry = find(ini, section, NULL);
    return entry != NULL ? entry->line : 1;
}

static bool has_problem(const LcmIni *ini, const char *section, const char *key)
{
    for (uint32_t i = 0; key != NULL && i < ini->problems->len; i++) {
        const Problem *problem = &g_array_index(ini->problems, Problem, i);
        if (problem->key != NULL && g_ascii_strcasecmp(problem->key, key) == 0 &&
            g_ascii_strcasecmp(problem->section, section) == 0)
            return true;
    }
    return false;
}

void lcm_ini_reject(LcmIni *ini, const char *section, const char *key, const char *format, ...)
{
    if (ini->too_new || ini->problems->len >= MAX_PROBLEMS || has_problem(ini, section, key))
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    const Entry *entry = find(ini, section, key);
    Problem problem = {
        lcm_ini_line(ini, section, key), NULL, g_string_chunk_insert(ini->strings, section),
        key != NULL ? g_string_chunk_insert(ini->strings, key) : NULL, entry == NULL};
    if (key == NULL)
        problem.text = g_strdup_printf("[%s] %s", section, message);
    else if (entry != NULL && entry->supplied)
        problem.text = g_strdup_printf("%s, which is assumed to be %s, %s; give it in [%s]", key,
                                       entry->value, message, section);
    else
        problem.text = g_strdup_printf("%s %s", key, message);
    g_array_append_val(ini->problems, problem);
}

bool lcm_ini_supply(LcmIni *ini, const char *section, const char *key, const char *value)
{
    if (find(ini, section, key) != NULL)
        return false;
    Entry *entry = g_new(Entry, 1);
    *entry = (Entry){g_string_chunk_insert(ini->strings, section),
                     g_string_chunk_insert(ini->strings, key),
                     g_string_chunk_insert(ini->strings, value),
                     lcm_ini_line(ini, section, NULL),
                     .used = true,
                     .supplied = true};
    g_ptr_array_add(ini->entries, entry);
    g_hash_table_add(ini->places, entry);
    return true;
}

const char *lcm_ini_peek(const LcmIni *ini, const char *section, const char *key)
{
    const Entry *entry = find(ini, section, key);
    return entry != NULL ? entry->value : NULL;
}

const char *lcm_ini_optional(LcmIni *ini, const char *section, const char *key,
                             const char *fallback)
{
    Entry *heading = find(ini, section, NULL);
    Entry *entry = find(ini, section, key);
    if (heading != NULL)
        heading->used = true;
    if (entry == NULL)
        return fallback;
    entry->used = true;
    return entry->value;
}

const char *lcm_ini_text(LcmIni *ini, const char *section, const char *key)
{
    const char *value = lcm_ini_optional(ini, section, key, NULL);
    if (value == NULL)
        lcm_ini_reject(ini, section, key, "is missing from [%s]", section);
    else if (*value == '\0')
        lcm_ini_reject(ini, section, key, "has no value");
    return value != NULL ? value : "";
}

int64_t lcm_ini_integer(LcmIni *ini, const char *section, const char *key, int64_t min, int64_t max)
{
    g_autoptr(GError) error = NULL;
    int64_t value = min;
    if (!lcm_integer_parse(lcm_ini_text(ini, section, key), min, max, &value, &error))
        lcm_ini_reject(ini, section, key, "%s", error->message);
    return value;
}

int64_t lcm_ini_quantity(LcmIni *ini, const char *section, const char *key, LcmSymbol symbol)
{
    g_autoptr(GError) error = NULL;
    int64_t value = 0;
    if (!lcm_quantity_parse(lcm_ini_text(ini, section, key), symbol, &value, &error))
        lcm_ini_reject(ini, section, key, "%s", error->message);
    return value;
}

int64_t lcm_ini_positive(LcmIni *ini, const char *section, const char *key, LcmSymbol symbol)
{
    const int64_t value = lcm_ini_quantity(ini, section, key, symbol);
    if (value <= 0)
        lcm_ini_reject(ini, section, key, "must be above zero");
    return MAX(value, 1);
}

int32_t lcm_ini_choice(LcmIni *ini, const char *section, const char *key, const char *const *words)
{
    const char *value = lcm_ini_text(ini, section, key);
    const int32_t found = lcm_words_find(words, value);
    if (found < 0) {
        g_autofree char *choices = lcm_words_join(words, "or");
        lcm_ini_reject(ini, section, key, "\"%s\" is not known; write %s", value, choices);
    }
    return MAX(found, 0);
}

bool lcm_ini_flag(LcmIni *ini, const char *section, const char *key)
{
    static const char *const answers[] = {"no", "yes", NULL};
    return lcm_ini_optional(ini, section, key, NULL) != NULL &&
           lcm_ini_choice(ini, section, key, answers) == 1;
}

void lcm_ini_check_format(LcmIni *ini, const char *section, int64_t newest)
{
    if (lcm_ini_integer(ini, section, "format", 1, G_MAXINT32) <= newest)
        return;
    g_array_set_size(ini->problems, 0);
    lcm_ini_reject(ini, section, "format",
                   "is that of a later release, and this one reads up to %" G_GINT64_FORMAT
                   "; update the station",
                   newest);
    ini->too_new = true;
}

bool lcm_ini_ok(const LcmIni *ini)
{
    return ini->problems->len == 0;
}

bool lcm_ini_section_ok(const LcmIni *ini, const char *section)
{
    for (uint32_t i = 0; i < ini->problems->len; i++) {
        const Problem *problem = &g_array_index(ini->problems, Problem, i);
        if (problem->section != NULL && g_ascii_strcasecmp(problem->section, section) == 0)
            return false;
    }
    return true;
}

bool lcm_ini_finish(const LcmIni *ini, GError **error)
{
    g_autoptr(GArray) problems = g_array_new(FALSE, FALSE, sizeof(Problem));
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    g_array_append_vals(problems, ini->problems->data, ini->problems->len);
    for (uint32_t i = 0; i < ini->entries->len && !ini->too_new; i++) {
        const Entry *entry = entry_at(ini, i);
        const Entry *heading = find(ini, entry->section, NULL);
        if (entry->used || (entry != heading && (heading == NULL || !heading->used)))
            continue;
        char *text =
            entry == heading
                ? g_strdup_printf("[%s] is not a known section; check its spelling", entry->section)
                : g_strdup_printf("%s is not a known key of [%s]; check its spelling", entry->key,
                                  entry->section);
        g_ptr_array_add(texts, text);
        g_array_append_vals(problems, &(Problem){entry->line, text, .missing = false}, 1);
    }
    return report(ini, problems, error);
}
