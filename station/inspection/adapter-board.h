/* What the EEPROM of the fitted adapter board says. The module is unpowered while it is used. */
#pragma once

#include "fixtures/adapter.h"
#include "station/inspection/station.h"

typedef struct {
    LcmAdapter contents;
    GPtrArray *fits; /* each known LcmModule that can be powered through it */
} LcmAdapterBoard;

void lcm_adapter_board_free(LcmAdapterBoard *board);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcmAdapterBoard, lcm_adapter_board_free)

LcmAdapterBoard *lcm_adapter_board_read(LcmStation *station, GError **error);

/* Sets what a board for `module` should say. `vdd_max_uv` is NULL for the usual ceiling; one
 * outside the module's range fails, with a message for the caller to put a name in front of. */
bool lcm_adapter_board_plan(const LcmModule *module, uint32_t serial, const int64_t *vdd_max_uv,
                            LcmAdapter *contents, GError **error);

bool lcm_adapter_board_program(LcmStation *station, const LcmAdapter *contents, GError **error);
