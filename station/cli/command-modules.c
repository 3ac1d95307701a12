/* lcmctl modules: the specs that the station knows. */
#include "station/cli/commands.h"
#include "station/cli/json.h"
#include "station/cli/table.h"
#include "station/inspection/catalog.h"

static void add_limits(JsonObject *object, const LcmModule *module)
{
    JsonArray *list = lcm_json_add_array(object, "limits");
    for (LcmReading reading = 0; reading < LCM_READING_COUNT; reading++) {
        const LcmLimits *limits = &module->limits[reading];
        const bool has_min = limits->min.origin != LCM_ORIGIN_NONE;
        const bool has_max = limits->max.origin != LCM_ORIGIN_NONE;
        if (!has_min && !has_max && limits->typical == 0)
            continue;
        JsonObject *item = lcm_json_append_object(list);
        lcm_json_set_text(item, "name", lcm_readings[reading].name);
        lcm_json_set_text(item, "unit", lcm_symbol_names[lcm_readings[reading].symbol]);
        lcm_json_set_quantity(item, "min", has_min, limits->min.value);
        lcm_json_set_text(item, "min_origin",
                          has_min ? lcm_origin_names[limits->min.origin] : NULL);
        lcm_json_set_quantity(item, "typical", limits->typical != 0, limits->typical);
        lcm_json_set_quantity(item, "max", has_max, limits->max.value);
        lcm_json_set_text(item, "max_origin",
                          has_max ? lcm_origin_names[limits->max.origin] : NULL);
    }
}

static void describe(JsonObject *object, const LcmModule *module)
{
    lcm_json_set_text(object, "part", module->part);
    lcm_json_set_text(object, "maker", module->maker);
    lcm_json_set_text(object, "revision", module->revision);
    lcm_json_set_text(object, "criteria", module->criteria);
    lcm_json_set_text(object, "file", lcm_ini_name(module->file));
    json_object_set_int_member(object, "columns", module->glass.columns);
    json_object_set_int_member(object, "rows", module->glass.rows);
    lcm_json_set_text(object, "polarity",
                      module->polarity_known != LCM_KNOWN_NOT
                          ? lcm_polarity_names[module->glass.polarity]
                          : NULL);
    lcm_json_set_text(object, "controller", module->chip->name);
    lcm_json_set_text(object, "bus", lcm_interface_names[module->form.interface]);
    lcm_json_set_text(object, "vop_source", lcm_vop_source_names[module->form.vop]);
    json_object_set_boolean_member(object, "rgb", module->form.rgb);
    json_object_set_int_member(object, "controllers", module->controllers);
    lcm_json_set_text(object, "font", module->rom_known ? lcm_rom_names[module->rom] : NULL);
    lcm_json_set_quantity(object, "vdd", true, module->drive.vdd_uv);
    lcm_json_set_quantity(object, "vop", module->drive.vop_uv > 0, module->drive.vop_uv);
    lcm_json_set_quantity(object, "backlight", module->drive.backlight_na > 0,
                          module->drive.backlight_na);
    lcm_json_set_text(object, "backlight_feed",
                      module->drive.backlight_na > 0 ? lcm_feed_names[module->drive.feed] : NULL);
    JsonArray *assumed = lcm_json_add_array(object, "assumed");
    for (uint32_t i = 0; i < module->assumptions->len; i++) {
        const LcmAssumption *each = &g_array_index(module->assumptions, LcmAssumption, i);
        JsonObject *item = lcm_json_append_object(assumed);
        lcm_json_set_text(item, "section", each->section);
        lcm_json_set_text(item, "key", each->key);
        lcm_json_set_text(item, "value", each->value);
    }
    JsonArray *pins = lcm_json_add_array(object, "pins");
    for (uint32_t pin = 0; pin < module->pin_count; pin++)
        json_array_add_string_element(pins, lcm_signal_names[module->pins[pin]]);
    add_limits(object, module);
}

static char *describe_limit(const LcmLimit *limit, LcmSymbol symbol)
{
    if (limit->origin == LCM_ORIGIN_NONE)
        return g_strdup("");
    g_autofree char *value = lcm_quantity_format(limit->value, symbol);
    return g_strdup_printf("%s (%s)", value, lcm_origin_names[limit->origin]);
}

static void print_limits(const LcmModule *module)
{
    g_autoptr(LcmTable) table = lcm_table_new("Reading\tMinimum\tTypical\tMaximum");
    for (LcmReading reading = 0; reading < LCM_READING_COUNT; reading++) {
        const LcmLimits *limits = &module->limits[reading];
        g_autofree char *typical =
            lcm_quantity_format(limits->typical, lcm_readings[reading].symbol);
        g_autofree char *min = describe_limit(&limits->min, lcm_readings[reading].symbol);
        g_autofree char *max = describe_limit(&limits->max, lcm_readings[reading].symbol);
        if (*min != '\0' || *max != '\0' || limits->typical != 0)
            lcm_table_add(table, "%s\t%s\t%s\t%s", lcm_readings[reading].name, min,
                          limits->typical != 0 ? typical : "", max);
    }
    lcm_cli_print("\n");
    lcm_table_print(table);
}

static void print_assumptions(const LcmModule *module)
{
    g_autoptr(LcmTable) table = lcm_table_new("Assumed\tValue");
    for (uint32_t i = 0; i < module->assumptions->len; i++) {
        const LcmAssumption *each = &g_array_index(module->assumptions, LcmAssumption, i);
        lcm_table_add(table, "[%s] %s\t%s", each->section, each->key, each->value);
    }
    lcm_cli_print("\n");
    lcm_table_print(table);
}

static void print_module(const LcmModule *module)
{
    static const char *const feeds[] = {"by its current", "by its voltage", "from VDD"};
    static const char *const sources[] = {"from the first good unit", "from its start-up bytes",
                                          "by its own trimmer", "set on the module", "not needed"};
    g_autofree char *vdd = lcm_quantity_format(module->drive.vdd_uv, LCM_SYMBOL_VOLT);
    g_autofree char *low = lcm_quantity_format(module->drive.vdd_low_uv, LCM_SYMBOL_VOLT);
    g_autofree char *high = lcm_quantity_format(module->drive.vdd_high_uv, LCM_SYMBOL_VOLT);
    g_autofree char *vop = lcm_quantity_format(module->drive.vop_uv, LCM_SYMBOL_VOLT);
    g_autofree char *backlight =
        lcm_quantity_format(module->drive.backlight_na, LCM_SYMBOL_MILLIAMPERE);
    g_autoptr(GString) pins = g_string_new(NULL);
    for (uint32_t pin = 0; pin < module->pin_count; pin++)
        g_string_append_printf(pins, "%s%u %s", pin > 0 ? ", " : "", pin + 1,
                               lcm_signal_names[module->pins[pin]]);
    g_autoptr(LcmTable) table = lcm_table_new(NULL);
    lcm_table_add(table, "Part\t%s %s, datasheet %s", module->maker, module->part,
                  module->revision);
    lcm_table_add(table, "Glass\t%ux%u, %s, viewed from %s", module->glass.columns,
                  module->glass.rows, module->panel, module->view_direction);
    lcm_table_add(table, "Controller\t%u x %s, font %s", module->controllers, module->chip->name,
                  module->rom_known ? lcm_rom_names[module->rom] : lcm_not_stated);
    lcm_table_add(table, "Bus\t%s%s, %s", lcm_interface_names[module->form.interface],
                  module->form.four_bit ? " with four data lines" : "",
                  module->form.readable ? "read back" : "written only");
    lcm_table_add(table, "Supply\t%s (%s to %s), Vop %s", vdd, low, high,
                  module->drive.vop_uv > 0 ? vop : sources[module->form.vop]);
    if (module->drive.backlight_na > 0)
        lcm_table_add(table, "Backlight\t%s, fed %s; colour %s", backlight,
                      feeds[module->drive.feed],
                      module->form.rgb ? "red, green and blue" : module->backlight_colour);
    lcm_table_add(table, "Pins\t%s", pins->str);
    lcm_table_add(table, "Criteria\t%s", module->criteria);
    lcm_table_add(table, "File\t%s", lcm_ini_name(module->file));
    lcm_table_print(table);
    print_limits(module);
    if (module->assumptions->len > 0)
        print_assumptions(module);
}

static LcmExit show_one(const LcmCli *cli, const char *part, GError **error)
{
    g_autoptr(LcmModule) module = lcm_catalog_module(cli->config.specs_dir, part, error);
    if (module == NULL)
        return LCM_EXIT_ERROR;
    g_autoptr(JsonObject) object = json_object_new();
    describe(object, module);
    if (cli->json)
        lcm_json_print(object);
    else
        print_module(module);
    return LCM_EXIT_OK;
}

static LcmExit run(LcmCli *cli, GError **error)
{
    if (!lcm_cli_parse(cli, NULL, 0, 1, error))
        return LCM_EXIT_ERROR;
    if (cli->words[1] != NULL)
        return show_one(cli, cli->words[1], error);
    g_autoptr(GPtrArray) modules = lcm_catalog_modules(cli->config.specs_dir, error);
    if (modules == NULL)
        return LCM_EXIT_ERROR;
    g_autoptr(JsonObject) object = json_object_new();
    JsonArray *list = lcm_json_add_array(object, "modules");
    g_autoptr(LcmTable) table = lcm_table_new("Part\tMaker\tSize\tController\tPanel");
    for (uint32_t i = 0; i < modules->len; i++) {
        const LcmModule *module = modules->pdata[i];
        describe(lcm_json_append_object(list), module);
        lcm_table_add(table, "%s\t%s\t%ux%u\t%s\t%s", module->part, module->maker,
                      module->glass.columns, module->glass.rows, module->chip->name, module->panel);
    }
    g_auto(GStrv) problems = lcm_catalog_problems(cli->config.specs_dir);
    JsonArray *unusable = lcm_json_add_array(object, "problems");
    for (size_t i = 0; problems[i] != NULL; i++) {
        json_array_add_string_element(unusable, problems[i]);
        g_printerr("%s\n", problems[i]);
    }
    if (cli->json)
        lcm_json_print(object);
    else
        lcm_table_print(table);
    return problems[0] == NULL ? LCM_EXIT_OK : LCM_EXIT_INPUT;
}

const LcmCommand lcm_command_modules = {"modules", "[PART]",
                                        "List the known modules, or show one's spec", run};
