#include "catalog/brv-reindex.h"

#include "catalog/brv-catalog-private.h"
#include "catalog/index/brv-index-version.h"

gboolean
brv_catalog_has_stale_index (BrvCatalog *self)
{
  g_return_val_if_fail (self != NULL, FALSE);

  if (sqlite3_db_readonly (brv_db_get_handle (self->db), "main"))
    return FALSE;
  return !brv_index_is_current (self->index, self->db);
}

gboolean
brv_catalog_update_index (BrvCatalog *self, BrvReport *report, GError **error)
{
  g_autoptr (BrvTransaction) transaction = NULL;

  g_return_val_if_fail (self != NULL, FALSE);

  if (!brv_catalog_has_stale_index (self))
    return TRUE;
  transaction = brv_transaction_begin (self->db);
  brv_index_update (self->index, self->db, report);
  return brv_transaction_end (transaction, error);
}

gboolean
brv_catalog_rebuild_index (BrvCatalog *self, BrvReport *report, GError **error)
{
  g_autoptr (BrvTransaction) transaction = NULL;

  g_return_val_if_fail (self != NULL, FALSE);

  transaction = brv_transaction_begin (self->db);
  brv_index_rebuild (self->index, self->db, report);
  return brv_transaction_end (transaction, error);
}

char *
brv_catalog_dup_filing_language (BrvCatalog *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  return brv_index_dup_language (self->db);
}

gboolean
brv_catalog_set_filing_language (BrvCatalog *self, const char *language, BrvReport *report,
                                 GError **error)
{
  g_autoptr (BrvTransaction) transaction = NULL;

  g_return_val_if_fail (self != NULL && language != NULL, FALSE);

  if (!brv_filing_check_language (language, error))
    return FALSE;
  transaction = brv_transaction_begin (self->db);
  brv_index_put_language (self->db, language);
  brv_index_update (self->index, self->db, report);
  return brv_transaction_end (transaction, error);
}
