#include "station/ui/navigator.h"

#define LOCK_AFTER_US (5 * G_TIME_SPAN_MINUTE)

LcmNavigator *lcm_navigator_new(LcmSession *session, const LcmNavigatorHost *host)
{
    LcmNavigator *self = g_new(LcmNavigator, 1);
    *self = (LcmNavigator){
        .session = session, .host = *host, .pages = g_ptr_array_new(), .unwind_to = -1};
    return self;
}

void lcm_navigator_free(LcmNavigator *navigator)
{
    g_clear_handle_id(&navigator->settling, g_source_remove);
    g_ptr_array_unref(navigator->pages);
    g_free(navigator);
}

static LcmPage *page_at(const LcmNavigator *self, uint32_t index)
{
    return self->pages->pdata[index];
}

LcmPage *lcm_navigator_top(const LcmNavigator *navigator)
{
    return navigator->pages->len > 0 ? page_at(navigator, navigator->pages->len - 1) : NULL;
}

LcmPage *lcm_navigator_in_view(const LcmNavigator *navigator)
{
    for (uint32_t i = navigator->pages->len; i-- > 0;)
        if (page_at(navigator, i)->loaded && page_at(navigator, i)->kind != LCM_PAGE_DIALOG)
            return page_at(navigator, i);
    return NULL;
}

LcmPage *lcm_navigator_find(const LcmNavigator *navigator, GType type)
{
    for (uint32_t i = navigator->pages->len; i-- > 0;)
        if (G_TYPE_CHECK_INSTANCE_TYPE(page_at(navigator, i), type))
            return page_at(navigator, i);
    return NULL;
}

bool lcm_navigator_uses_fixture(const LcmNavigator *navigator)
{
    for (uint32_t i = 0; i < navigator->pages->len; i++)
        if (page_at(navigator, i)->uses_fixture)
            return true;
    return false;
}

/* Or the window would hold on to the page until its next frame, which may never come. */
static void give_up_focus(LcmPage *page)
{
    GtkRoot *root = gtk_widget_get_root(GTK_WIDGET(page));
    GtkWidget *focus = gtk_root_get_focus(root);
    if (focus != NULL && gtk_widget_is_ancestor(focus, GTK_WIDGET(page)))
        gtk_root_set_focus(root, NULL);
}

void lcm_navigator_present(LcmNavigator *navigator)
{
    const LcmPage *in_view = lcm_navigator_in_view(navigator);
    const LcmPage *top = lcm_navigator_top(navigator);
    for (uint32_t i = 0; i < navigator->pages->len; i++) {
        LcmPage *page = page_at(navigator, i);
        const bool shown = page == in_view || (page == top && page->loaded);
        if (!shown)
            give_up_focus(page);
        gtk_widget_set_visible(GTK_WIDGET(page), shown);
    }
    navigator->host.changed(navigator->host.data);
}

void lcm_navigator_retranslate(LcmNavigator *navigator)
{
    for (uint32_t i = 0; i < navigator->pages->len; i++) {
        lcm_labels_translate(GTK_WIDGET(page_at(navigator, i)));
        lcm_page_show(page_at(navigator, i));
    }
}

void lcm_navigator_runner_event(void *navigator, LcmRunnerEvent event)
{
    const LcmNavigator *self = navigator;
    for (uint32_t i = self->pages->len; i-- > 0;) {
        LcmPage *page = page_at(self, i);
        if (page->loaded && LCM_PAGE_GET_CLASS(page)->runner_event != NULL) {
            LCM_PAGE_GET_CLASS(page)->runner_event(page, event);
            return;
        }
    }
}

/* Returns whether the page under it is now out of date. */
static bool drop_top(LcmNavigator *self)
{
    LcmPage *page = g_ptr_array_steal_index(self->pages, self->pages->len - 1);
    page->closed = true;
    if (LCM_PAGE_GET_CLASS(page)->closed != NULL)
        LCM_PAGE_GET_CLASS(page)->closed(page);
    give_up_focus(page);
    gtk_widget_unparent(GTK_WIDGET(page));
    /* It may be in the middle of handling a tap. */
    g_idle_add_once(g_object_unref, page);
    lcm_navigator_resume(self);
    return page->kind == LCM_PAGE_PLAIN && page->loaded;
}

static void uncover(LcmNavigator *self, bool out_of_date)
{
    LcmPage *top = lcm_navigator_top(self);
    if (top != NULL && (out_of_date || (!top->loaded && top->tasks == 0)))
        lcm_page_refresh(top);
    lcm_navigator_present(self);
}

static void go_on_unwinding(LcmNavigator *self)
{
    bool out_of_date = false;
    while (self->pages->len > (uint32_t)self->unwind_to) {
        LcmPage *page = lcm_navigator_top(self);
        const LcmPageClass *class = LCM_PAGE_GET_CLASS(page);
        if (page->uses_fixture)
            lcm_runner_cancel(self->session->runner);
        if (page->uses_fixture || (page->loaded && class->leave != NULL && !class->leave(page))) {
            lcm_navigator_present(self);
            return;
        }
        out_of_date |= drop_top(self);
    }
    if (self->unwind_to == 0) {
        self->host.finished(self->host.data);
        return;
    }
    self->unwind_to = -1;
    uncover(self, out_of_date);
}

/* The place of the lowest page behind the PIN, or -1. */
static int32_t first_guarded(const LcmNavigator *self)
{
    for (uint32_t i = 0; i < self->pages->len; i++)
        if (page_at(self, i)->guarded)
            return (int32_t)i;
    return -1;
}

static gboolean settle(void *data)
{
    LcmNavigator *self = data;
    self->settling = 0;
    if (self->tasks == 0 && self->unwind_to >= 0)
        go_on_unwinding(self);
    if (self->tasks == 0 && self->session->engineer != NULL && first_guarded(self) < 0) {
        lcm_session_set_engineer(self->session, NULL);
        lcm_navigator_present(self);
    }
    return G_SOURCE_REMOVE;
}

void lcm_navigator_resume(LcmNavigator *navigator)
{
    if (navigator->settling == 0)
        navigator->settling = g_idle_add_full(G_PRIORITY_DEFAULT, settle, navigator, NULL);
}

void lcm_navigator_unwind(LcmNavigator *navigator, uint32_t depth)
{
    if (navigator->unwind_to < 0 || (int32_t)depth < navigator->unwind_to)
        navigator->unwind_to = (int32_t)depth;
    lcm_navigator_resume(navigator);
}

void lcm_navigator_lock_if_idle(LcmNavigator *navigator, int64_t now_us)
{
    const int32_t guarded = first_guarded(navigator);
    if (guarded > 0 && now_us - navigator->touched_us > LOCK_AFTER_US)
        lcm_navigator_unwind(navigator, (uint32_t)guarded);
}

void lcm_page_push_covered(LcmPage *page)
{
    const LcmNavigatorHost *host = &page->navigator->host;
    g_ptr_array_add(page->navigator->pages, g_object_ref_sink(page));
    gtk_widget_set_parent(GTK_WIDGET(page),
                          page->kind == LCM_PAGE_DIALOG ? host->dialogs : host->pages);
}

void lcm_page_push(LcmPage *page)
{
    lcm_page_push_covered(page);
    lcm_page_refresh(page);
}

void lcm_page_open(GType type, LcmPage *from)
{
    lcm_page_push(lcm_page_new(type, from));
}

static bool drop_above(LcmPage *page)
{
    bool out_of_date = false;
    while (lcm_navigator_top(page->navigator) != page)
        out_of_date |= drop_top(page->navigator);
    return out_of_date;
}

void lcm_page_close_above(LcmPage *page)
{
    if (!page->closed)
        uncover(page->navigator, drop_above(page));
}

void lcm_page_close(LcmPage *page)
{
    if (page->closed)
        return;
    const bool out_of_date = drop_above(page);
    uncover(page->navigator, drop_top(page->navigator) || out_of_date);
}

void lcm_page_replace(LcmPage *old, LcmPage *page)
{
    (void)drop_above(old);
    (void)drop_top(old->navigator);
    lcm_page_push(page);
}

void lcm_page_show(LcmPage *page)
{
    if (!page->loaded || page->closed || page->tasks > 0)
        return;
    if (LCM_PAGE_GET_CLASS(page)->show != NULL)
        LCM_PAGE_GET_CLASS(page)->show(page);
    lcm_navigator_present(page->navigator);
}

void lcm_page_loaded(LcmPage *page)
{
    const bool is_first = !page->loaded;
    page->loaded = true;
    if (is_first && LCM_PAGE_GET_CLASS(page)->opened != NULL)
        LCM_PAGE_GET_CLASS(page)->opened(page);
    lcm_page_show(page);
}

void lcm_page_refresh(LcmPage *page)
{
    if (LCM_PAGE_GET_CLASS(page)->load != NULL && !page->uses_fixture)
        LCM_PAGE_GET_CLASS(page)->load(page);
    else
        lcm_page_loaded(page);
}

void lcm_page_notice(LcmPage *page, LcmTone tone, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    const LcmNavigatorHost *host = &page->navigator->host;
    host->notice(host->data, tone, text);
}
