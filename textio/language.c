#include "textio/language.h"

#include "po/translations.h"
#include "textio/plural.h"

#include <stdlib.h>
#include <string.h>

#define CATALOGUES "/lcm/po/"

/* Of a .mo file, as gettext's manual lays it out. */
enum { MO_COUNT = 8, MO_ORIGINALS = 12, MO_TRANSLATIONS = 16, MO_ENTRY_SIZE = 8 };
enum { MO_END_OF_CONTEXT = 4 };

typedef struct {
    const char *mo; /* part of the program; NULL for English */
    char *title, *tag, *plural_rule;
    GHashTable *texts, *ids; /* each gives the entry's place in the file, from 1 */
} Catalogue;

typedef struct {
    uint32_t count;
    const char **names;
    GOnce *catalogues; /* each is read when it is first wanted */
} Languages;

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static void *find_languages(void *unused G_GNUC_UNUSED)
{
    lcm_translations_register_resource();
    g_auto(GStrv) found = g_resources_enumerate_children(CATALOGUES, 0, NULL);
    Languages *languages = g_new0(Languages, 1);
    languages->count = g_strv_length(found) + 1;
    languages->names = g_new0(const char *, languages->count + 1);
    languages->catalogues = g_new0(GOnce, languages->count);
    languages->names[LCM_LANGUAGE_EN] = "en";
    for (uint32_t i = 1; i < languages->count; i++)
        languages->names[i] = g_intern_string(found[i - 1]);
    qsort(languages->names + 1, languages->count - 1, sizeof *languages->names, compare_names);
    return languages;
}

static const Languages *all_languages(void)
{
    static GOnce once = G_ONCE_INIT;
    return g_once(&once, find_languages, NULL);
}

static uint32_t read_word(const char *mo, size_t offset)
{
    uint32_t word = 0;
    memcpy(&word, mo + offset, sizeof word);
    return GUINT32_FROM_LE(word);
}

/* The string's plural forms follow it, each after a NUL, up to `length`. */
static const char *read_string(const char *mo, size_t table, uint32_t index, uint32_t *length)
{
    const size_t entry = read_word(mo, table) + (size_t)index * MO_ENTRY_SIZE;
    *length = read_word(mo, entry);
    return mo + read_word(mo, entry + 4);
}

static char *header_field(const char *header, const char *name, const char *fallback)
{
    const char *start = strstr(header, name);
    if (start == NULL)
        return g_strdup(fallback);
    start += strlen(name);
    return g_strstrip(g_strndup(start, strcspn(start, "\n")));
}

static void *read_catalogue(void *name)
{
    g_autofree char *path = g_strconcat(CATALOGUES, name, NULL);
    g_autoptr(GBytes) bytes = g_resources_lookup_data(path, 0, NULL);
    Catalogue *catalogue = g_new0(Catalogue, 1);
    catalogue->mo = bytes != NULL ? g_bytes_get_data(bytes, NULL) : NULL;
    catalogue->texts = g_hash_table_new(g_str_hash, g_str_equal);
    catalogue->ids = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    const char *header = "";
    for (uint32_t i = 0; catalogue->mo != NULL && i < read_word(catalogue->mo, MO_COUNT); i++) {
        uint32_t length = 0;
        const char *original = read_string(catalogue->mo, MO_ORIGINALS, i, &length);
        const char *end_of_id = strchr(original, MO_END_OF_CONTEXT);
        void *place = GUINT_TO_POINTER(i + 1);
        if (*original == '\0')
            header = read_string(catalogue->mo, MO_TRANSLATIONS, i, &length);
        else if (end_of_id != NULL)
            g_hash_table_insert(catalogue->ids, g_strndup(original, end_of_id - original), place);
        else
            g_hash_table_insert(catalogue->texts, (void *)original, place);
    }
    catalogue->title = header_field(header, "X-Language-Name:", bytes != NULL ? name : "English");
    catalogue->tag = header_field(header, "Language:", name);
    catalogue->plural_rule = header_field(header, "plural=", "n != 1");
    return catalogue;
}

static const Catalogue *catalogue_of(LcmLanguage language)
{
    const Languages *languages = all_languages();
    return g_once(&languages->catalogues[language], read_catalogue,
                  (void *)languages->names[language]);
}

const char *const *lcm_language_names(void)
{
    return all_languages()->names;
}

uint32_t lcm_language_count(void)
{
    return all_languages()->count;
}

LcmLanguage lcm_language_named(const char *name)
{
    for (LcmLanguage language = 0; name != NULL && language < lcm_language_count(); language++)
        if (g_ascii_strcasecmp(name, lcm_language_names()[language]) == 0)
            return language;
    return LCM_LANGUAGE_EN;
}

const char *lcm_language_title(LcmLanguage language)
{
    return catalogue_of(language)->title;
}

const char *lcm_language_tag(LcmLanguage language)
{
    return catalogue_of(language)->tag;
}

static const char *look_up(const Catalogue *catalogue, GHashTable *table, const char *key,
                           uint64_t count)
{
    const uint32_t place = GPOINTER_TO_UINT(g_hash_table_lookup(table, key));
    if (place == 0)
        return NULL;
    uint32_t length = 0;
    const char *first = read_string(catalogue->mo, MO_TRANSLATIONS, place - 1, &length);
    const char *text = first;
    uint64_t form = 0;
    if (strlen(first) < length && !lcm_plural_form(catalogue->plural_rule, count, &form))
        return NULL;
    for (; form > 0 && text + strlen(text) < first + length; form--)
        text += strlen(text) + 1;
    return *text != '\0' ? text : NULL;
}

const char *lcm_translate(LcmLanguage language, const char *text)
{
    const Catalogue *catalogue = catalogue_of(language);
    const char *found = look_up(catalogue, catalogue->texts, text, 1);
    return found != NULL ? found : text;
}

const char *lcm_translate_plural(LcmLanguage language, const char *one, const char *many,
                                 uint64_t count)
{
    const Catalogue *catalogue = catalogue_of(language);
    const char *found = look_up(catalogue, catalogue->texts, one, count);
    if (found != NULL)
        return found;
    return count == 1 ? one : many;
}

const char *lcm_translate_id(LcmLanguage language, const char *id, uint64_t count)
{
    const Catalogue *catalogue = catalogue_of(language);
    return look_up(catalogue, catalogue->ids, id, count);
}
