#include "station/ui/task-queue.h"

struct LcmTaskQueue {
    GQueue entries; /* the first is running */
};

typedef struct {
    GTask *task;
    GTaskThreadFunc run;
} Entry;

LcmTaskQueue *lcm_task_queue_new(void)
{
    return g_new0(LcmTaskQueue, 1);
}

void lcm_task_queue_free(LcmTaskQueue *queue)
{
    while (!lcm_task_queue_is_idle(queue))
        g_main_context_iteration(NULL, TRUE);
    g_free(queue);
}

static void start_first(LcmTaskQueue *queue)
{
    const Entry *first = g_queue_peek_head(&queue->entries);
    if (first != NULL)
        g_task_run_in_thread(first->task, first->run);
}

static void on_completed(LcmTaskQueue *queue)
{
    g_autofree Entry *done = g_queue_pop_head(&queue->entries);
    g_object_unref(done->task);
    start_first(queue);
}

void lcm_task_queue_add(LcmTaskQueue *queue, GTaskThreadFunc run, void *task_data,
                        GAsyncReadyCallback callback, void *user_data)
{
    Entry *entry = g_new(Entry, 1);
    *entry = (Entry){g_task_new(NULL, NULL, callback, user_data), run};
    g_task_set_task_data(entry->task, task_data, NULL);
    g_signal_connect_swapped(entry->task, "notify::completed", G_CALLBACK(on_completed), queue);
    g_queue_push_tail(&queue->entries, entry);
    if (queue->entries.length == 1)
        start_first(queue);
}

bool lcm_task_queue_is_idle(const LcmTaskQueue *queue)
{
    return queue->entries.length == 0;
}

void lcm_task_return(GTask *task, GError *error)
{
    if (error != NULL)
        g_task_return_error(task, error);
    else
        g_task_return_boolean(task, TRUE);
}
