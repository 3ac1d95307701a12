#include "rules/criteria/mark.h"

#include "textio/words.h"

#include <string.h>

#define LARGEST_NM (1000 * LCM_SCALE)

const char *const lcm_mark_kind_names[] = {
    "lit-spot",   "spot",        "line",        "bubble",          "deformed-dot",
    "chip",       "corner-chip", "pad-chip",    "pad-corner-chip", "back-chip",
    "protrusion", "crack",       "solder-ball", "bare-patch",      NULL};

static const char *const ruling_names[] = {"", "within", "beyond", NULL};

const LcmMarkInfo lcm_mark_info[LCM_MARK_CRITERION] = {
    [LCM_MARK_LIT_SPOT] = {N_("lit spot"), N_("lit spots"),
                           LCM_PLURAL("count-lit-spots", "{count} lit spot", "{count} lit spots"),
                           true, false},
    [LCM_MARK_SPOT] = {N_("spot"), N_("spots"),
                       LCM_PLURAL("count-spots", "{count} spot", "{count} spots"), true, false},
    [LCM_MARK_LINE] = {N_("line"), N_("lines"),
                       LCM_PLURAL("count-lines", "{count} line", "{count} lines"), true, false},
    [LCM_MARK_BUBBLE] = {N_("bubble"), N_("bubbles"),
                         LCM_PLURAL("count-bubbles", "{count} bubble", "{count} bubbles"), true,
                         false},
    [LCM_MARK_DEFORMED_DOT] = {N_("deformed dot"), N_("deformed dots"),
                               LCM_PLURAL("count-deformed-dots", "{count} deformed dot",
                                          "{count} deformed dots"),
                               true, false},
    [LCM_MARK_CHIP] = {N_("glass chip"), N_("glass chips"),
                       LCM_PLURAL("count-glass-chips", "{count} glass chip", "{count} glass chips"),
                       false, true},
    [LCM_MARK_CORNER_CHIP] = {N_("corner chip"), N_("corner chips"),
                              LCM_PLURAL("count-corner-chips", "{count} corner chip",
                                         "{count} corner chips"),
                              false, true},
    [LCM_MARK_PAD_CHIP] = {N_("pad chip"), N_("pad chips"),
                           LCM_PLURAL("count-pad-chips", "{count} pad chip", "{count} pad chips"),
                           false, true},
    [LCM_MARK_PAD_CORNER_CHIP] = {N_("pad corner chip"), N_("pad corner chips"),
                                  LCM_PLURAL("count-pad-corner-chips", "{count} pad corner chip",
                                             "{count} pad corner chips"),
                                  false, true},
    [LCM_MARK_BACK_CHIP] = {N_("ledge chip"), N_("ledge chips"),
                            LCM_PLURAL("count-ledge-chips", "{count} ledge chip",
                                       "{count} ledge chips"),
                            false, true},
    [LCM_MARK_PROTRUSION] = {N_("protrusion"), N_("protrusions"),
                             LCM_PLURAL("count-protrusions", "{count} protrusion",
                                        "{count} protrusions"),
                             false, false},
    [LCM_MARK_CRACK] = {N_("crack"), N_("cracks"),
                        LCM_PLURAL("count-cracks", "{count} crack", "{count} cracks"), false, true},
    [LCM_MARK_SOLDER_BALL] = {N_("solder ball"), N_("solder balls"),
                              LCM_PLURAL("count-solder-balls", "{count} solder ball",
                                         "{count} solder balls"),
                              false, false},
    [LCM_MARK_BARE_PATCH] = {N_("bare patch"), N_("bare patches"),
                             LCM_PLURAL("count-bare-patches", "{count} bare patch",
                                        "{count} bare patches"),
                             false, false},
};

static bool parse_length(const char *text, int64_t least, int64_t *value, GError **error)
{
    if (!lcm_quantity_parse_bare(text, LCM_SYMBOL_MILLIMETRE, value, error))
        return false;
    if (*value < least || *value > LARGEST_NM)
        return lcm_fail_english(error, LCM_ERROR_INPUT, "\"%s\" must be %s and at most 1000 mm",
                                text, least > 0 ? "above zero" : "at least -1000 mm");
    return true;
}

static bool parse_size(const char *text, LcmMark *mark, GError **error)
{
    g_auto(GStrv) sides = g_regex_split_simple("\\s*[x×*]\\s*", text, G_REGEX_CASELESS, 0);
    const uint32_t count = g_strv_length(sides);
    const bool has_depth = lcm_mark_info[mark->kind].has_depth;
    if (count != 2 && (count != 3 || !has_depth))
        return lcm_fail_english(error, LCM_ERROR_INPUT, "write its size in mm as LENGTHxWIDTH%s",
                                has_depth ? "xDEPTH" : "");
    if (!parse_length(sides[0], 1, &mark->length_nm, error) ||
        !parse_length(sides[1], 1, &mark->width_nm, error))
        return false;
    return count == 2 || parse_length(sides[2], 1, &mark->depth_nm, error);
}

static bool parse_place(const char *text, LcmMark *mark, GError **error)
{
    if (*text == '\0' && !lcm_mark_info[mark->kind].needs_place)
        return true;
    g_auto(GStrv) numbers = g_strsplit(text, ",", -1);
    if (g_strv_length(numbers) != 2)
        return lcm_fail_english(
            error, LCM_ERROR_INPUT,
            "write its place as \"at X,Y\", in mm from the viewing area's top left");
    mark->has_place = true;
    return parse_length(numbers[0], -LARGEST_NM, &mark->place.x_nm, error) &&
           parse_length(numbers[1], -LARGEST_NM, &mark->place.y_nm, error);
}

static bool parse_sized(const char *text, LcmMark *mark, GError **error)
{
    g_autoptr(GRegex) form = g_regex_new(
        "^(\\S+)\\s*(.*?)(?:\\s+at\\s+(.*?))?(?:\\s+(within|beyond))?$", G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(form, text, 0, &match))
        return lcm_fail_english(error, LCM_ERROR_INPUT, "write KIND LENGTHxWIDTH at X,Y");
    g_auto(GStrv) parts = g_match_info_fetch_all(match);
    const uint32_t count = g_strv_length(parts);
    const int32_t kind = lcm_words_choose(lcm_mark_kind_names, "the kind", parts[1], error);
    if (kind < 0)
        return false;
    mark->kind = (LcmMarkKind)kind;
    mark->ruling = count > 4 ? (LcmRuling)lcm_words_find(ruling_names, parts[4]) : LCM_RULING_NONE;
    return parse_size(parts[2], mark, error) && parse_place(count > 3 ? parts[3] : "", mark, error);
}

LcmMark lcm_mark_other(LcmClass defect_class, const char *text)
{
    return (LcmMark){.kind = LCM_MARK_CRITERION,
                     .criterion = lcm_own_criteria[defect_class].id,
                     .text = g_intern_string(text)};
}

static bool parse_other(const char *text, LcmMark *mark, GError **error)
{
    g_auto(GStrv) parts =
        g_regex_split_simple("^other\\s+(major|minor)\\s+", text, G_REGEX_CASELESS, 0);
    if (g_strv_length(parts) != 3)
        return lcm_fail_english(error, LCM_ERROR_INPUT,
                                "write \"other major\" or \"other minor\", and then what is wrong");
    *mark = lcm_mark_other((LcmClass)lcm_words_find(lcm_class_names, parts[1]), parts[2]);
    return true;
}

bool lcm_mark_parse(const char *text, LcmMark *mark, GError **error)
{
    if (!lcm_words_check(N_("the defect"), text, true, error))
        return false;
    g_autofree char *plain = g_strstrip(g_strdup(text));
    const bool is_other =
        g_regex_match_simple("^other(-major|-minor)?(\\s|$)", plain, G_REGEX_CASELESS, 0);
    *mark = (LcmMark){.kind = LCM_MARK_CRITERION};
    if (!is_other && strchr(plain, ' ') == NULL && lcm_words_find(lcm_mark_kind_names, plain) < 0) {
        mark->criterion = g_intern_string(plain);
        return true;
    }
    if (is_other ? parse_other(plain, mark, error) : parse_sized(plain, mark, error))
        return true;
    lcm_error_prefix(error, "defect \"%s\": ", plain);
    return false;
}

static void append_length(GString *text, const char *before, int64_t value)
{
    g_autofree char *number = lcm_number_format(value, 0, 6);
    g_string_append_printf(text, "%s%s", before, number);
}

char *lcm_mark_format(const LcmMark *mark)
{
    if (mark->text != NULL)
        return g_strjoin(" ", "other",
                         lcm_class_names[lcm_criterion_find_own(mark->criterion)->defect_class],
                         mark->text, NULL);
    if (mark->kind == LCM_MARK_CRITERION)
        return g_strdup(mark->criterion);
    GString *text = g_string_new(lcm_mark_kind_names[mark->kind]);
    append_length(text, " ", mark->length_nm);
    append_length(text, "x", mark->width_nm);
    if (mark->depth_nm > 0)
        append_length(text, "x", mark->depth_nm);
    if (mark->has_place) {
        append_length(text, " at ", mark->place.x_nm);
        append_length(text, ",", mark->place.y_nm);
    }
    if (mark->ruling != LCM_RULING_NONE)
        g_string_append_printf(text, " %s", ruling_names[mark->ruling]);
    return g_string_free(text, FALSE);
}

int64_t lcm_mark_size(const LcmMark *mark)
{
    return (mark->length_nm + mark->width_nm + 1) / 2;
}

LcmZone lcm_mark_zone(const LcmMark *mark, const LcmGlass *glass)
{
    return mark->has_place ? lcm_glass_zone(glass, mark->place) : LCM_ZONE_C;
}

bool lcm_mark_check_place(const LcmMark *mark, const LcmGlass *glass, GError **error)
{
    if (mark->kind == LCM_MARK_CRITERION)
        return true;
    const LcmValue kind = lcm_word(lcm_mark_info[mark->kind].one);
    const LcmValue width = lcm_quantity(glass->outline.x_nm, LCM_SYMBOL_NONE);
    const LcmValue height = lcm_quantity(glass->outline.y_nm, LCM_SYMBOL_MILLIMETRE);
    const LcmPoint nearest = lcm_glass_nearest_on_module(glass, mark->place);
    if (mark->has_place && (nearest.x_nm != mark->place.x_nm || nearest.y_nm != mark->place.y_nm))
        return lcm_fail(
            error, LCM_ERROR_INPUT, "mark-off-module",
            "the {kind} at {x},{y} is off the module, which is {width} x {height}; places are measured from the viewing area's top left corner",
            kind, lcm_quantity(mark->place.x_nm, LCM_SYMBOL_NONE),
            lcm_quantity(mark->place.y_nm, LCM_SYMBOL_NONE), width, height);
    return MAX(mark->length_nm, mark->width_nm) <= glass->outline.x_nm + glass->outline.y_nm ||
           lcm_fail(error, LCM_ERROR_INPUT, "mark-too-large",
                    "that {kind} is larger than the module, which is {width} x {height}", kind,
                    width, height);
}

GArray *lcm_marks_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(LcmMark));
}

/* Along one axis, counted in dots; or -1 between characters or beyond them. */
static int32_t dot_along(int64_t nm, int64_t character_pitch_nm, int64_t dot_pitch_nm,
                         uint32_t characters, int32_t dots)
{
    const int64_t character = nm / character_pitch_nm;
    const int64_t dot = nm % character_pitch_nm / dot_pitch_nm;
    return nm >= 0 && character < characters && dot < dots ? (int32_t)(character * dots + dot) : -1;
}

int32_t lcm_mark_dot_or_cell(const LcmMark *mark, const LcmGlass *glass, bool dot)
{
    const LcmPoint corner = lcm_glass_active_corner(glass);
    const int32_t column = dot_along(mark->place.x_nm - corner.x_nm, glass->character_pitch.x_nm,
                                     glass->dot_pitch.x_nm, glass->columns, LCM_CELL_COLUMNS);
    const int32_t row = dot_along(mark->place.y_nm - corner.y_nm, glass->character_pitch.y_nm,
                                  glass->dot_pitch.y_nm, glass->rows, LCM_CELL_ROWS);
    if (!mark->has_place || column < 0 || row < 0)
        return -1;
    return dot ? row * (int32_t)glass->columns * LCM_CELL_COLUMNS + column
               : row / LCM_CELL_ROWS * (int32_t)glass->columns + column / LCM_CELL_COLUMNS;
}
