/* What a page has done on another thread, in a GTask.
 *
 * A task's `work` is a struct of the page's own design, with copies of the inputs and room for the
 * results. It is all that the other thread sees, and the page takes the results from it afterwards.
 */
#pragma once

#include "station/ui/navigator.h"

/* For the database and files. These tasks run in order, and meanwhile the window takes no input. */
typedef struct {
    size_t size;
    bool (*run)(void *work, LcmStation *station, GError **error);
    GDestroyNotify clear;
    void (*done)(LcmPage *page, void *work); /* NULL to load the page again */

    /* A failure is shown instead, with an offer to run the same work again. Before that, `failed`
     * may take things back from it, and the offer is then to call `again`. Either may be NULL. */
    void (*failed)(LcmPage *page, void *work);
    LcmPageCall again;
} LcmTaskType;

/* Copies `work`, and takes over what it points to. Once the page has closed, it is only cleared. */
void lcm_page_run(LcmPage *page, const LcmTaskType *type, const void *work);

/* For the fixture. The window goes on taking input, and Back cancels the task and waits for it. */
typedef struct {
    size_t size;
    LcmFixtureRun run;
    GDestroyNotify clear; /* or NULL */
    void (*done)(LcmPage *page, void *work, const GError *error);
    bool is_brief; /* too short to count as the page's use of the fixture */
} LcmFixtureTaskType;

void lcm_page_run_on_fixture(LcmPage *page, const LcmFixtureTaskType *type, const void *work);
