#include "station/ui/prompts/keypad.h"

#include "station/inspection/people.h"
#include "station/ui/widgets/gauge.h"
#include "textio/words.h"

enum { KEY_SHIFT = '^', KEY_DONE = '\n', LONGEST_NUMBER = 9 };

static const char *const number_rows[] = {"123", "456", "789", ".0\n", NULL};
static const char *const text_rows[] = {"1234567890", "QWERTYUIOP", "ASDFGHJKL-",
                                        "^ZXCVBNM./", ",& \n",      NULL};

struct _LcmKeypad {
    LcmPage parent;
    GtkWidget *split, *field, *text, *symbol, *message, *limits, *range, *gauge, *skip, *retype,
        *keys;
    LcmPage *owner;
    LcmKeypadRequest request;
    LcmLimits limits_copy;
    char *hint, *complaint;
    GString *entry;
    bool replacing, lower_case, answered;
};

G_DEFINE_FINAL_TYPE(LcmKeypad, lcm_keypad, LCM_TYPE_PAGE)

static void press(LcmPage *page, uint32_t key);

static GtkWidget *new_key(LcmKeypad *self, char key)
{
    const char text[] = {(char)(self->lower_case ? g_ascii_tolower(key) : key), '\0'};
    GtkWidget *button = NULL;
    if (key == KEY_SHIFT) {
        button =
            lcm_button_new(LCM_FACE_SYMBOL, &(LcmFaceText){.icon = "shift", .text = _("Capitals")});
        lcm_button_set_chosen(button, !self->lower_case);
    } else if (key == KEY_DONE) {
        button = lcm_button_new(LCM_FACE_LINE, &(LcmFaceText){.icon = "tick", .text = _("OK")});
        gtk_widget_add_css_class(button, "primary");
    } else {
        button =
            lcm_button_new(LCM_FACE_LINE, &(LcmFaceText){.text = key == ' ' ? _("Space") : text});
    }
    if (key == '.' && self->request.keys != LCM_KEYS_TEXT)
        gtk_widget_set_sensitive(button, self->request.keys == LCM_KEYS_QUANTITY);
    lcm_button_on_tap(button, press, LCM_PAGE(self), (uint32_t)text[0]);
    return button;
}

static void lay_keys(LcmKeypad *self)
{
    const bool is_text = self->request.keys == LCM_KEYS_TEXT;
    const char *const *rows = is_text ? text_rows : number_rows;
    lcm_widget_remove_children(self->keys);
    for (int row = 0; rows[row] != NULL; row++) {
        int column = 0;
        for (const char *key = rows[row]; *key != '\0'; key++) {
            int width = 1;
            if (is_text && (*key == ' ' || *key == KEY_DONE))
                width = *key == ' ' ? 5 : 3;
            gtk_grid_attach(GTK_GRID(self->keys), new_key(self, *key), column, row, width, 1);
            column += width;
        }
    }
}

static bool read_entry(const LcmKeypad *self, int64_t *value, char **complaint)
{
    const LcmKeypadRequest *request = &self->request;
    const char *text = self->entry->str;
    if (request->keys == LCM_KEYS_TEXT) {
        *complaint = text[strspn(text, " ")] == '\0' ? g_strdup(_("Type something first.")) : NULL;
    } else if (request->keys == LCM_KEYS_PIN) {
        if (self->entry->len < LCM_PIN_MIN_DIGITS)
            *complaint =
                g_strdup_printf(lcm_ui_plural("A PIN has at least %d digit.",
                                              "A PIN has at least %d digits.", LCM_PIN_MIN_DIGITS),
                                LCM_PIN_MIN_DIGITS);
    } else {
        g_autofree char *padded =
            g_strconcat("0", text, g_str_has_suffix(text, ".") ? "0" : "", NULL);
        const int64_t scale = request->keys == LCM_KEYS_COUNT ? LCM_SCALE : 1;
        const bool is_number =
            *text != '\0' && lcm_quantity_parse_bare(padded, request->symbol, value, NULL);
        *value /= scale;
        g_autofree char *least = lcm_quantity_format(request->least * scale, request->symbol);
        g_autofree char *most = lcm_quantity_format(request->most * scale, request->symbol);
        if (!is_number || *value < request->least || *value > request->most)
            *complaint = g_strdup_printf(_("Enter a number from %s to %s."), least, most);
    }
    return *complaint == NULL;
}

static void show_entry(LcmKeypad *self)
{
    g_autoptr(GString) shown = g_string_new(self->entry->str);
    if (self->request.keys == LCM_KEYS_PIN) {
        g_string_truncate(shown, 0);
        for (size_t i = 0; i < self->entry->len; i++)
            g_string_append(shown, "● ");
    }
    gtk_label_set_text(GTK_LABEL(self->text), shown->str);
    lcm_widget_set_class(self->text, "dim", self->replacing);
    lcm_widget_set_class(self->field, "caution", self->complaint != NULL);
    lcm_widget_set_class(self->message, "caution", self->complaint != NULL);
    lcm_label_set(self->message, self->complaint != NULL ? self->complaint : self->hint);
    if (self->request.limits != NULL) {
        int64_t value = 0;
        g_autofree char *complaint = NULL;
        const bool is_read = read_entry(self, &value, &complaint);
        lcm_gauge_set(self->gauge, self->request.limits, is_read ? &value : NULL);
    }
}

static void answer(LcmKeypad *self, const char *text, int64_t value)
{
    self->answered = true;
    lcm_page_close(LCM_PAGE(self));
    self->request.entered(self->owner, text, value);
}

static void on_skip(LcmKeypad *self)
{
    answer(self, NULL, 0);
}

static void on_retype(LcmKeypad *self)
{
    self->answered = true;
    lcm_page_close(LCM_PAGE(self));
    self->request.retype(self->owner);
}

static void finish(LcmKeypad *self)
{
    int64_t value = 0;
    g_autofree char *text = g_strstrip(g_strdup(self->entry->str));
    if (self->request.optional && *text == '\0')
        on_skip(self);
    else if (read_entry(self, &value, &self->complaint))
        answer(self, text, value);
}

static bool accepts(const LcmKeypad *self, gunichar key)
{
    if (self->request.keys == LCM_KEYS_TEXT)
        return g_utf8_strlen(self->entry->str, -1) < LCM_TEXT_MAX;
    if (self->entry->len >=
        (self->request.keys == LCM_KEYS_PIN ? LCM_PIN_MAX_DIGITS : LONGEST_NUMBER))
        return false;
    if (key == '.')
        return self->request.keys == LCM_KEYS_QUANTITY && strchr(self->entry->str, '.') == NULL;
    return key >= '0' && key <= '9';
}

static void erase(LcmKeypad *self)
{
    const char *text = self->entry->str;
    const char *last = g_utf8_find_prev_char(text, text + self->entry->len);
    g_string_truncate(self->entry, last != NULL ? (size_t)(last - text) : 0);
}

static void typed(LcmPage *page, gunichar key)
{
    LcmKeypad *self = LCM_KEYPAD(page);
    g_clear_pointer(&self->complaint, g_free);
    if (key == KEY_DONE) {
        finish(self);
    } else {
        if (self->replacing)
            g_string_truncate(self->entry, 0);
        self->replacing = false;
        if (key == ',' && self->request.keys == LCM_KEYS_QUANTITY)
            key = '.';
        if (key == '\b')
            erase(self);
        else if (accepts(self, key))
            g_string_append_unichar(self->entry, key);
    }
    show_entry(self);
}

static void untyped(LcmPage *page, uint32_t count)
{
    LcmKeypad *self = LCM_KEYPAD(page);
    if (self->request.keys != LCM_KEYS_TEXT)
        g_string_truncate(self->entry, 0);
    for (uint32_t i = 0; i < count; i++)
        erase(self);
    show_entry(self);
}

static void press(LcmPage *page, uint32_t key)
{
    LcmKeypad *self = LCM_KEYPAD(page);
    if (key != KEY_SHIFT) {
        typed(page, key);
        return;
    }
    self->lower_case = !self->lower_case;
    lay_keys(self);
}

static void on_erase(LcmKeypad *self)
{
    typed(LCM_PAGE(self), '\b');
}

LcmPage *lcm_keypad_open(LcmPage *page, const LcmKeypadRequest *request)
{
    LcmKeypad *self = LCM_KEYPAD(lcm_page_new(LCM_TYPE_KEYPAD, page));
    const bool is_text = request->keys == LCM_KEYS_TEXT;
    self->owner = page;
    self->request = *request;
    self->replacing = !is_text && request->initial != NULL;
    g_string_assign(self->entry, request->initial != NULL ? request->initial : "");
    /* The letters leave no room for a hint beside them. */
    self->hint = is_text ? NULL : g_strdup(request->hint);
    lcm_page_set_title(LCM_PAGE(self), request->title, is_text ? request->hint : page->subtitle);
    if (is_text)
        g_object_set(self->split, "share", 100, NULL);
    lcm_widget_set_class(GTK_WIDGET(self), is_text ? "letters" : "digits", true);
    lcm_label_set(self->symbol, lcm_symbol_names[request->symbol]);
    lcm_button_set(self->skip, &(LcmFaceText){.text = request->skip});
    gtk_widget_set_visible(self->skip, request->skip != NULL);
    gtk_widget_set_visible(self->retype, request->retype != NULL);
    g_autofree char *range =
        request->limits != NULL ? lcm_say_limits(request->limits, request->symbol) : NULL;
    lcm_label_set(self->range, range);
    gtk_widget_set_visible(self->limits, range != NULL);
    if (request->limits != NULL) {
        self->limits_copy = *request->limits;
        self->request.limits = &self->limits_copy;
    }
    lcm_page_push(LCM_PAGE(self));
    return LCM_PAGE(self);
}

static void show(LcmPage *page)
{
    lay_keys(LCM_KEYPAD(page));
    show_entry(LCM_KEYPAD(page));
}

static void closed(LcmPage *page)
{
    const LcmKeypad *self = LCM_KEYPAD(page);
    if (!self->answered && self->request.dismissed != NULL)
        self->request.dismissed(self->owner);
}

static void finalize(GObject *object)
{
    LcmKeypad *self = LCM_KEYPAD(object);
    g_free(self->hint);
    g_free(self->complaint);
    g_string_free(self->entry, TRUE);
    G_OBJECT_CLASS(lcm_keypad_parent_class)->finalize(object);
}

static void lcm_keypad_class_init(LcmKeypadClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    LCM_PAGE_CLASS(class)->show = show;
    LCM_PAGE_CLASS(class)->closed = closed;
    LCM_PAGE_CLASS(class)->typed = typed;
    LCM_PAGE_CLASS(class)->untyped = untyped;
    lcm_class_set_template(class, "prompts/keypad");
    LCM_BIND(LcmKeypad, split);
    LCM_BIND(LcmKeypad, field);
    LCM_BIND(LcmKeypad, text);
    LCM_BIND(LcmKeypad, symbol);
    LCM_BIND(LcmKeypad, message);
    LCM_BIND(LcmKeypad, limits);
    LCM_BIND(LcmKeypad, range);
    LCM_BIND(LcmKeypad, gauge);
    LCM_BIND(LcmKeypad, skip);
    LCM_BIND(LcmKeypad, retype);
    LCM_BIND(LcmKeypad, keys);
    LCM_HANDLE(on_erase);
    LCM_HANDLE(on_skip);
    LCM_HANDLE(on_retype);
}

static void lcm_keypad_init(LcmKeypad *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->parent.kind = LCM_PAGE_PROMPT;
    self->entry = g_string_new(NULL);
}
