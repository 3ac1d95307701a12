/* Works the real window as a person and a scanner do, with X events on an Xvfb of its own.
 *
 * Widgets are found by the text on them. The station's own words are given in English, whatever
 * the screen's language, and a message as the screen has it. Each call waits until the screen has
 * caught up, and fails the test if it never does. */
#pragma once

#include "station/ui/window.h"
#include "tests/support/support.h"

/* In place of test_init(). Any warning from GTK is fatal from here on. */
void ui_init(int *argc, char ***argv);

typedef struct {
    const char *fixture;  /* "virtual" if NULL */
    const char *database; /* one in the test's folder if NULL */
    const char *specs;    /* a folder of the plant's own, or NULL */
    const char *language;
    bool paced, kiosk;
    bool untaught; /* otherwise `virtual` has approved samples of the parts in use */
} UiSetup;

/* Opens the window at 800x480. `setup` may be NULL. */
void ui_start(const UiSetup *setup);

/* Closes it as the program's end does, and returns the exit status. */
int ui_stop(void);

LcmWindow *ui_window(void);
LcmSession *ui_session(void);

/* Mounts a folder as a USB stick and returns its path, or with `false` unmounts it. */
char *ui_plug_stick(bool plugged);

void ui_resize(int width, int height);
void ui_settle(void);

/* Taps the first button with that text; or the one that `skip` others with it come before. Scrolls
 * to it if need be. */
void ui_tap(const char *text);
void ui_tap_nth(const char *text, uint32_t skip);

/* Taps the button that says the message with this id. */
void ui_tap_message(const char *id, const char *english);

/* Twice in one place, the second time as soon as the screen takes taps again. */
void ui_double_tap(const char *text);

/* Taps a place on the first drawing of the module, in mm from the viewing area's corner. */
void ui_tap_module(double x_mm, double y_mm);

/* Taps a key of the station's keypad for each character, then OK. */
void ui_tap_keys(const char *text);

/* How many taps there have been since the last call. */
uint32_t ui_count_taps(void);

/* Types on the keyboard. GS, RS and EOT are sent as Ctrl+], Ctrl+^ and Ctrl+D, and \v and \f as F8
 * and F9. */
void ui_type(const char *text);

/* Lets enough time pass to end a scan. */
void ui_pause(void);

/* Waits until a label in view contains the text. */
void ui_see(const char *text);
void ui_see_while_busy(const char *text);
bool ui_shows(const char *text);
bool ui_offers(const char *button);

/* Waits for one of several buttons, and returns which. `texts` is NULL-ended. */
uint32_t ui_await(const char *const *texts);

void ui_save_screenshot(const char *path);
