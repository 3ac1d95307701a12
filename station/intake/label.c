#include "station/intake/label.h"

#include "textio/date.h"
#include "textio/words.h"

#include <string.h>

typedef struct {
    LcmLabel label;
    char *quantity;
} Fields;

typedef struct {
    const char *identifier;
    size_t offset;
} Field;

static const Field ecia_fields[] = {
    {"P", offsetof(Fields, label.customer_part)},
    {"1P", offsetof(Fields, label.delivery.module)},
    {"Q", offsetof(Fields, quantity)},
    {"1T", offsetof(Fields, label.delivery.code)},
    {"9D", offsetof(Fields, label.delivery.date_code)},
    {"10D", offsetof(Fields, label.delivery.date_code)},
    {"K", offsetof(Fields, label.delivery.order)},
    {"1V", offsetof(Fields, label.delivery.supplier)},
    {"6D", offsetof(Fields, label.delivery.shipped_on)},
    {NULL, 0},
};

static const Field lcsc_fields[] = {
    {"pc:", offsetof(Fields, label.customer_part)},
    {"pm:", offsetof(Fields, label.delivery.module)},
    {"qty:", offsetof(Fields, quantity)},
    {"on:", offsetof(Fields, label.delivery.order)},
    {NULL, 0},
};

static const char *const separators[][2] = {{"\x1d", "␝"}, {"\x1e", "␞"}, {"\x04", "␄"}};

/* Past a scanner's symbology prefix, such as "]d1", and old Mouser labels' extra ">". */
static const char *skip_prefix(const char *scan)
{
    scan += strspn(scan, " \r\n");
    if (scan[0] == ']' && g_ascii_isalpha(scan[1]) && g_ascii_isalnum(scan[2]))
        scan += 3;
    return scan + (*scan == '>');
}

bool lcm_label_recognise(const char *scan)
{
    const char *start = skip_prefix(scan);
    return g_str_has_prefix(start, "[)>") || (*start == '{' && strstr(start, "pm:") != NULL);
}

static bool take_field(Fields *fields, const Field *known, const char *text, GError **error)
{
    while (known->identifier != NULL && !g_str_has_prefix(text, known->identifier))
        known++;
    if (known->identifier == NULL)
        return true;
    char **field = G_STRUCT_MEMBER_P(fields, known->offset);
    g_autofree char *value = g_strstrip(g_strdup(text + strlen(known->identifier)));
    if (*value == '\0' || g_ascii_strcasecmp(value, "N/T") == 0 || g_str_equal(value, "null"))
        return true;
    if (!lcm_words_check(N_("a field of the label"), value, false, error))
        return false;
    if (*field == NULL)
        *field = g_steal_pointer(&value);
    else if (!g_str_equal(*field, value) && field != &fields->label.delivery.date_code)
        return lcm_fail(
            error, LCM_ERROR_INPUT, "label-field-twice",
            "the label gives both {first} and {second} for one field; enter the lot by hand",
            *field, value);
    return true;
}

static bool read_fields(Fields *fields, const char *text, GError **error)
{
    const bool lcsc = *text == '{';
    if (!lcsc && strchr(text, LCM_LABEL_GS) == NULL)
        return lcm_fail(error, LCM_ERROR_INPUT, "label-without-separators",
                        "the scanner dropped the label's separators, so its fields cannot be told "
                        "apart; set it to send GS, or enter the lot by hand");
    if (lcsc && strchr(text, '}') == NULL)
        return lcm_fail(error, LCM_ERROR_INPUT, "label-cut-short",
                        "the scan was cut short; scan the label again");
    g_auto(GStrv) pieces = lcm_words_split(text, lcsc ? "{,}" : "\x1d\x1e\x04");
    for (size_t i = 0; pieces[i] != NULL; i++) {
        /* Old Mouser labels have no separator between the header and the first field. */
        const char *piece =
            pieces[i] + (g_str_has_prefix(pieces[i], "[)>06") ? strlen("[)>06") : 0);
        if (!take_field(fields, lcsc ? lcsc_fields : ecia_fields, piece, error))
            return false;
    }
    return true;
}

static bool settle(Fields *fields, GError **error)
{
    LcmDelivery *delivery = &fields->label.delivery;
    guint64 quantity = 0;
    if (delivery->module == NULL && fields->label.customer_part == NULL)
        return lcm_fail(error, LCM_ERROR_INPUT, "label-without-part",
                        "the label has no part number");
    if (fields->quantity != NULL &&
        !g_ascii_string_to_unsigned(fields->quantity, 10, 0, LCM_MAX_LOT_SIZE, &quantity, NULL))
        return lcm_fail(error, LCM_ERROR_INPUT, "label-quantity-wrong",
                        "the label's quantity \"{text}\" is not a number of pieces; scan it again",
                        fields->quantity);
    delivery->quantity = (uint32_t)quantity;
    g_autofree char *shipped = g_steal_pointer(&delivery->shipped_on);
    if (shipped == NULL)
        return true;
    delivery->shipped_on = lcm_date_parse(shipped, LCM_DATES_UNKNOWN, NULL);
    return delivery->shipped_on != NULL ||
           lcm_fail(error, LCM_ERROR_INPUT, "label-date-wrong",
                    "the label's ship date \"{text}\" is not a date", shipped);
}

LcmLabel *lcm_label_parse(const char *scan, GError **error)
{
    if (strlen(scan) > LCM_LABEL_MAX_BYTES || !g_utf8_validate(scan, -1, NULL) ||
        !lcm_label_recognise(scan)) {
        lcm_fail(error, LCM_ERROR_INPUT, "label-unknown",
                 "that is not a carton label that the station can read");
        return NULL;
    }
    g_autoptr(GString) raw = g_string_new(skip_prefix(scan));
    GString *visible = g_string_new(scan);
    for (size_t i = 0; i < G_N_ELEMENTS(separators); i++) {
        g_string_replace(raw, separators[i][1], separators[i][0], 0);
        g_string_replace(visible, separators[i][0], separators[i][1], 0);
    }
    Fields fields = {.label.delivery.label = g_strchomp(g_string_free(visible, FALSE))};
    const bool ok = read_fields(&fields, raw->str, error) && settle(&fields, error);
    g_free(fields.quantity);
    g_autoptr(LcmLabel) label = g_memdup2(&fields.label, sizeof fields.label);
    return ok ? g_steal_pointer(&label) : NULL;
}

void lcm_label_free(LcmLabel *label)
{
    lcm_delivery_clear(&label->delivery);
    g_free(label->customer_part);
    g_free(label);
}

/* The supplier's number says what is in the carton, so the customer's counts only without one. */
LcmModule *lcm_label_module(const LcmLabel *label, const GPtrArray *modules)
{
    const char *part =
        label->delivery.module != NULL ? label->delivery.module : label->customer_part;
    return lcm_modules_find(modules, part);
}
