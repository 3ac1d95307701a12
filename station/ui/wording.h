/* What the screen says, in the language of the person who is signed in. Main thread only. */
#pragma once

#include "rules/verdict/records.h"
#include "textio/error.h"

/* For the station's own words. Never pass what a person typed. */
#define _(text) lcm_translate(lcm_ui_language(), text)
#define lcm_ui_plural(one, many, count) lcm_translate_plural(lcm_ui_language(), one, many, count)

LcmLanguage lcm_ui_language(void);
void lcm_ui_set_language(LcmLanguage language);

/* These start with a capital, unless they start with a name or another text that was given to the
 * station. Each gives NULL for NULL. */
char *lcm_say(const LcmMessage *message);
char *lcm_say_error(const GError *error);
char *lcm_say_word(const char *word);

/* Each of an array of LcmMessage, a line apiece. */
char *lcm_say_all(const GPtrArray *messages);

/* A criterion's `text`, or how to view a unit, from the lot's own criteria. NULL for NULL. */
const char *lcm_say_criteria_text(const char *text, const LcmLot *lot);

/* "200 pieces" */
char *lcm_say_pieces(uint32_t count);

/* A stored time as the local date and time. */
char *lcm_say_time(const char *utc);

/* "Line 2, character 7 is missing"; and the same after "Major · 1.2 · ". */
char *lcm_say_finding_text(const LcmFinding *finding, const LcmLot *lot);
char *lcm_say_finding(const LcmFinding *finding, const LcmLot *lot);

/* The supplier's number for it, or NULL for one of the plant's own. */
const char *lcm_say_criterion_id(const char *id);

/* "replaced" or "does not count"; NULL for the attempt that counts. */
const char *lcm_say_standing(const LcmAttempt *attempt);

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
