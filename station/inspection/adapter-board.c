#include "station/inspection/adapter-board.h"

#include "station/inspection/catalog.h"
#include "station/inspection/private.h"
#include "station/sequence/adapters.h"

void lcm_adapter_board_free(LcmAdapterBoard *board)
{
    g_ptr_array_unref(board->fits);
    g_free(board);
}

LcmAdapterBoard *lcm_adapter_board_read(LcmStation *station, GError **error)
{
    LcmTester *tester = lcm_station_tester(station, error);
    LcmAdapter contents;
    if (tester == NULL || !lcm_tester_read_adapter(tester, &contents, error))
        return NULL;
    GPtrArray *fits = lcm_catalog_modules(station->config.specs_dir, error);
    if (fits == NULL)
        return NULL;
    for (uint32_t i = fits->len; i-- > 0;)
        if (!lcm_adapter_check(&contents, fits->pdata[i], NULL))
            g_ptr_array_remove_index(fits, i);
    LcmAdapterBoard *board = g_new(LcmAdapterBoard, 1);
    *board = (LcmAdapterBoard){contents, fits};
    return board;
}

bool lcm_adapter_board_plan(const LcmModule *module, uint32_t serial, const int64_t *vdd_max_uv,
                            LcmAdapter *contents, GError **error)
{
    *contents = lcm_adapter_for(module, serial);
    if (vdd_max_uv == NULL)
        return true;
    contents->vdd_uv = *vdd_max_uv;
    g_autofree char *least = lcm_quantity_format(module->drive.vdd_uv, LCM_SYMBOL_VOLT);
    g_autofree char *most = lcm_quantity_format(module->drive.vdd_high_uv, LCM_SYMBOL_VOLT);
    return (*vdd_max_uv >= module->drive.vdd_uv && *vdd_max_uv <= module->drive.vdd_high_uv) ||
           lcm_fail_english(error, LCM_ERROR_INPUT, "must be from %s to %s for %s", least, most,
                            module->part);
}

bool lcm_adapter_board_program(LcmStation *station, const LcmAdapter *contents, GError **error)
{
    LcmTester *tester = lcm_station_tester(station, error);
    return tester != NULL && lcm_tester_program_adapter(tester, contents, error);
}
