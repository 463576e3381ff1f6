#pragma once

#include "catalog/brv-catalog.h"
#include "format/brv-writer.h"

/* Returns FALSE to stop. */
typedef gboolean (*BrvRecordFunc) (gint64 id, const BrvRecord *record, gpointer user_data,
                                   GError **error);

/* Calls @func for each of the records in @ids, or all for NULL, as the catalogue stood at one
 * moment. Keeps the report's place and progress up to date. */
gboolean brv_catalog_for_each (BrvCatalog *catalog, const GArray *ids, BrvRecordFunc func,
                               gpointer user_data, BrvReport *report, GError **error);

/* The flavour of the first of those records; UNIMARC if there is none. */
const BrvFlavour *brv_catalog_get_flavour (BrvCatalog *catalog, const GArray *ids);

/* Writes those records and commits the output. Returns how many, or -1. */
gint64 brv_export (BrvCatalog *catalog, const GArray *ids, BrvOutput *output,
                   const BrvWriteOptions *options, BrvReport *report, GError **error);
