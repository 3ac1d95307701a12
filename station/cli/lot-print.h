/* Lots and plans, for programs and for people. */
#pragma once

#include "station/cli/cli.h"
#include "station/cli/json.h"
#include "station/inspection/lot.h"

void lcm_cli_json_plan(JsonObject *object, const LcmPlan *plan);
void lcm_cli_json_lot(JsonObject *object, const LcmStation *station, const LcmLot *lot);

/* As lot show does. With a NULL `lot`, which has left an error, prints nothing. */
LcmExit lcm_cli_show_lot(const LcmCli *cli, LcmStation *station, const LcmLot *lot);

/* For people: what would hold an open lot's goods, and what to do next. */
void lcm_cli_print_outlook(LcmStation *station, const LcmLot *lot);

/* Sets `lots` in `json`, and returns the same as a table. */
LcmTable *lcm_cli_list_lots(JsonObject *json, const LcmStation *station, const GPtrArray *lots);

/* On standard error. `name` may be NULL. */
void lcm_cli_warn_of_near_supplier(LcmStation *station, const char *name);

/* For people: says so if the database is for training. */
void lcm_cli_note_training(const LcmCli *cli, const LcmStation *station);

/* lcm_cli_parse() for a command whose first argument is a lot, then opens the station and finds
 * the lot. The caller frees both, whether it succeeds or not. */
LcmLot *lcm_cli_find_lot(LcmCli *cli, const GOptionEntry *entries, uint32_t arguments,
                         LcmStation **station, GError **error);
