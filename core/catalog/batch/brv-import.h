#pragma once

#include "catalog/batch/brv-batch.h"
#include "format/brv-reader.h"

/* What happens to a record whose identifier is in the catalogue already. */
typedef enum
{
  BRV_EXISTING_ADD,
  BRV_EXISTING_SKIP,
  BRV_EXISTING_REPLACE
} BrvExisting;

typedef struct
{
  BrvReadOptions read;
  BrvExisting existing;
} BrvImportOptions;

/* Imports all of the files or, if it fails, nothing. The problems go to @report, and are kept in
 * the catalogue with the batch. The caller frees that; it counts this step alone. */
BrvBatch *brv_import (BrvCatalog *catalog, const char *const *paths,
                      const BrvImportOptions *options, BrvReport *report, GError **error);
