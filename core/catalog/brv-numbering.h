/* The numbers that new records are given as their 001. */

#pragma once

#include "catalog/brv-catalog.h"

/* A number for a new record's 001: one beyond @after and the catalogue's own, which no record has.
 * Another writer may get the same, so save the record with brv_catalog_save_numbered(). */
gint64 brv_catalog_get_next_number (BrvCatalog *self, gint64 after);

/* brv_catalog_save() for a record that was issued *@number, or 0. If its 001 is still that, and
 * another record has taken it meanwhile, @record and *@number get the next that is free. */
gboolean brv_catalog_save_numbered (BrvCatalog *self, gint64 *id, gint64 *revision, gint64 *number,
                                    BrvRecord *record, GError **error);
