/* Making the index anew: on request, for another filing language, or because another version of
 * Breve or of ICU made it. */

#pragma once

#include "catalog/brv-catalog.h"
#include "search/brv-filing.h"

/* Searching and saving bring a stale index up to date by themselves. To show that work's progress,
 * ask after opening, and update it first. One that cannot be written is used as it is. */
gboolean brv_catalog_has_stale_index (BrvCatalog *self);
gboolean brv_catalog_update_index (BrvCatalog *self, BrvReport *report, GError **error);

gboolean brv_catalog_rebuild_index (BrvCatalog *self, BrvReport *report, GError **error);

/* The caller frees it. */
char *brv_catalog_dup_filing_language (BrvCatalog *self);

/* Files every record anew, in one transaction. */
gboolean brv_catalog_set_filing_language (BrvCatalog *self, const char *language, BrvReport *report,
                                          GError **error);
