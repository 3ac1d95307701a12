#include "textio/plural.h"

#include <glib.h>
#include <string.h>

typedef struct {
    const char *at;
    uint64_t n;
    bool failed;
} Parser;

typedef enum {
    OR,
    AND,
    EQUAL,
    UNEQUAL,
    AT_MOST,
    AT_LEAST,
    LESS,
    MORE,
    PLUS,
    MINUS,
    TIMES,
    DIVIDED,
    MODULO,
    OPERATOR_COUNT,
} Operator;

/* "<=" comes before "<", since the first that fits is taken. */
static const struct {
    const char *sign;
    uint32_t precedence;
} operators[OPERATOR_COUNT] = {
    [OR] = {"||", 1},      [AND] = {"&&", 2},      [EQUAL] = {"==", 3}, [UNEQUAL] = {"!=", 3},
    [AT_MOST] = {"<=", 4}, [AT_LEAST] = {">=", 4}, [LESS] = {"<", 4},   [MORE] = {">", 4},
    [PLUS] = {"+", 5},     [MINUS] = {"-", 5},     [TIMES] = {"*", 6},  [DIVIDED] = {"/", 6},
    [MODULO] = {"%", 6},
};

static bool accept(Parser *parser, const char *sign)
{
    parser->at += strspn(parser->at, " \t");
    if (!g_str_has_prefix(parser->at, sign))
        return false;
    parser->at += strlen(sign);
    return true;
}

static uint64_t apply(Operator operation, uint64_t a, uint64_t b)
{
    const uint64_t results[OPERATOR_COUNT] = {
        [OR] = a || b,
        [AND] = a && b,
        [EQUAL] = a == b,
        [UNEQUAL] = a != b,
        [AT_MOST] = a <= b,
        [AT_LEAST] = a >= b,
        [LESS] = a < b,
        [MORE] = b < a,
        [PLUS] = a + b,
        [MINUS] = a - b,
        [TIMES] = a * b,
        [DIVIDED] = b != 0 ? a / b : 0,
        [MODULO] = b != 0 ? a % b : 0,
    };
    return results[operation];
}

static uint64_t read_choice(Parser *parser);

static uint64_t read_operand(Parser *parser)
{
    if (accept(parser, "!"))
        return !read_operand(parser);
    if (accept(parser, "n"))
        return parser->n;
    if (accept(parser, "(")) {
        const uint64_t value = read_choice(parser);
        parser->failed |= !accept(parser, ")");
        return value;
    }
    char *end = NULL;
    parser->failed |= !g_ascii_isdigit(*parser->at);
    const uint64_t value = g_ascii_strtoull(parser->at, &end, 10);
    parser->at = end;
    return value;
}

static uint64_t read_terms(Parser *parser, uint32_t precedence)
{
    uint64_t value = read_operand(parser);
    for (Operator next = OR; next < OPERATOR_COUNT;) {
        if (operators[next].precedence >= precedence && accept(parser, operators[next].sign)) {
            value = apply(next, value, read_terms(parser, operators[next].precedence + 1));
            next = OR;
        } else {
            next++;
        }
    }
    return value;
}

static uint64_t read_choice(Parser *parser)
{
    const uint64_t condition = read_terms(parser, 1);
    if (!accept(parser, "?"))
        return condition;
    const uint64_t if_so = read_choice(parser);
    parser->failed |= !accept(parser, ":");
    const uint64_t if_not = read_choice(parser);
    return condition ? if_so : if_not;
}

bool lcm_plural_form(const char *rule, uint64_t n, uint64_t *form)
{
    Parser parser = {.at = rule, .n = n};
    *form = read_choice(&parser);
    return !parser.failed && (accept(&parser, ";") || *parser.at == '\0');
}
