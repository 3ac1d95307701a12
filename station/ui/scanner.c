#include "station/ui/scanner.h"

#include "station/inspection/carton.h"

enum { PAUSE_MS = 300 };

struct LcmScanner {
    void (*scanned)(void *data, const char *scan);
    void *data;
    GString *text;
    guint pause; /* it runs on after a scan has ended, to drop the Enter that may follow */
    bool was_label;
};

LcmScanner *lcm_scanner_new(void (*scanned)(void *data, const char *scan), void *data)
{
    LcmScanner *scanner = g_new(LcmScanner, 1);
    *scanner = (LcmScanner){.scanned = scanned, .data = data, .text = g_string_new(NULL)};
    return scanner;
}

void lcm_scanner_free(LcmScanner *scanner)
{
    g_clear_handle_id(&scanner->pause, g_source_remove);
    g_string_free(scanner->text, TRUE);
    g_free(scanner);
}

/* The character that a key stands for, with '\n' for any that ends a scan; or 0. */
static gunichar character_of(guint keyval, GdkModifierType modifiers)
{
    static const struct {
        bool control;
        guint keyval;
        gunichar character;
    } keys[] = {
        {false, GDK_KEY_F8, LCM_LABEL_GS},
        {false, GDK_KEY_F9, LCM_LABEL_RS},
        {false, GDK_KEY_Return, '\n'},
        {false, GDK_KEY_KP_Enter, '\n'},
        {false, GDK_KEY_Tab, '\n'},
        {true, GDK_KEY_bracketright, LCM_LABEL_GS},
        {true, GDK_KEY_asciicircum, LCM_LABEL_RS},
        {true, GDK_KEY_dead_circumflex, LCM_LABEL_RS},
        {true, GDK_KEY_6, LCM_LABEL_RS},
        {true, GDK_KEY_d, LCM_LABEL_EOT},
        {true, GDK_KEY_j, '\n'},
        {true, GDK_KEY_m, '\n'},
    };
    const bool control = (modifiers & GDK_CONTROL_MASK) != 0;
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
        if (keys[i].control == control && keys[i].keyval == gdk_keyval_to_lower(keyval))
            return keys[i].character;
    const gunichar character = gdk_keyval_to_unicode(keyval);
    const bool is_separator =
        character == LCM_LABEL_GS || character == LCM_LABEL_RS || character == LCM_LABEL_EOT;
    return is_separator || (!control && !g_unichar_iscntrl(character)) ? character : 0;
}

static void finish(LcmScanner *scanner)
{
    if (scanner->text->len == 0)
        return;
    g_autofree char *scan = g_strdup(scanner->text->str);
    g_string_truncate(scanner->text, 0);
    scanner->was_label = lcm_scan_is_label(scan);
    scanner->scanned(scanner->data, scan);
}

static gboolean on_pause(void *data)
{
    LcmScanner *scanner = data;
    scanner->pause = 0;
    finish(scanner);
    scanner->was_label = false;
    return G_SOURCE_REMOVE;
}

bool lcm_scanner_press(LcmScanner *scanner, guint keyval, GdkModifierType modifiers)
{
    const gunichar character = character_of(keyval, modifiers);
    if (character == 0 || (scanner->pause == 0 && (character == '\n' || character == ' ')))
        return false;
    g_clear_handle_id(&scanner->pause, g_source_remove);
    /* Keys that are already waiting come first, so that a slow frame splits no scan. */
    scanner->pause = g_timeout_add_full(G_PRIORITY_LOW, PAUSE_MS, on_pause, scanner, NULL);
    /* One byte over the limit is kept, for the label's reader to refuse. */
    if (character != '\n' && scanner->text->len <= LCM_LABEL_MAX_BYTES)
        g_string_append_unichar(scanner->text, character);
    if (character == '\n' || character == LCM_LABEL_EOT || character == u'␄')
        finish(scanner);
    return true;
}

bool lcm_scanner_in_label(const LcmScanner *scanner)
{
    return scanner->text->len > 0 ? lcm_scan_is_label(scanner->text->str) : scanner->was_label;
}
