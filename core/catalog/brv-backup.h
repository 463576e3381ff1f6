/* Copies a catalogue's file. */

#pragma once

#include "catalog/db/brv-db.h"

/* The work of brv_catalog_backup(), for @db, which is the database at @source_path. It may be of an
 * older format. @report may be NULL. */
gboolean brv_backup_write (BrvDb *db, const char *source_path, const char *path, BrvReport *report,
                           GError **error);
