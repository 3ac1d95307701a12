#include "station/ui/wording.h"

static LcmLanguage current = LCM_LANGUAGE_EN;

const char *const lcm_class_titles[] = {N_("Major"), N_("Minor")};
const char *const lcm_severity_titles[] = {N_("Normal"), N_("Tightened"), N_("Reduced")};
const char *const lcm_standard_titles[] = {"MIL-STD-105E", "ISO 2859-1"};
const char *const lcm_plan_type_titles[] = {N_("Single sampling"), N_("Double sampling"),
                                            N_("Multiple sampling"), N_("Every unit"),
                                            N_("Agreed plan")};
const char *const lcm_verdict_titles[] = {N_("PASS"), N_("FAIL"), N_("ERROR")};
const char *const lcm_attempt_titles[] = {N_("Test"), N_("After reseating"), N_("Retest"),
                                          N_("Correction"), N_("Not tested")};
const char *const lcm_action_titles[] = {N_("Accept"), N_("Use as is"), N_("Sort"),
                                         N_("Rework"), N_("Return"),    N_("Scrap")};
const char *const lcm_pattern_titles[] = {N_("All on"), N_("All off"), N_("Checker"), N_("Inverse"),
                                          N_("Text")};

LcmLanguage lcm_ui_language(void)
{
    return current;
}

void lcm_ui_set_language(LcmLanguage language)
{
    current = language;
}

static char *capitalise(char *taken)
{
    g_autofree char *text = taken;
    if (text == NULL || *text == '\0')
        return g_steal_pointer(&text);
    GString *capitalised = g_string_new(g_utf8_next_char(text));
    return g_string_free(
        g_string_prepend_unichar(capitalised, g_unichar_totitle(g_utf8_get_char(text))), FALSE);
}

/* Takes `said`, which is the wording of `message`. */
static char *start_sentence(char *said, const LcmMessage *message)
{
    const bool as_given =
        lcm_message_id(message) == NULL || lcm_message_starts_as_given(message, said);
    return as_given ? said : capitalise(said);
}

char *lcm_say(const LcmMessage *message)
{
    return start_sentence(lcm_message_say(message, current), message);
}

char *lcm_say_error(const GError *error)
{
    g_autoptr(LcmMessage) message = lcm_error_message(error);
    return lcm_say(message);
}

char *lcm_say_word(const char *word)
{
    return word != NULL ? capitalise(g_strdup(_(word))) : NULL;
}

char *lcm_say_all(const GPtrArray *messages)
{
    GString *text = g_string_new(NULL);
    for (uint32_t i = 0; i < messages->len; i++) {
        g_autofree char *line = lcm_say(messages->pdata[i]);
        g_string_append_printf(text, "%s%s", i > 0 ? "\n" : "", line);
    }
    return g_string_free(text, FALSE);
}

const char *lcm_say_criteria_text(const char *text, const LcmLot *lot)
{
    return text != NULL ? lcm_criteria_translate(lot->criteria, text, current) : NULL;
}

char *lcm_say_pieces(uint32_t count)
{
    return g_strdup_printf(lcm_ui_plural("%u piece", "%u pieces", count), count);
}

char *lcm_say_time(const char *utc)
{
    g_autoptr(GDateTime) time = utc != NULL ? g_date_time_new_from_iso8601(utc, NULL) : NULL;
    if (time == NULL)
        return g_strdup(utc);
    g_autoptr(GDateTime) local = g_date_time_to_local(time);
    return g_date_time_format(local, "%Y-%m-%d %H:%M");
}

char *lcm_say_finding_text(const LcmFinding *finding, const LcmLot *lot)
{
    return start_sentence(lcm_finding_say(finding, lot->criteria, current), finding->text);
}

const char *lcm_say_criterion_id(const char *id)
{
    return lcm_criterion_find_own(id) == NULL ? id : NULL;
}

char *lcm_say_finding(const LcmFinding *finding, const LcmLot *lot)
{
    g_autofree char *text = lcm_say_finding_text(finding, lot);
    return lcm_join(_(lcm_class_titles[finding->defect_class]),
                    lcm_say_criterion_id(finding->criterion), text);
}

const char *lcm_say_standing(const LcmAttempt *attempt)
{
    if (attempt->exclusion == LCM_EXCLUDED_BY_REPLACEMENT)
        return _("replaced");
    return attempt->counts ? NULL : _("does not count");
}

char *lcm_say_mark(const LcmMark *mark, const LcmLot *lot)
{
    if (mark->text != NULL)
        return g_strdup(mark->text);
    if (mark->kind == LCM_MARK_CRITERION) {
        const LcmCriterion *criterion = lcm_criteria_find(lot->criteria, mark->criterion);
        return lcm_join(mark->criterion,
                        criterion != NULL ? lcm_say_criteria_text(criterion->text, lot) : NULL);
    }
    g_autofree char *kind = lcm_say_word(lcm_mark_info[mark->kind].one);
    g_autofree char *length = lcm_number_format(mark->length_nm, 0, 3);
    g_autofree char *width = lcm_number_format(mark->width_nm, 0, 3);
    g_autofree char *size = mark->band != NULL ? lcm_message_say(mark->band, current)
                                               : g_strdup_printf("%s × %s mm", length, width);
    g_autofree char *zone =
        g_strdup_printf(_("Zone %s"), lcm_zone_names[lcm_mark_zone(mark, &lot->module->glass)]);
    return lcm_join(kind, size, zone);
}

char *lcm_say_limits(const LcmLimits *limits, LcmSymbol symbol)
{
    const bool has_min = limits->min.origin != LCM_ORIGIN_NONE;
    const bool has_max = limits->max.origin != LCM_ORIGIN_NONE;
    g_autofree char *min = lcm_quantity_format(limits->min.value, symbol);
    g_autofree char *max = lcm_quantity_format(limits->max.value, symbol);
    if (has_min && has_max)
        return g_strdup_printf(_("%s to %s"), min, max);
    if (has_min)
        return g_strdup_printf(_("At least %s"), min);
    return has_max ? g_strdup_printf(_("At most %s"), max) : NULL;
}

const char *lcm_say_reading(const char *name)
{
    return _(lcm_reading_title(name));
}

char *lcm_join_parts(const char *const *parts, size_t count)
{
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < count; i++)
        if (parts[i] != NULL && *parts[i] != '\0')
            g_string_append_printf(text, "%s%s", text->len > 0 ? " · " : "", parts[i]);
    return g_string_free(text, FALSE);
}
