#include "station/cli/terminal-operator.h"

#include "textio/words.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static const struct {
    LcmSymptom symptom;
    const char *text;
} complaints[] = {
    {LCM_SYMPTOM_MISSING_DOT, "a dot is missing"},
    {LCM_SYMPTOM_MISSING_LINE, "a row or column of dots is missing"},
    {LCM_SYMPTOM_MISSING_CHARACTER, "a character is missing"},
    {LCM_SYMPTOM_STUCK_DOT, "a dot is on that should be off"},
    {LCM_SYMPTOM_WEAK_DOT, "a dot is faint"},
    {LCM_SYMPTOM_CONTRAST, "the contrast is poor or uneven"},
    {LCM_SYMPTOM_WRONG_FONT, "the font is wrong"},
    {LCM_SYMPTOM_NO_FUNCTION, "the glass shows nothing"},
    {LCM_SYMPTOM_LOGIC, "it shows something else"},
};

void lcm_cli_clear_progress(void)
{
    if (isatty(STDERR_FILENO))
        g_printerr("\r\033[K");
}

static void show_progress(const LcmProgress *progress, void *data G_GNUC_UNUSED)
{
    if (isatty(STDERR_FILENO))
        g_printerr("\r\033[K%u/%u %s", MIN(progress->done + 1, progress->total), progress->total,
                   lcm_checks[progress->check].english);
}

static bool is_on(const LcmDots *dots, uint32_t cell, uint32_t column, uint32_t row)
{
    return column < LCM_CELL_COLUMNS &&
           lcm_dots_get(dots, cell * LCM_CELL_COLUMNS + column, row) == LCM_DOT_ON;
}

char *lcm_cli_draw_dots(const LcmDots *dots)
{
    static const char *const blocks[] = {" ", "▘", "▝", "▀", "▖", "▌", "▞", "▛",
                                         "▗", "▚", "▐", "▜", "▄", "▙", "▟", "█"};
    GString *text = g_string_new(NULL);
    for (uint32_t y = 0; y < dots->rows; y += 2) {
        for (uint32_t cell = 0; cell < dots->columns / LCM_CELL_COLUMNS; cell++)
            for (uint32_t x = 0; x < LCM_CELL_COLUMNS; x += 2)
                g_string_append(
                    text,
                    blocks[is_on(dots, cell, x, y) + 2 * is_on(dots, cell, x + 1, y) +
                           4 * is_on(dots, cell, x, y + 1) + 8 * is_on(dots, cell, x + 1, y + 1)]);
        g_string_append(text, (y + 2) % LCM_CELL_ROWS == 0 ? "\n\n" : "\n");
    }
    return g_string_free(text, FALSE);
}

/* NULL at the end of the input, and for "quit". */
static char *prompt(const char *text, const char *choices)
{
    char *line = NULL;
    size_t size = 0;
    g_printerr("%s [%s] ", text, choices);
    char *words =
        getline(&line, &size, stdin) >= 0 ? g_strstrip(g_utf8_make_valid(line, -1)) : NULL;
    free(line);
    if (words == NULL || !isatty(STDIN_FILENO))
        g_printerr("\n");
    if (words != NULL && (lcm_words_equal(words, "q") || lcm_words_equal(words, "quit")))
        g_clear_pointer(&words, g_free);
    return words;
}

static LcmReply parse_reply(const char *words)
{
    static const char *const spellings[] = {"y", "yes", "n", "no", "s", "skip", "b", "back", NULL};
    const int32_t found = lcm_words_find(spellings, words);
    return found < 0 ? LCM_REPLY_ABORT : LCM_REPLY_YES + found / 2;
}

static LcmReply ask_yes_or_no(const LcmQuestion *question, bool can_skip)
{
    g_autofree char *choices = g_strconcat("yes, no, ", can_skip ? "skip, " : "",
                                           question->can_retype ? "back, " : "", "quit", NULL);
    for (;;) {
        g_autofree char *words = prompt(lcm_message_english(question->text), choices);
        if (words == NULL)
            return LCM_REPLY_ABORT;
        const LcmReply reply = parse_reply(words);
        if (reply != LCM_REPLY_ABORT && (can_skip || reply != LCM_REPLY_SKIP) &&
            (question->can_retype || reply != LCM_REPLY_RETYPE))
            return reply;
        g_printerr("\"%s\" is not one of the answers.\n", words);
    }
}

static LcmReply ask_for_symptom(LcmSymptom *symptom)
{
    for (size_t i = 0; i < G_N_ELEMENTS(complaints); i++)
        g_printerr("  %zu  %s\n", i + 1, complaints[i].text);
    for (;;) {
        g_autofree char *words = prompt("What is wrong?", "a number, quit");
        g_autoptr(GError) error = NULL;
        int64_t number = 0;
        if (words == NULL)
            return LCM_REPLY_ABORT;
        if (lcm_integer_parse(words, 1, G_N_ELEMENTS(complaints), &number, &error)) {
            *symptom = complaints[number - 1].symptom;
            return LCM_REPLY_NO;
        }
        g_printerr("%s.\n", error->message);
    }
}

static LcmReply ask_for_reading(const LcmQuestion *question, int64_t *value)
{
    const LcmSymbol symbol = lcm_readings[question->reading].symbol;
    g_autofree char *choices = g_strdup_printf("%s, skip, %squit", lcm_symbol_names[symbol],
                                               question->can_retype ? "back, " : "");
    for (;;) {
        g_autofree char *words = prompt(lcm_message_english(question->text), choices);
        g_autoptr(GError) error = NULL;
        if (words == NULL)
            return LCM_REPLY_ABORT;
        const LcmReply reply = parse_reply(words);
        if (reply == LCM_REPLY_SKIP || (reply == LCM_REPLY_RETYPE && question->can_retype))
            return reply;
        if (!lcm_quantity_parse_bare(words, symbol, value, &error))
            g_printerr("%s.\n", error->message);
        else if (*value < 0 && symbol != LCM_SYMBOL_CELSIUS)
            g_printerr("\"%s\" is below zero; swap the meter's leads.\n", words);
        else
            return LCM_REPLY_YES;
    }
}

static LcmReply ask_about_mark(const LcmQuestion *question, LcmMark *mark)
{
    const LcmReply reply = ask_yes_or_no(question, true);
    *mark = *question->mark;
    while (reply == LCM_REPLY_YES && mark->width_nm == 0) {
        g_autofree char *words =
            prompt("Measure it by eye. What is its size in mm?", "LENGTHxWIDTH, quit");
        if (words == NULL)
            return LCM_REPLY_ABORT;
        g_autofree char *defect =
            g_strdup_printf("%s %s at 0,0", lcm_mark_kind_names[mark->kind], words);
        g_autoptr(GError) error = NULL;
        LcmMark typed = {0};
        if (!lcm_mark_parse(defect, &typed, &error))
            g_printerr("%s.\n", error->message);
        mark->length_nm = error == NULL ? typed.length_nm : 0;
        mark->width_nm = error == NULL ? typed.width_nm : 0;
    }
    return reply;
}

/* A script has its answers ready in their usual order, and can neither handle nor see a module. */
static bool answer_for_script(LcmQuestionKind kind, LcmReply *reply)
{
    static const LcmReply replies[] = {
        [LCM_QUESTION_CONFIRM] = LCM_REPLY_YES, [LCM_QUESTION_GOOD_MODULE] = LCM_REPLY_NO,
        [LCM_QUESTION_WIPE] = LCM_REPLY_NO,     [LCM_QUESTION_DOUBT] = LCM_REPLY_SKIP,
        [LCM_QUESTION_MARK] = LCM_REPLY_SKIP,   [LCM_QUESTION_POLARITY] = LCM_REPLY_ABORT,
    };
    *reply = replies[kind];
    return *reply != LCM_REPLY_ABORT;
}

static void ask_person(const LcmQuestion *question, LcmAnswer *answer)
{
    const bool is_pattern = question->kind == LCM_QUESTION_PATTERN;
    lcm_cli_clear_progress();
    if (!isatty(STDIN_FILENO) && answer_for_script(question->kind, &answer->reply)) {
        g_printerr("%s [not asked, for want of a terminal]\n", lcm_message_english(question->text));
        return;
    }
    if (question->kind == LCM_QUESTION_READING) {
        answer->reply = ask_for_reading(question, &answer->value);
        return;
    }
    if (question->kind == LCM_QUESTION_MARK) {
        answer->reply = ask_about_mark(question, &answer->mark);
        return;
    }
    if (is_pattern && question->pattern == LCM_PATTERN_TEXT) {
        g_autofree char *page = lcm_cli_draw_dots(question->expected);
        g_printerr("%s", page);
    }
    answer->reply = ask_yes_or_no(question, is_pattern || question->kind == LCM_QUESTION_CHECK ||
                                                question->kind == LCM_QUESTION_DOUBT);
    if (is_pattern && answer->reply == LCM_REPLY_NO)
        answer->reply = ask_for_symptom(&answer->symptom);
}

static void ask(const LcmQuestion *question, LcmAnswer *answer, void *data)
{
    if (!lcm_simulation_answer(data, question, answer))
        ask_person(question, answer);
}

LcmOperator lcm_cli_operator(LcmStation *station)
{
    return (LcmOperator){ask, show_progress, station};
}
