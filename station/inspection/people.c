#include "station/inspection/people.h"

#include "records/registry.h"
#include "station/inspection/private.h"
#include "textio/language.h"
#include "textio/words.h"

#include <crypt.h>
#include <errno.h>
#include <string.h>

enum { FREE_TRIES = 3, FIRST_DELAY_S = 5, MOST_DOUBLINGS = 8 };

GPtrArray *lcm_people_list(LcmStation *station, GError **error)
{
    lcm_store_begin(station->store, LCM_STORE_READ);
    g_autoptr(GPtrArray) people = lcm_store_people(station->store);
    return lcm_store_end(station->store, true, error) ? g_steal_pointer(&people) : NULL;
}

bool lcm_people_have_engineer(const GPtrArray *people)
{
    for (uint32_t i = 0; i < people->len; i++)
        if (((const LcmPerson *)people->pdata[i])->pin_hash != NULL)
            return true;
    return false;
}

static LcmPerson *find_person(const GPtrArray *people, const char *name, GError **error)
{
    for (uint32_t i = 0; i < people->len; i++)
        if (lcm_words_equal(((LcmPerson *)people->pdata[i])->name, name))
            return people->pdata[i];
    lcm_fail(error, LCM_ERROR_INPUT, "no-such-person", "nobody here is called {name}", name);
    return NULL;
}

bool lcm_people_may_approve(LcmStation *station, const char *name)
{
    if (name == NULL || name[strspn(name, " ")] == '\0')
        return false;
    g_autoptr(GPtrArray) people = lcm_store_people(station->store);
    const LcmPerson *person = find_person(people, name, NULL);
    return !lcm_people_have_engineer(people) || (person != NULL && person->pin_hash != NULL);
}

static bool check_badge_is_free(const GPtrArray *people, const LcmPerson *person, GError **error)
{
    for (uint32_t i = 0; person->badge != NULL && i < people->len; i++) {
        const LcmPerson *other = people->pdata[i];
        if (g_strcmp0(other->badge, person->badge) == 0 &&
            !lcm_words_equal(other->name, person->name))
            return lcm_fail(error, LCM_ERROR_INPUT, "badge-taken", "that badge belongs to {name}",
                            other->name);
    }
    return true;
}

bool lcm_people_save(LcmStation *station, const char *name, const char *badge, const char *language,
                     GError **error)
{
    if (!lcm_words_check(N_("the name"), name, true, error) ||
        !lcm_words_check(N_("the badge"), badge, false, error))
        return false;
    const int32_t choice = lcm_words_choose(lcm_language_names(), "the language",
                                            language ? language : station->config.language, error);
    if (choice < 0)
        return false;
    lcm_store_begin(station->store, LCM_STORE_WRITE);
    g_autoptr(GPtrArray) people = lcm_store_people(station->store);
    const LcmPerson *known = find_person(people, name, NULL);
    g_autofree char *trimmed = g_strstrip(g_strdup(name));
    LcmPerson person = known != NULL ? *known : (LcmPerson){.name = trimmed};
    if (badge != NULL)
        person.badge = (char *)badge;
    if (language != NULL || known == NULL)
        person.language = (char *)lcm_language_names()[choice];
    const bool ok = check_badge_is_free(people, &person, error);
    if (ok)
        lcm_store_save_person(station->store, &person, true);
    return lcm_store_end(station->store, ok, error);
}

static bool change_standing(LcmStation *station, const char *name, bool active,
                            const char *pin_hash, GError **error)
{
    lcm_store_begin(station->store, LCM_STORE_WRITE);
    g_autoptr(GPtrArray) people = lcm_store_people(station->store);
    LcmPerson *person = find_person(people, name, error);
    if (person != NULL) {
        g_free(person->pin_hash);
        person->pin_hash = g_strdup(pin_hash);
        lcm_store_save_person(station->store, person, active);
    }
    if (person != NULL && lcm_store_wrong_pins(station->store, name) > 0)
        lcm_store_add_pin_try(station->store, name, true);
    return lcm_store_end(station->store, person != NULL, error);
}

bool lcm_people_remove(LcmStation *station, const char *name, GError **error)
{
    return change_standing(station, name, false, NULL, error);
}

/* `setting` is a salt, or a stored hash, which starts with its own. */
static char *hash_pin(const char *pin, const char *setting)
{
    g_autofree struct crypt_data *work = g_new0(struct crypt_data, 1);
    return setting != NULL ? g_strdup(crypt_rn(pin, setting, work, sizeof *work)) : NULL;
}

bool lcm_people_set_pin(LcmStation *station, const char *name, const char *pin, GError **error)
{
    if (pin == NULL)
        return change_standing(station, name, true, NULL, error);
    const size_t digits = strspn(pin, "0123456789");
    if (pin[digits] != '\0' || digits < LCM_PIN_MIN_DIGITS || digits > LCM_PIN_MAX_DIGITS)
        return lcm_fail(error, LCM_ERROR_INPUT, "pin-length", "a PIN has {least} to {most} digits",
                        LCM_PIN_MIN_DIGITS, LCM_PIN_MAX_DIGITS);
    g_autofree char *salt = g_malloc(CRYPT_GENSALT_OUTPUT_SIZE);
    g_autofree char *hash =
        hash_pin(pin, crypt_gensalt_rn(NULL, 0, NULL, 0, salt, CRYPT_GENSALT_OUTPUT_SIZE));
    if (hash == NULL)
        return lcm_fail_english(error, LCM_ERROR_STORAGE, "cannot hash the PIN: %s",
                                g_strerror(errno));
    return change_standing(station, name, true, hash, error);
}

/* The count is stored and the time is not, so a restart begins the wait again. */
static bool check_delay(const LcmStation *station, uint32_t wrong, GError **error)
{
    if (wrong < FREE_TRIES)
        return true;
    const int64_t delay_s = (int64_t)FIRST_DELAY_S << MIN(wrong - FREE_TRIES, MOST_DOUBLINGS);
    const int64_t left_s =
        delay_s - (g_get_monotonic_time() - station->wrong_pin_us) / G_USEC_PER_SEC;
    return left_s <= 0 || lcm_fail(error, LCM_ERROR_INPUT, "pin-wait",
                                   "too many wrong PINs; wait {seconds} s", (int)left_s);
}

bool lcm_people_check_pin(LcmStation *station, const char *name, const char *pin, GError **error)
{
    lcm_store_begin(station->store, LCM_STORE_WRITE);
    g_autoptr(GPtrArray) people = lcm_store_people(station->store);
    const LcmPerson *person = find_person(people, name, error);
    const uint32_t wrong = lcm_store_wrong_pins(station->store, name);
    const bool tried = person != NULL && check_delay(station, wrong, error);
    g_autofree char *hash = tried ? hash_pin(pin, person->pin_hash) : NULL;
    const bool correct = hash != NULL && g_str_equal(hash, person->pin_hash);
    if (tried && (!correct || wrong > 0))
        lcm_store_add_pin_try(station->store, name, correct);
    if (tried && !correct)
        station->wrong_pin_us = g_get_monotonic_time();
    return lcm_store_end(station->store, tried, error) &&
           (correct || lcm_fail(error, LCM_ERROR_INPUT, "pin-wrong", "wrong PIN"));
}
