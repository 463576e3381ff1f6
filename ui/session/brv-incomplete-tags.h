/* Keeps a tag that was only half typed, such as "65 ", out of the catalogue. */

#pragma once

#include "catalog/brv-catalog.h"

/* Fails if @record, about to be saved as number @id (0 if it is new), has a tag with a blank in it.
 * One that an earlier version has too came with an import, and passes. */
gboolean brv_check_tags_are_complete (BrvCatalog *catalog, gint64 id, const BrvRecord *record,
                                      GError **error);
