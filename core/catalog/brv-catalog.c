#include <glib/gi18n.h>

#include "catalog/brv-catalog-private.h"

GArray *
brv_ids_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (gint64));
}

int
brv_ids_compare (gconstpointer a, gconstpointer b)
{
  return (*(const gint64 *) a > *(const gint64 *) b) - (*(const gint64 *) a < *(const gint64 *) b);
}

GArray *
brv_ids_dup_sorted (const GArray *ids)
{
  GArray *sorted = g_array_append_vals (brv_ids_new (), ids->data, ids->len);

  g_array_sort (sorted, brv_ids_compare);
  return sorted;
}

void
brv_catalog_read_row (BrvRows *query, int first_column, BrvRecord *record)
{
  const BrvFlavour *flavour = brv_flavour_find (brv_rows_get_text (query, first_column), NULL);
  BrvSpan verbatim = brv_rows_get_bytes (query, first_column + 4);

  record->flavour = flavour != NULL ? flavour : BRV_FLAVOUR (OTHER);
  record->origin = sqlite3_column_int (query, first_column + 1);
  brv_record_set_leader (record, brv_rows_get_bytes (query, first_column + 2));
  brv_record_set_data (record, brv_rows_get_bytes (query, first_column + 3));
  brv_record_take_verbatim (record,
                            verbatim.size > 0 ? g_bytes_new (verbatim.data, verbatim.size) : NULL);
}

gint64
brv_catalog_fetch (BrvCatalog *self, gint64 id, BrvRecord *record)
{
  g_autoptr (BrvRows) query = brv_db_query (
      self->db, "SELECT revision, " BRV_RECORD_COLUMNS " FROM records WHERE id = ?", "i", id);

  if (!brv_db_step (self->db, query))
    return 0;
  brv_catalog_read_row (query, 1, record);
  return sqlite3_column_int64 (query, 0);
}

gboolean
brv_catalog_load (BrvCatalog *self, gint64 id, BrvRecord *record, gint64 *out_revision,
                  GError **error)
{
  gint64 revision;

  brv_catalog_catch_up (self);
  revision = brv_catalog_fetch (self, id, record);
  if (!brv_db_check (self->db, error))
    return FALSE;
  if (revision == 0)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                 _ ("Record %lld is no longer in the catalogue"), (long long) id);
  if (out_revision != NULL)
    *out_revision = revision;
  return revision != 0;
}

gint64
brv_catalog_insert (BrvCatalog *self, const BrvRecord *record, const BrvIndexEntry *entry,
                    gint64 batch)
{
  gint64 id;

  brv_db_run (self->db,
              "INSERT INTO records (batch, added_at, " BRV_RECORD_COLUMNS
              ") VALUES (?, ?, ?, ?, ?, ?, ?)",
              "nitibbz", batch, brv_catalog_now (), BRV_RECORD_VALUES (record));
  id = sqlite3_last_insert_rowid (brv_db_get_handle (self->db));
  brv_index_add (self->index, id, entry);
  return id;
}

gboolean
brv_catalog_is_in_bin (BrvCatalog *self, gint64 id)
{
  return brv_db_run (self->db, "SELECT deleted_at IS NOT NULL FROM records WHERE id = ?", "i", id)
         != 0;
}

void
brv_catalog_replace (BrvCatalog *self, gint64 id, const BrvRecord *record, gint64 batch)
{
  g_autoptr (BrvRecord) old = brv_record_new ();

  if (brv_catalog_fetch (self, id, old) == 0)
    return;
  /* Not INSERT … SELECT, which would make FTS5 write out its buffer for every record. */
  brv_db_run (self->db,
              "INSERT INTO versions (record, batch, replaced_at, " BRV_RECORD_COLUMNS
              ") VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
              "initibbz", id, batch, brv_catalog_now (), BRV_RECORD_VALUES (old));
  brv_db_run (self->db,
              "UPDATE records SET revision = revision + 1, (" BRV_RECORD_COLUMNS
              ") = (?, ?, ?, ?, ?) WHERE id = ?",
              "tibbzi", BRV_RECORD_VALUES (record), id);
  if (brv_catalog_is_in_bin (self, id))
    return;
  brv_index_remove (self->index, id, old);
  brv_index_add (self->index, id, brv_index_get_entry (self->index, record));
}

void
brv_catalog_mark_deleted (BrvCatalog *self, gint64 id, gboolean is_deleted)
{
  g_autoptr (BrvRecord) record = brv_record_new ();

  if (brv_catalog_is_in_bin (self, id) == !!is_deleted || brv_catalog_fetch (self, id, record) == 0)
    return;
  if (is_deleted)
    brv_index_remove (self->index, id, record);
  else
    brv_index_add (self->index, id, brv_index_get_entry (self->index, record));
  brv_db_run (self->db, "UPDATE records SET deleted_at = ? WHERE id = ?", "ni",
              is_deleted ? brv_catalog_now () : 0, id);
}

gboolean
brv_catalog_finish_save (BrvCatalog *self, gint64 *id, gint64 *revision, const BrvRecord *record,
                         GError **error)
{
  g_autoptr (BrvRecord) current = brv_record_new ();
  gint64 saved_id = *id;
  gint64 saved_revision;

  saved_revision = brv_catalog_fetch (self, saved_id, current);
  if (saved_revision != 0 && saved_revision != *revision && !brv_record_equal (current, record))
    {
      brv_db_rollback (self->db);
      g_set_error (error, BRV_ERROR, BRV_ERROR_CONFLICT,
                   _ ("Record %lld was changed elsewhere while you were editing it"),
                   (long long) saved_id);
      return FALSE;
    }

  /* A record that has gone, with an import that was undone, comes back as a new one. */
  if (saved_revision == 0)
    saved_id = brv_catalog_insert (self, record, brv_index_get_entry (self->index, record), 0);
  else if (!brv_record_equal (current, record))
    brv_catalog_replace (self, saved_id, record, 0);
  brv_catalog_mark_deleted (self, saved_id, FALSE);
  saved_revision =
      brv_db_run (self->db, "SELECT revision FROM records WHERE id = ?", "i", saved_id);
  if (!brv_db_commit (self->db, error))
    return FALSE;

  *id = saved_id;
  *revision = saved_revision;
  return TRUE;
}

gboolean
brv_catalog_save (BrvCatalog *self, gint64 *id, gint64 *revision, const BrvRecord *record,
                  GError **error)
{
  brv_catalog_begin (self);
  return brv_catalog_finish_save (self, id, revision, record, error);
}

gint64
brv_catalog_get_revision (BrvCatalog *self, gint64 id)
{
  gint64 revision = brv_db_run (
      self->db, "SELECT revision FROM records WHERE id = ? AND deleted_at IS NULL", "i", id);

  return brv_db_check (self->db, NULL) ? revision : 0;
}

gboolean
brv_catalog_set_deleted (BrvCatalog *self, const GArray *ids, gboolean is_deleted, GError **error)
{
  g_autoptr (GArray) sorted = brv_ids_dup_sorted (ids);

  brv_catalog_begin (self);
  for (guint i = 0; i < sorted->len; i++)
    brv_catalog_mark_deleted (self, g_array_index (sorted, gint64, i), is_deleted);
  return brv_db_commit (self->db, error);
}

gint64
brv_catalog_count (BrvCatalog *self)
{
  gint64 count = brv_db_run (self->db, "SELECT count(*) FROM entries", "");

  return brv_db_check (self->db, NULL) ? count : 0;
}

GArray *
brv_catalog_collect_ids (BrvCatalog *self, BrvRows *query)
{
  GArray *ids = brv_ids_new ();

  while (brv_db_step (self->db, query))
    {
      gint64 id = sqlite3_column_int64 (query, 0);

      g_array_append_val (ids, id);
    }
  brv_rows_release (query);
  return ids;
}

GArray *
brv_catalog_list (BrvCatalog *self, GError **error)
{
  g_autoptr (GArray) ids = brv_catalog_collect_ids (
      self, brv_db_query (self->db, "SELECT record FROM entries ORDER BY record", ""));

  return brv_db_check (self->db, error) ? g_steal_pointer (&ids) : NULL;
}

void
brv_catalog_erase (BrvCatalog *self, gint64 id)
{
  brv_db_run (self->db, "DELETE FROM versions WHERE record = ?", "i", id);
  brv_db_run (self->db, "DELETE FROM records WHERE id = ?", "i", id);
}

gboolean
brv_catalog_load_row (BrvCatalog *self, BrvRows *query, BrvRecord *record, GError **error)
{
  gboolean is_found = brv_db_step (self->db, query);

  if (is_found)
    brv_catalog_read_row (query, 0, record);
  brv_rows_release (query);
  if (brv_db_check (self->db, error) && !is_found)
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                         _ ("It is no longer in the catalogue"));
  return is_found;
}

gint64
brv_catalog_get_generation (BrvCatalog *self)
{
  gint64 version;

  brv_catalog_catch_up (self);
  version = brv_db_run (self->db, "PRAGMA data_version", "");
  brv_db_check (self->db, NULL);

  /* Each connection counts its own versions, in 32 bits. */
  return ((gint64) self->n_reconnections << 32) + version;
}
