/* Lets a catalogue of an older format be read as it is, or brings it up to date. */

#pragma once

#include "catalog/brv-catalog-format.h"
#include "catalog/db/brv-db.h"

/* SQL scripts, ending with NULL. The first turns format 1 into format 2, and so on. */
extern const char *const brv_migrations[BRV_CATALOG_FORMAT_VERSION];

/* Runs those of @steps that the catalogue at @path has not had, in one transaction, after copying
 * it to "NAME.format-N.breve". */
gboolean brv_migration_run (BrvDb *db, const char *path, const char *const *steps, GError **error);

/* Where brv_migrations would now put that copy, or NULL if none is due. The caller frees it. */
char *brv_migration_dup_copy_path (BrvDb *db, const char *path);

/* Makes this connection see the current format, with no change to the file. It can then read
 * records, but not write them. */
gboolean brv_migration_view_as_current (BrvDb *db, GError **error);
