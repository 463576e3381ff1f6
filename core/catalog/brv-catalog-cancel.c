#include "catalog/brv-catalog-cancel.h"

#include "catalog/brv-catalog-private.h"

void
brv_catalog_set_cancellable (BrvCatalog *self, GCancellable *cancellable)
{
  brv_db_set_cancellable (self->db, cancellable);
}
