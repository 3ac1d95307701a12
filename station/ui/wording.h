/* What the screen says, in the language of the person who is signed in. Main thread only. */
#pragma once

#include "records/records.h"
#include "textio/language.h"

#include <gtk/gtk.h>

#define _(text) lcm_translate(lcm_ui_language(), text)

LcmLanguage lcm_ui_language(void);
void lcm_ui_set_language(LcmLanguage language);

/* From "en" or "zh", and the language's name in that language. */
LcmLanguage lcm_ui_language_named(const char *name);
extern const char *const lcm_language_titles[];

/* An English sentence from below the screen, translated and starting with a capital. */
char *lcm_say(const char *sentence);

/* Each of a NULL-ended list, a line apiece. */
char *lcm_say_all(const char *const *sentences);

/* One of a data file's two wordings. `chinese` may be NULL. */
const char *lcm_say_either(const char *english, const char *chinese);

/* A stored time as the local date and time. */
char *lcm_say_time(const char *utc);

/* "Major · 1.2 · line 2, character 7 is missing" */
char *lcm_say_finding(const LcmFinding *finding);

/* "Spot, 0.10-0.20 mm, zone A" */
char *lcm_say_mark(const LcmMark *mark, const LcmLot *lot);

/* "1 to 1.5 mA", "at most 1.5 mA"; NULL where there are none. */
char *lcm_say_limits(const LcmLimits *limits, LcmSymbol symbol);

/* From a measurement's name, or a reading's. */
const char *lcm_say_reading(const char *name);

/* Those of `count` texts that are neither NULL nor empty, with dots between. */
char *lcm_join_parts(const char *const *parts, size_t count);
#define lcm_join(...)                                                                              \
    lcm_join_parts((const char *[]){__VA_ARGS__},                                                  \
                   sizeof((const char *[]){__VA_ARGS__}) / sizeof(char *))

/* English, for _(), in the order of each enum. */
extern const char *const lcm_class_titles[];
extern const char *const lcm_severity_titles[];
extern const char *const lcm_standard_titles[];
extern const char *const lcm_plan_type_titles[];
extern const char *const lcm_verdict_titles[];
extern const char *const lcm_attempt_titles[];
extern const char *const lcm_action_titles[];
extern const char *const lcm_pattern_titles[];

/* Takes the labels under `widget` that have a text as English from a .ui file, and translates
 * them, now and on each lcm_labels_translate(). */
void lcm_labels_adopt(GtkWidget *widget);
void lcm_labels_translate(GtkWidget *widget);

/* Sets a label to plain text, never markup, and hides it while it has none. */
void lcm_label_set(GtkWidget *label, const char *text);

/* The same, and frees the text. */
void lcm_label_take(GtkWidget *label, char *text);
