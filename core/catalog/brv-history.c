#include "catalog/brv-history.h"

#include "catalog/brv-catalog-private.h"

static void
free_version (gpointer data)
{
  BrvVersion *self = data;

  g_free (self->batch_title);
  g_free (self);
}

GPtrArray *
brv_history_list (BrvCatalog *catalog, gint64 record_id, GError **error)
{
  g_autoptr (GPtrArray) versions = g_ptr_array_new_with_free_func (free_version);
  /* A row of versions holds an old state, with the event that ended it and so began the next. */
  g_autoptr (BrvRows) query = brv_db_query (
      catalog->db,
      "SELECT coalesce(lead(event) OVER (ORDER BY event), 0), at, title, is_undo FROM"
      " (SELECT 0 AS event, added_at AS at, batch, 0 AS is_undo FROM records WHERE id = ?1"
      " UNION ALL SELECT id, replaced_at, batch, is_undo FROM versions WHERE record = ?1)"
      " LEFT JOIN batches ON batches.id = batch ORDER BY event DESC",
      "i", record_id);

  while (brv_db_step (catalog->db, query))
    {
      const char *title = brv_rows_get_text (query, 2);
      BrvVersion version = {
        .id = sqlite3_column_int64 (query, 0),
        .saved_at = sqlite3_column_int64 (query, 1),
        .batch_title = title[0] != 0 ? brv_printable (title, -1) : NULL,
        .is_undo = sqlite3_column_int (query, 3),
      };

      g_ptr_array_add (versions, g_memdup2 (&version, sizeof version));
    }
  return brv_db_check (catalog->db, error) ? g_steal_pointer (&versions) : NULL;
}

gboolean
brv_history_load (BrvCatalog *catalog, gint64 record_id, gint64 version_id, BrvRecord *record,
                  GError **error)
{
  BrvRows *query;

  g_return_val_if_fail (catalog != NULL && record != NULL, FALSE);

  if (version_id == 0)
    return brv_catalog_load (catalog, record_id, record, NULL, error);
  query = brv_db_query (catalog->db,
                        "SELECT " BRV_RECORD_COLUMNS " FROM versions WHERE id = ? AND record = ?",
                        "ii", version_id, record_id);
  return brv_db_load_record (catalog->db, query, record, error);
}

static GArray *
collect_bin (BrvCatalog *catalog)
{
  BrvRows *query = brv_db_query (
      catalog->db,
      "SELECT id FROM records WHERE deleted_at IS NOT NULL ORDER BY deleted_at DESC, id DESC", "");

  return brv_db_collect_ids (catalog->db, query);
}

GArray *
brv_bin_list (BrvCatalog *catalog, GError **error)
{
  g_autoptr (GArray) ids = collect_bin (catalog);

  return brv_db_check (catalog->db, error) ? g_steal_pointer (&ids) : NULL;
}

gboolean
brv_bin_empty (BrvCatalog *catalog, GError **error)
{
  g_autoptr (BrvTransaction) transaction = brv_transaction_begin (catalog->db);
  g_autoptr (GArray) ids = collect_bin (catalog);

  for (guint i = 0; i < ids->len; i++)
    brv_catalog_erase (catalog, g_array_index (ids, gint64, i));
  return brv_transaction_end (transaction, error);
}
