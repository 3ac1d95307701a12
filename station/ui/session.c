#include "station/ui/session.h"

#include "station/ui/wording.h"
#include "textio/words.h"

LcmSession *lcm_session_new(const LcmScreenOptions *options)
{
    LcmSession *session = g_new0(LcmSession, 1);
    session->options = *options;
    session->tasks = lcm_task_queue_new();
    session->relay = lcm_relay_new();
    lcm_ui_set_language(lcm_language_named(options->config->language));
    return session;
}

void lcm_session_free(LcmSession *session)
{
    g_clear_pointer(&session->runner, lcm_runner_free);
    lcm_task_queue_free(session->tasks);
    lcm_relay_free(session->relay);
    g_clear_pointer(&session->station, lcm_station_free);
    g_clear_pointer(&session->modules, g_ptr_array_unref);
    g_free(session->operator_name);
    g_free(session->engineer);
    g_free(session);
}

bool lcm_session_is_virtual(const LcmSession *session)
{
    return session->station != NULL && lcm_station_profile(session->station)->is_virtual;
}

static void rename_to(char **field, const char *name)
{
    g_autofree char *old = *field;
    *field = g_strdup(name);
}

void lcm_session_set_engineer(LcmSession *session, const char *engineer)
{
    rename_to(&session->engineer, engineer);
    const char *name = session->engineer != NULL ? session->engineer : session->operator_name;
    g_autoptr(GError) error = NULL;
    /* Every name here has been through the settings' check or the database's. */
    if (name != NULL && !lcm_station_set_operator(session->station, name, &error))
        g_warning("%s", error->message);
}

void lcm_session_sign_in(LcmSession *session, const char *name, const char *language)
{
    rename_to(&session->operator_name, name);
    lcm_ui_set_language(lcm_language_named(language));
    lcm_session_set_engineer(session, NULL);
}

const LcmPerson *lcm_person_named(const GPtrArray *people, const char *name)
{
    for (uint32_t i = 0; name != NULL && i < people->len; i++) {
        const LcmPerson *person = people->pdata[i];
        if (lcm_words_equal(person->name, name))
            return person;
    }
    return NULL;
}
