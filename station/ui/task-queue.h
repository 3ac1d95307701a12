/* Runs GTasks on GIO's threads, one at a time and in order. Main thread only. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

typedef struct LcmTaskQueue LcmTaskQueue;

LcmTaskQueue *lcm_task_queue_new(void);

/* Runs the main loop until every task is done. */
void lcm_task_queue_free(LcmTaskQueue *queue);

/* `run` gets `task_data` once the callback of the task before it has returned. Free that in
 * `callback`, and not with the task, whose last reference may be dropped on either thread. */
void lcm_task_queue_add(LcmTaskQueue *queue, GTaskThreadFunc run, void *task_data,
                        GAsyncReadyCallback callback, void *user_data);

bool lcm_task_queue_is_idle(const LcmTaskQueue *queue);

/* Ends a task's thread function. Takes `error`, which is NULL unless it failed. */
void lcm_task_return(GTask *task, GError *error);
