#pragma once

#include "catalog/brv-catalog.h"
#include "format/brv-writer.h"

/* Writes the records in @ids, or all for NULL, and commits the output, which stays the caller's.
 * Returns how many, or -1. */
gint64 brv_export (BrvCatalog *catalog, const GArray *ids, BrvOutput *output,
                   const BrvWriteOptions *options, BrvReport *report, GError **error);
