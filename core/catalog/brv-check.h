#pragma once

#include "catalog/brv-catalog.h"

/* The rules of the problems that a check reports, all as errors. */
#define BRV_CHECK_DATABASE "damaged-database"
#define BRV_CHECK_RECORD "damaged-record"
#define BRV_CHECK_INDEX "damaged-index" /* brv_catalog_rebuild_index() mends this. */

/* A query for the faults that one of SQLite's checks finds. Since 3.44 they also look into the
 * search index, but that can be rebuilt, and is no reason to call the database damaged. The pragma
 * gets no argument, because since 3.46 a number there is taken for a table's name. */
#define BRV_SELECT_DAMAGE(check) \
  "SELECT * FROM pragma_" check " WHERE " check " <> 'ok' AND " check " NOT LIKE '%fts5%'"

/* Verifies the database, the stored form and the index, without writing. Returns how many faults it
 * has reported, or -1 if it could not look. */
gint64 brv_catalog_check (BrvCatalog *self, BrvReport *report, GError **error);

/* Copies the catalogue as it stands at one moment, while others read and write. The copy takes its
 * name only when it is whole and on disk. */
gboolean brv_catalog_backup (BrvCatalog *self, const char *path, BrvReport *report, GError **error);
