/* Dots as text: a line for each dot row, with # for on, . for off and ? for not judged. */
#pragma once

#include "rules/module/dots.h"
#include "textio/error.h"

/* In dots: 80 characters by 8 lines. */
enum { LCM_DOTS_MAX_COLUMNS = 400, LCM_DOTS_MAX_ROWS = 64 };

/* `text` may hold any bytes. `name` is for messages. The dots must make whole 5 x 8 characters. */
LcmDots *lcm_dots_parse(const char *name, const char *text, size_t size, GError **error);
LcmDots *lcm_dots_load(const char *path, GError **error);
char *lcm_dots_format(const LcmDots *dots);
