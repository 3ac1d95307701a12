#include "station/ui/prompts/pin.h"

#include "station/inspection/people.h"

#define CHOOSING_KEY "lcm-choosing-pin"

typedef struct {
    LcmEntered chosen;
    char *first;
} Choosing;

static void free_choosing(void *choosing)
{
    g_free(((Choosing *)choosing)->first);
    g_free(choosing);
}

void lcm_pin_ask(LcmPage *page, const char *title, const char *hint, LcmEntered entered)
{
    lcm_keypad_open(page,
                    &(LcmKeypadRequest){
                        .keys = LCM_KEYS_PIN, .title = title, .hint = hint, .entered = entered});
}

static void took_new_pin(LcmPage *page, const char *text, G_GNUC_UNUSED int64_t value)
{
    Choosing *choosing = g_object_get_data(G_OBJECT(page), CHOOSING_KEY);
    g_autofree char *first = g_steal_pointer(&choosing->first);
    if (first == NULL) {
        choosing->first = g_strdup(text);
        lcm_pin_ask(page, _("New PIN"), _("Type it once more."), took_new_pin);
    } else if (g_str_equal(first, text)) {
        choosing->chosen(page, text, 0);
    } else {
        lcm_pin_ask(page, _("New PIN"), _("The two were different. Start again."), took_new_pin);
    }
}

void lcm_pin_choose(LcmPage *page, LcmEntered chosen)
{
    g_object_set_data_full(G_OBJECT(page), CHOOSING_KEY,
                           g_memdup2(&(Choosing){chosen, NULL}, sizeof(Choosing)), free_choosing);
    g_autofree char *hint = g_strdup_printf(
        lcm_ui_plural("Choose %d to %d digit.", "Choose %d to %d digits.", LCM_PIN_MAX_DIGITS),
        LCM_PIN_MIN_DIGITS, LCM_PIN_MAX_DIGITS);
    lcm_pin_ask(page, _("New PIN"), hint, took_new_pin);
}
