/* Whether another library's record is in the catalogue already. */

#pragma once

#include "catalog/brv-catalog.h"

/* Whether the catalogue has a record with an ISBN of this one, or else with the same title, author
 * and year. Identifiers are no guide, since each library gives its own. */
gboolean brv_catalog_has_duplicate_of (BrvCatalog *catalog, const BrvRecord *record);
