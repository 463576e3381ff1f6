/* Looks for damage in a catalogue. */

#pragma once

#include "catalog/brv-catalog.h"

/* The rules of the problems that a check reports, all as errors. */
#define BRV_CHECK_DATABASE "damaged-database"
#define BRV_CHECK_RECORD "damaged-record"
#define BRV_CHECK_INDEX "damaged-index" /* brv_catalog_rebuild_index() mends this. */

/* Verifies the database, the stored form and the index, without writing. Returns how many faults it
 * has reported, or -1 if it could not look. */
gint64 brv_catalog_check (BrvCatalog *self, BrvReport *report, GError **error);
