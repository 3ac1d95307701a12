/* A unit's result, for programs and for people. */
#pragma once

#include "rules/verdict/result.h"
#include "station/cli/cli.h"
#include "station/cli/json.h"

/* From an array of LcmFinding, or NULL for none. */
void lcm_cli_json_findings(JsonObject *object, const char *key, const GPtrArray *findings);

/* Sets `verdict`, `error`, `seconds`, `findings`, `found_before_error`, `measurements`, `checks`
 * and, after a reseat, `before_reseat`. */
void lcm_cli_json_result(JsonObject *object, const LcmResult *result);

void lcm_cli_print_findings(const GPtrArray *findings);

/* The same for a result, which says so if they came before an error. */
void lcm_cli_print_own_findings(const LcmResult *result);

/* Tables of its checks, readings and findings, and then its verdict. */
void lcm_cli_print_result(const LcmResult *result, bool is_timed);

LcmExit lcm_cli_verdict_status(LcmVerdict verdict);

/* Writes nothing unless there is both a path and something to put there. */
bool lcm_cli_save(const char *path, GBytes *bytes, GError **error);

/* An array of LcmMark, which may be NULL, in mm. A size that was too small to measure is null. */
void lcm_cli_json_marks(JsonObject *object, const char *key, const GArray *marks);
