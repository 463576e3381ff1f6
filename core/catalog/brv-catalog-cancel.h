#pragma once

#include "catalog/brv-catalog.h"

/* Once @cancellable is cancelled, whatever is being done with the catalogue fails, a wait for
 * another writer too, and nothing more is committed. It is borrowed until it is unset with NULL. */
void brv_catalog_set_cancellable (BrvCatalog *self, GCancellable *cancellable);
