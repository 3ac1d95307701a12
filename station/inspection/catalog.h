/* Finds specs, criteria and profiles by name: in the plant's own folder, then the installed ones.
 *
 * The plant's folder may hold its files directly, or in modules/, criteria/ and profiles/. A file's
 * first section tells its kind. Files are read afresh on every call. */
#pragma once

#include "rules/criteria/criteria.h"
#include "rules/module/module.h"

typedef enum { LCM_FILE_MODULE, LCM_FILE_CRITERIA, LCM_FILE_PROFILE } LcmFileKind;

/* Reads the kind from the first section: [module], [criteria] or [profile]. */
bool lcm_catalog_kind(const LcmIni *file, LcmFileKind *kind, GError **error);

/* In each call `specs_dir` is the plant's folder, or NULL. */

/* Every LcmModule, by part number. The plant's file for a part hides the installed one. A broken
 * file is an error, so that no lot is judged by a spec that the plant meant to replace. */
GPtrArray *lcm_catalog_modules(const char *specs_dir, GError **error);

/* Why each spec that lcm_catalog_modules() leaves out cannot be used. */
GStrv lcm_catalog_problems(const char *specs_dir);

/* By part number or alias, or by the part number up to its first hyphen if one module has it. */
LcmModule *lcm_catalog_module(const char *specs_dir, const char *name, GError **error);

LcmCriteria *lcm_catalog_criteria(const char *specs_dir, const char *name, GError **error);

/* A module with its supplier's criteria. The caller frees both, whether it succeeds or not. */
bool lcm_catalog_part(const char *specs_dir, const char *name, LcmModule **module,
                      LcmCriteria **criteria, GError **error);

/* The file NAME.ini of that kind. A name that ends in ".ini" or has a "/" is taken as a path. */
LcmIni *lcm_catalog_file(const char *specs_dir, LcmFileKind kind, const char *name, GError **error);
