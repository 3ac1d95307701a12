#include "station/ui/relay.h"

struct LcmRelay {
    GMutex lock;
    GCond answered;
    bool is_new;
    /* These three are the task's, and are set only while it waits. */
    const LcmQuestion *question;
    const LcmAnswer *hint;
    LcmAnswer *answer;
};

LcmRelay *lcm_relay_new(void)
{
    LcmRelay *relay = g_new0(LcmRelay, 1);
    g_mutex_init(&relay->lock);
    g_cond_init(&relay->answered);
    return relay;
}

void lcm_relay_free(LcmRelay *relay)
{
    g_mutex_clear(&relay->lock);
    g_cond_clear(&relay->answered);
    g_free(relay);
}

void lcm_relay_ask(LcmRelay *relay, const LcmQuestion *question, const LcmAnswer *hint,
                   LcmAnswer *answer, GCancellable *cancellable, GSourceFunc asked, void *data)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&relay->lock);
    if (g_cancellable_is_cancelled(cancellable))
        return;
    relay->is_new = true;
    relay->question = question;
    relay->hint = hint;
    relay->answer = answer;
    g_idle_add_full(G_PRIORITY_DEFAULT, asked, data, NULL);
    while (relay->question != NULL)
        g_cond_wait(&relay->answered, &relay->lock);
}

bool lcm_relay_take_new(LcmRelay *relay)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&relay->lock);
    const bool is_new = relay->is_new && relay->question != NULL;
    relay->is_new = false;
    return is_new;
}

const LcmQuestion *lcm_relay_question(LcmRelay *relay)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&relay->lock);
    return relay->question;
}

const LcmAnswer *lcm_relay_hint(LcmRelay *relay)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&relay->lock);
    return relay->hint;
}

void lcm_relay_answer(LcmRelay *relay, const LcmAnswer *answer)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&relay->lock);
    if (relay->question == NULL) {
        g_free(answer->seen);
        return;
    }
    *relay->answer = *answer;
    relay->question = NULL;
    relay->hint = NULL;
    relay->answer = NULL;
    g_cond_signal(&relay->answered);
}
