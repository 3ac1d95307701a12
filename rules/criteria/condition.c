#include "rules/criteria/condition.h"

#include "textio/words.h"

#include <string.h>

static const char *const measure_names[] = {N_("size"),  N_("length"),       N_("width"),
                                            N_("depth"), N_("total length"), NULL};

typedef enum { BASE_MM, BASE_THICKNESS, BASE_SEAL, BASE_SIDE, BASE_PAD, BASE_DOT } Base;
static const char *const base_names[] = {"mm", "thickness", "seal", "side", "pad", "dot", NULL};
static const LcmPhrase base_words[] = {
    {0},
    LCM_PHRASE("glass-thickness", "the glass thickness"),
    LCM_PHRASE("seal-width", "the seal width"),
    LCM_PHRASE("glass-side", "the glass side"),
    LCM_PHRASE("pad-length", "the pad length"),
    LCM_PHRASE("dot-size", "a dot's size"),
};

/* numerator / denominator times the base. A numerator of 0 is no bound. */
typedef struct {
    int64_t numerator, denominator;
    Base base;
    bool just_under; /* a nanometre less, which makes >= of > and < of <= */
} Bound;

/* over < measure <= up_to */
typedef struct {
    LcmMeasure measure;
    Bound over, up_to;
    bool after_or;
} Term;

struct LcmCondition {
    GArray *terms;
};

static bool parse_bound(const char *text, Bound *bound, GError **error)
{
    *bound = (Bound){.denominator = 1};
    g_auto(GStrv) words = lcm_words_split(text, " /");
    const uint32_t count = g_strv_length(words);
    const int32_t base = count > 1 ? lcm_words_find(base_names, words[count - 1]) : -1;
    if (base <= BASE_MM) {
        if (!lcm_quantity_parse_bare(text, LCM_SYMBOL_MILLIMETRE, &bound->numerator, error))
            return false;
        return (bound->numerator > 0 && bound->numerator <= 1000 * LCM_SCALE) ||
               lcm_fail_english(error, LCM_ERROR_INPUT,
                                "\"%s\" must be above 0 and at most 1000 mm", text);
    }
    bound->base = (Base)base;
    if (count > 3)
        return lcm_fail_english(error, LCM_ERROR_INPUT,
                                "\"%s\" is not a bound such as \"1/8 side\"", text);
    return lcm_integer_parse(words[0], 1, 100, &bound->numerator, error) &&
           (count == 2 || lcm_integer_parse(words[1], 1, 100, &bound->denominator, error));
}

static bool is_less(const char *sign)
{
    return sign[0] == '<' || g_str_equal(sign, "≤");
}

static bool takes_equal(const char *sign)
{
    return strlen(sign) > 1;
}

static bool parse_term(const char *text, Term *term, GError **error)
{
    g_auto(GStrv) parts = g_regex_split_simple("\\s*(<=|≤|<|>=|≥|>)\\s*", text, 0, 0);
    const uint32_t count = g_strv_length(parts);
    const char *last = count >= 3 ? parts[count - 2] : "";
    const bool band = count == 5 && is_less(parts[1]) && is_less(last);
    if (!band && count != 3)
        return lcm_fail_english(error, LCM_ERROR_INPUT,
                                "\"%s\" is not like \"size > 0.25 mm\", \"size <= 0.25 mm\" or "
                                "\"0.10 < size <= 0.25 mm\"",
                                text);
    const int32_t measure = lcm_words_choose(measure_names, "the measure", parts[count - 3], error);
    Bound *bound = is_less(last) ? &term->up_to : &term->over;
    term->measure = (LcmMeasure)MAX(measure, 0);
    if (measure < 0 || (band && !parse_bound(parts[0], &term->over, error)) ||
        !parse_bound(parts[count - 1], bound, error))
        return false;
    term->over.just_under = band && takes_equal(parts[1]);
    bound->just_under = is_less(last) != takes_equal(last);
    return true;
}

LcmCondition *lcm_condition_parse(const char *text, GError **error)
{
    LcmCondition *condition = g_new0(LcmCondition, 1);
    condition->terms = g_array_new(FALSE, FALSE, sizeof(Term));
    if (g_ascii_strcasecmp(text, "any") == 0)
        return condition;
    g_auto(GStrv) parts = g_regex_split_simple("\\s+(and|or)\\s+", text, G_REGEX_CASELESS, 0);
    const uint32_t count = g_strv_length(parts);
    for (uint32_t i = 0; i <= count; i += 2) {
        Term term = {.after_or = i > 0 && g_ascii_strcasecmp(parts[i - 1], "or") == 0};
        if (!parse_term(i < count ? parts[i] : "", &term, error)) {
            lcm_condition_free(condition);
            return NULL;
        }
        g_array_append_val(condition->terms, term);
    }
    return condition;
}

void lcm_condition_free(LcmCondition *condition)
{
    if (condition == NULL)
        return;
    g_array_unref(condition->terms);
    g_free(condition);
}

/* 0 where there is no bound, or the spec lacks its base. Sizes are whole nanometres, so rounding
 * down keeps both "over" and "up to" exact. */
static int64_t resolve(const Bound *bound, const LcmGlass *glass)
{
    const int64_t bases[] = {1,
                             glass->thickness_nm,
                             glass->seal_width_nm,
                             glass->side_length_nm,
                             glass->pad_length_nm,
                             (glass->dot.x_nm + glass->dot.y_nm) / 2};
    return bound->numerator == 0 ? 0
                                 : (bases[bound->base] * bound->numerator -
                                    (bound->just_under && bases[bound->base] > 0)) /
                                       bound->denominator;
}

static bool bounds_known(const Term *term, const LcmGlass *glass)
{
    return (term->over.numerator == 0 || resolve(&term->over, glass) > 0) &&
           (term->up_to.numerator == 0 || resolve(&term->up_to, glass) > 0);
}

static LcmTruth test_term(const Term *term, const LcmGlass *glass, const LcmMark *mark,
                          int64_t total_length_nm)
{
    const int64_t values[] = {lcm_mark_size(mark), mark->length_nm, mark->width_nm, mark->depth_nm,
                              total_length_nm};
    const int64_t value = values[term->measure];
    const int64_t over = resolve(&term->over, glass);
    const int64_t up_to = resolve(&term->up_to, glass);
    if (value == 0)
        return LCM_TRUTH_UNKNOWN;
    if (value <= over || (up_to > 0 && value > up_to))
        return LCM_TRUTH_NO;
    return bounds_known(term, glass) ? LCM_TRUTH_YES : LCM_TRUTH_UNKNOWN;
}

LcmTruth lcm_condition_test(const LcmCondition *condition, const LcmGlass *glass,
                            const LcmMark *mark, int64_t total_length_nm)
{
    LcmTruth earlier = LCM_TRUTH_NO;
    LcmTruth current = LCM_TRUTH_YES;
    for (uint32_t i = 0; i < condition->terms->len; i++) {
        const Term *term = &g_array_index(condition->terms, Term, i);
        if (term->after_or) {
            earlier = MAX(earlier, current);
            current = LCM_TRUTH_YES;
        }
        const LcmTruth truth = test_term(term, glass, mark, total_length_nm);
        current = MIN(current, truth);
    }
    return MAX(earlier, current);
}

static bool is_just_under(int64_t bound_nm)
{
    return bound_nm % 1000 == 999;
}

LcmMessage *lcm_band_describe(int64_t over_nm, int64_t up_to_nm)
{
    const LcmValue over = lcm_decimals(over_nm + is_just_under(over_nm), LCM_SYMBOL_NONE, 2, 3);
    const LcmValue up_to = lcm_decimals(up_to_nm + is_just_under(up_to_nm), LCM_SYMBOL_NONE, 2, 3);
    if (over_nm > 0 && up_to_nm > 0)
        return is_just_under(up_to_nm)
                   ? lcm_message("size-to-under", "{low} to under {high} mm", over, up_to)
                   : lcm_message("size-between", "{low}-{high} mm", over, up_to);
    if (over_nm > 0)
        return is_just_under(over_nm) ? lcm_message("size-or-more", "{size} mm or more", over)
                                      : lcm_message("size-over", "over {size} mm", over);
    return is_just_under(up_to_nm) ? lcm_message("size-under", "under {size} mm", up_to)
                                   : lcm_message("size-up-to", "up to {size} mm", up_to);
}

static LcmValue describe_bound(const Bound *bound, const LcmGlass *glass)
{
    if (resolve(bound, glass) > 0)
        return lcm_quantity(resolve(bound, glass) + bound->just_under, LCM_SYMBOL_MILLIMETRE);
    const LcmValue base = lcm_taken(lcm_message_of(&base_words[bound->base]));
    if (bound->denominator > 1)
        return lcm_taken(lcm_message("fraction-of", "{numerator}/{denominator} of {base}",
                                     bound->numerator, bound->denominator, base));
    if (bound->numerator > 1)
        return lcm_taken(
            lcm_message("multiple-of", "{factor} times {base}", bound->numerator, base));
    return base;
}

static LcmMessage *describe_range(const Term *term, const LcmGlass *glass)
{
    if (bounds_known(term, glass))
        return lcm_band_describe(resolve(&term->over, glass), resolve(&term->up_to, glass));
    if (term->up_to.numerator == 0)
        return term->over.just_under ? lcm_message("bound-from", "no less than {bound}",
                                                   describe_bound(&term->over, glass))
                                     : lcm_message("bound-over", "more than {bound}",
                                                   describe_bound(&term->over, glass));
    if (term->over.numerator == 0)
        return term->up_to.just_under ? lcm_message("bound-under", "less than {bound}",
                                                    describe_bound(&term->up_to, glass))
                                      : lcm_message("bound-up-to", "no more than {bound}",
                                                    describe_bound(&term->up_to, glass));
    return lcm_message("bound-between", "between {low} and {high}",
                       describe_bound(&term->over, glass), describe_bound(&term->up_to, glass));
}

LcmMessage *lcm_condition_describe(const LcmCondition *condition, const LcmGlass *glass,
                                   const LcmMessage *marks)
{
    g_autoptr(LcmMessage) text = NULL;
    for (uint32_t i = 0; i < condition->terms->len; i++) {
        const Term *term = &g_array_index(condition->terms, Term, i);
        g_autoptr(LcmMessage) range = describe_range(term, glass);
        if (condition->terms->len == 1 && term->measure == LCM_MEASURE_SIZE)
            return lcm_message("marks-of-size", "{marks} of {range}", marks, range);
        g_autoptr(LcmMessage) next = lcm_message("measure-of", "a {measure} of {range}",
                                                 lcm_word(measure_names[term->measure]), range);
        if (text == NULL)
            text = g_steal_pointer(&next);
        else if (term->after_or)
            lcm_message_replace(&text,
                                lcm_message("condition-or", "{first}, or {second}", text, next));
        else
            lcm_message_replace(&text,
                                lcm_message("condition-and", "{first} and {second}", text, next));
    }
    return text != NULL ? lcm_message("marks-with", "{marks} with {condition}", marks, text)
                        : lcm_message_ref(marks);
}

void lcm_condition_bounds(const LcmCondition *condition, const LcmGlass *glass, LcmMeasure measure,
                          GArray *bounds)
{
    for (uint32_t i = 0; i < condition->terms->len; i++) {
        const Term *term = &g_array_index(condition->terms, Term, i);
        const int64_t both[] = {resolve(&term->over, glass), resolve(&term->up_to, glass)};
        for (size_t k = 0; k < G_N_ELEMENTS(both); k++)
            if (term->measure == measure && both[k] > 0)
                g_array_append_val(bounds, both[k]);
    }
}
