#include "station/ui/wording.h"

#define ENGLISH_KEY "lcm-english"

static LcmLanguage current = LCM_LANGUAGE_EN;

const char *const lcm_language_titles[] = {"English", "中文"};
const char *const lcm_class_titles[] = {N_("Major"), N_("Minor")};
const char *const lcm_severity_titles[] = {N_("Normal"), N_("Tightened"), N_("Reduced")};
const char *const lcm_standard_titles[] = {"MIL-STD-105E", "ISO 2859-1"};
const char *const lcm_plan_type_titles[] = {N_("Single sampling"), N_("Double sampling"),
                                            N_("Multiple sampling"), N_("Every unit"),
                                            N_("Agreed plan")};
const char *const lcm_verdict_titles[] = {N_("PASS"), N_("FAIL"), N_("ERROR")};
const char *const lcm_attempt_titles[] = {N_("Test"), N_("After reseating"), N_("Retest"),
                                          N_("Correction")};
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

LcmLanguage lcm_ui_language_named(const char *name)
{
    return g_strcmp0(name, lcm_language_names[LCM_LANGUAGE_ZH]) == 0 ? LCM_LANGUAGE_ZH
                                                                     : LCM_LANGUAGE_EN;
}

char *lcm_say(const char *sentence)
{
    if (sentence == NULL)
        return NULL;
    g_autofree char *valid = g_utf8_make_valid(sentence, -1);
    char *text = lcm_translate_sentence(current, valid);
    /* A file's name, or any other first word that is not plain, keeps its spelling. */
    const char after = text[strspn(text, "abcdefghijklmnopqrstuvwxyz")];
    if (after == ' ' || after == ':' || after == ',' || after == '\0')
        text[0] = g_ascii_toupper(text[0]);
    return text;
}

char *lcm_say_all(const char *const *sentences)
{
    GString *text = g_string_new(NULL);
    for (size_t i = 0; sentences != NULL && sentences[i] != NULL; i++) {
        g_autofree char *line = lcm_say(sentences[i]);
        g_string_append_printf(text, "%s%s", i > 0 ? "\n" : "", line);
    }
    return g_string_free(text, FALSE);
}

const char *lcm_say_either(const char *english, const char *chinese)
{
    return current == LCM_LANGUAGE_ZH && chinese != NULL ? chinese : english;
}

char *lcm_say_time(const char *utc)
{
    g_autoptr(GDateTime) time = utc != NULL ? g_date_time_new_from_iso8601(utc, NULL) : NULL;
    if (time == NULL)
        return g_strdup(utc);
    g_autoptr(GDateTime) local = g_date_time_to_local(time);
    return g_date_time_format(local, "%Y-%m-%d %H:%M");
}

char *lcm_say_finding(const LcmFinding *finding)
{
    g_autofree char *text = lcm_say(finding->text);
    return lcm_join(_(lcm_class_titles[finding->defect_class]), finding->criterion, text);
}

char *lcm_say_mark(const LcmMark *mark, const LcmLot *lot)
{
    if (mark->kind == LCM_MARK_CRITERION) {
        const LcmCriterion *criterion = lcm_criteria_find(lot->criteria, mark->criterion);
        return lcm_join(mark->criterion, criterion != NULL
                                             ? lcm_say_either(criterion->text, criterion->text_zh)
                                             : NULL);
    }
    g_autofree char *kind = lcm_say(lcm_mark_info[mark->kind].one);
    g_autofree char *length = lcm_number_format(mark->length_nm, 0, 3);
    g_autofree char *width = lcm_number_format(mark->width_nm, 0, 3);
    g_autofree char *size = mark->band != NULL ? lcm_translate_sentence(current, mark->band)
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

static void translate_labels(GtkWidget *widget, bool adopt)
{
    if (GTK_IS_LABEL(widget)) {
        GtkLabel *label = GTK_LABEL(widget);
        if (adopt && *gtk_label_get_text(label) != '\0')
            g_object_set_data(G_OBJECT(label), ENGLISH_KEY,
                              (char *)g_intern_string(gtk_label_get_text(label)));
        const char *english = g_object_get_data(G_OBJECT(label), ENGLISH_KEY);
        if (english != NULL)
            gtk_label_set_text(label, _(english));
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        translate_labels(child, adopt);
}

void lcm_labels_adopt(GtkWidget *widget)
{
    translate_labels(widget, true);
}

void lcm_labels_translate(GtkWidget *widget)
{
    translate_labels(widget, false);
}

void lcm_label_set(GtkWidget *label, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text != NULL ? text : "", -1);
    g_object_set_data(G_OBJECT(label), ENGLISH_KEY, NULL);
    if (!g_str_equal(gtk_label_get_text(GTK_LABEL(label)), valid))
        gtk_label_set_text(GTK_LABEL(label), valid);
    gtk_widget_set_visible(label, *valid != '\0');
}

void lcm_label_take(GtkWidget *label, char *text)
{
    lcm_label_set(label, text);
    g_free(text);
}
