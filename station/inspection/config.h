/* The settings that both programs share: from options, then lcm-station/station.ini in the XDG
 * configuration folders, then defaults. */
#pragma once

#include "textio/error.h"

typedef struct {
    char *database; /* NULL: training.db or production.db in the data folder, as the fixture is */
    char *specs_dir;
    char *fixture;
    char *operator_name;
    char *station_name;
    char *company;  /* printed on reports, or NULL */
    char *language; /* one of lcm_language_names() */
    char *frames;   /* where to keep the frames of units that do not pass, or NULL */
    char *paper;    /* "a4" or "letter" */
} LcmConfig;

/* Adds --db, --specs and --fixture, which set the fields of `config`. */
void lcm_config_add_options(LcmConfig *config, GOptionGroup *group);

/* Fills the fields that are still NULL. */
bool lcm_config_complete(LcmConfig *config, GError **error);

void lcm_config_copy(LcmConfig *copy, const LcmConfig *config);
void lcm_config_clear(LcmConfig *config);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LcmConfig, lcm_config_clear)

/* Adopts the user's locale, but always with UTF-8 text and decimal points. Call first in main(). */
void lcm_config_set_locale(void);
