/* Every command, in the order of the help. Each is defined in the file of its topic. */
#pragma once

#include "station/cli/cli.h"

/* clang-format off */
#define LCM_COMMANDS(X)                                                                            \
    /* Lots */                                                                                     \
    X(plan)                                                                                        \
    X(judge)                                                                                       \
    X(criteria)                                                                                    \
    X(lot_open)                                                                                    \
    X(lot_picks)                                                                                   \
    X(lot_check)                                                                                   \
    X(lot_inspect)                                                                                 \
    X(lot_retest)                                                                                  \
    X(lot_correct)                                                                                 \
    X(lot_replace)                                                                                 \
    X(lot_amend)                                                                                   \
    X(lot_article)                                                                                 \
    X(lot_close)                                                                                   \
    X(lot_dispose)                                                                                 \
    X(lot_result)                                                                                  \
    X(lot_void)                                                                                    \
    X(lot_show)                                                                                    \
    X(lot_units)                                                                                   \
    X(lot_list)                                                                                    \
                                                                                                   \
    /* Modules and the fixture */                                                                  \
    X(test)                                                                                        \
    X(faults)                                                                                      \
    X(modules)                                                                                     \
    X(check)                                                                                       \
    X(doctor)                                                                                      \
    X(calibrate)                                                                                   \
    X(adapter_show)                                                                                \
    X(adapter_program)                                                                             \
                                                                                                   \
    /* The camera */                                                                               \
    X(camera)                                                                                      \
    X(look)                                                                                        \
    X(dots)                                                                                        \
    X(sample_teach)                                                                                \
    X(sample_show)                                                                                 \
                                                                                                   \
    /* The records */                                                                              \
    X(import)                                                                                      \
    X(report)                                                                                      \
    X(scorecard)                                                                                   \
    X(supplier_list)                                                                               \
    X(supplier_alias)                                                                              \
    X(supplier_switch)                                                                             \
    X(people_list)                                                                                 \
    X(people_add)                                                                                  \
    X(people_remove)                                                                               \
    X(people_pin)                                                                                  \
    X(verify)                                                                                      \
    X(backup)                                                                                      \
    X(restore)
/* clang-format on */

#define LCM_DECLARE_COMMAND(name) extern const LcmCommand lcm_command_##name;
LCM_COMMANDS(LCM_DECLARE_COMMAND)
