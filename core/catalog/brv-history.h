/* What a catalogue remembers: every saved version of a record, and the records in the bin. */

#pragma once

#include "catalog/brv-catalog.h"

typedef struct
{
  gint64 id;         /* 0 for the record as it now stands. */
  gint64 saved_at;   /* Seconds since 1970. */
  char *batch_title; /* The import or batch change that made it; NULL for the user's own edit. */
  gboolean is_undo;  /* It was made by undoing that batch. */
} BrvVersion;

/* A new array that owns its BrvVersion, the present one first. To restore one, load it and save it.
 */
GPtrArray *brv_history_list (BrvCatalog *catalog, gint64 record_id, GError **error);
gboolean brv_history_load (BrvCatalog *catalog, gint64 record_id, gint64 version_id,
                           BrvRecord *record, GError **error);

/* A new array of the numbers of the deleted records, the last deleted first. They can be loaded. */
GArray *brv_bin_list (BrvCatalog *catalog, GError **error);

/* Removes them for good, with their history. */
gboolean brv_bin_empty (BrvCatalog *catalog, GError **error);
