#include "catalog/brv-catalog-private.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "catalog/brv-backup.h"
#include "catalog/db/brv-setting-table.h"
#include "catalog/index/brv-index-version.h"

BrvCatalog *
brv_catalog_open (const char *path, BrvOpenMode mode, GError **error)
{
  BrvCatalog *self;
  gboolean is_new;
  BrvDb *db;

  g_return_val_if_fail (path != NULL, NULL);

  is_new = !g_file_test (path, G_FILE_TEST_EXISTS);
  db = brv_catalog_file_open (path, mode, error);
  if (db == NULL)
    return NULL;

  self = g_new0 (BrvCatalog, 1);
  self->path = g_strdup (path);
  self->db = db;
  self->index = brv_index_new (db);
  self->is_new = is_new;
  return self;
}

void
brv_catalog_close (BrvCatalog *self)
{
  g_return_if_fail (self != NULL);

  brv_index_free (self->index);
  brv_db_close (self->db);
  g_free (self->path);
  g_free (self);
}

static gboolean
is_surely_empty (BrvCatalog *self)
{
  gboolean has_records = brv_db_run (self->db, "SELECT 1 FROM records LIMIT 1", "") != 0;

  return !has_records && !brv_db_has_failed (self->db);
}

void
brv_catalog_abandon (BrvCatalog *self)
{
  g_autofree char *unwanted_path = NULL;

  g_return_if_fail (self != NULL);

  if (self->is_new && is_surely_empty (self))
    unwanted_path = g_strdup (self->path);
  brv_catalog_close (self);
  if (unwanted_path != NULL)
    g_unlink (unwanted_path);
}

void
brv_catalog_set_cancellable (BrvCatalog *self, GCancellable *cancellable)
{
  g_return_if_fail (self != NULL);

  brv_db_set_cancellable (self->db, cancellable);
}

/* A reader without write access sees the file as it was opened. Outside a transaction, this
 * connects it anew if the catalogue has changed since. No query may be under way. */
static void
catch_up (BrvCatalog *self)
{
  BrvDb *db;

  if (brv_db_is_in_transaction (self->db) || !brv_db_is_outdated (self->db))
    return;
  db = brv_catalog_file_open (self->path, BRV_OPEN_READ, NULL);
  if (db == NULL)
    return;

  brv_index_free (self->index);
  brv_db_close (self->db);
  self->db = db;
  self->index = brv_index_new (db);
  self->is_new = FALSE;
  self->n_reconnections++;
}

gboolean
brv_catalog_load (BrvCatalog *self, gint64 id, BrvRecord *record, gint64 *out_revision,
                  GError **error)
{
  gint64 revision;

  g_return_val_if_fail (self != NULL && record != NULL, FALSE);

  catch_up (self);
  revision = brv_record_table_fetch (self->db, id, record);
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

void
brv_catalog_replace (BrvCatalog *self, gint64 id, const BrvRecord *record, gint64 batch)
{
  g_autoptr (BrvRecord) old = brv_record_new ();

  if (brv_record_table_fetch (self->db, id, old) == 0)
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
  if (brv_record_table_is_in_bin (self->db, id))
    return;
  brv_index_remove (self->index, id, old);
  brv_index_add (self->index, id, brv_index_get_entry (self->index, record));
}

void
brv_catalog_mark_deleted (BrvCatalog *self, gint64 id, gboolean is_deleted)
{
  g_autoptr (BrvRecord) record = brv_record_new ();

  if (brv_record_table_is_in_bin (self->db, id) == !!is_deleted
      || brv_record_table_fetch (self->db, id, record) == 0)
    return;
  if (is_deleted)
    brv_index_remove (self->index, id, record);
  else
    brv_index_add (self->index, id, brv_index_get_entry (self->index, record));
  brv_db_run (self->db, "UPDATE records SET deleted_at = ? WHERE id = ?", "ni",
              is_deleted ? brv_catalog_now () : 0, id);
}

void
brv_catalog_erase (BrvCatalog *self, gint64 id)
{
  brv_db_run (self->db, "DELETE FROM versions WHERE record = ?", "i", id);
  brv_db_run (self->db, "DELETE FROM records WHERE id = ?", "i", id);
}

BrvTransaction *
brv_catalog_begin_transaction (BrvCatalog *self)
{
  BrvTransaction *transaction;

  g_return_val_if_fail (self != NULL, NULL);

  transaction = brv_transaction_begin (self->db);
  brv_index_update (self->index, self->db, NULL);
  return transaction;
}

static void
count_in_batch (BrvCatalog *self, gint64 batch, gint64 n_added, gint64 n_changed)
{
  if (batch != 0)
    brv_db_run (self->db,
                "UPDATE batches SET n_added = n_added + ?, n_changed = n_changed + ? WHERE id = ?",
                "iii", n_added, n_changed, batch);
}

/* Returns the number that the record has then. */
static gint64
store (BrvCatalog *self, gint64 id, gint64 revision, const BrvRecord *record, gint64 batch)
{
  g_autoptr (BrvRecord) current = brv_record_new ();
  gint64 current_revision = brv_record_table_fetch (self->db, id, current);

  /* A record that has gone, with an import that was undone, comes back as a new one. */
  if (current_revision == 0)
    {
      count_in_batch (self, batch, 1, 0);
      return brv_catalog_insert (self, record, brv_index_get_entry (self->index, record), batch);
    }
  if (brv_record_equal (current, record))
    return id;
  if (current_revision != revision)
    {
      brv_db_fail (self->db,
                   g_error_new (BRV_ERROR, BRV_ERROR_CONFLICT,
                                _ ("Record %lld was changed elsewhere while you were editing it"),
                                (long long) id));
      return id;
    }
  count_in_batch (self, batch, 0, 1);
  brv_catalog_replace (self, id, record, batch);
  return id;
}

gboolean
brv_catalog_save (BrvCatalog *self, gint64 *id, gint64 *revision, const BrvRecord *record,
                  GError **error)
{
  g_autoptr (BrvTransaction) transaction = NULL;
  gint64 saved_id;
  gint64 saved_revision;

  g_return_val_if_fail (self != NULL && record != NULL, FALSE);
  g_return_val_if_fail (id != NULL && revision != NULL, FALSE);

  transaction = brv_catalog_begin_transaction (self);
  saved_id = store (self, *id, *revision, record, brv_transaction_get_batch (transaction));
  brv_catalog_mark_deleted (self, saved_id, FALSE);
  saved_revision =
      brv_db_run (self->db, "SELECT revision FROM records WHERE id = ?", "i", saved_id);
  if (!brv_transaction_end (transaction, error))
    return FALSE;

  *id = saved_id;
  *revision = saved_revision;
  return TRUE;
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
  g_autoptr (BrvTransaction) transaction = NULL;
  g_autoptr (GArray) sorted = NULL;

  g_return_val_if_fail (self != NULL && ids != NULL, FALSE);

  sorted = brv_ids_dup_sorted (ids);
  transaction = brv_catalog_begin_transaction (self);
  for (guint i = 0; i < sorted->len; i++)
    brv_catalog_mark_deleted (self, g_array_index (sorted, gint64, i), is_deleted);
  return brv_transaction_end (transaction, error);
}

gint64
brv_catalog_count (BrvCatalog *self)
{
  gint64 count = brv_db_run (self->db, "SELECT count(*) FROM entries", "");

  return brv_db_check (self->db, NULL) ? count : 0;
}

GArray *
brv_catalog_list (BrvCatalog *self, GError **error)
{
  g_autoptr (GArray) ids = brv_db_collect_ids (
      self->db, brv_db_query (self->db, "SELECT record FROM entries ORDER BY record", ""));

  return brv_db_check (self->db, error) ? g_steal_pointer (&ids) : NULL;
}

gint64
brv_catalog_get_generation (BrvCatalog *self)
{
  gint64 version;

  g_return_val_if_fail (self != NULL, 0);

  catch_up (self);
  version = brv_db_run (self->db, "PRAGMA data_version", "");
  brv_db_check (self->db, NULL);

  /* Each connection counts its own versions, in 32 bits. */
  return ((gint64) self->n_reconnections << 32) + version;
}

gboolean
brv_catalog_for_each (BrvCatalog *self, const GArray *ids, BrvRecordFunc func, gpointer user_data,
                      BrvReport *report, GError **error)
{
  g_autoptr (BrvTransaction) transaction = NULL;
  g_autoptr (GArray) all = NULL;

  g_return_val_if_fail (self != NULL && func != NULL, FALSE);

  transaction = brv_transaction_begin_reading (self->db, NULL);
  if (ids == NULL)
    {
      all = brv_catalog_list (self, error);
      if (all == NULL)
        return FALSE;
      ids = all;
    }
  if (!brv_record_table_for_each (self->db, ids, func, user_data, report, error))
    return FALSE;
  return brv_transaction_end (transaction, error);
}

const BrvFlavour *
brv_catalog_get_flavour (BrvCatalog *self, const GArray *ids)
{
  g_autoptr (BrvRecord) record = brv_record_new ();
  gint64 id = ids != NULL && ids->len > 0
                  ? g_array_index (ids, gint64, 0)
                  : brv_db_run (self->db, "SELECT min(record) FROM entries", "");

  return brv_catalog_load (self, id, record, NULL, NULL) ? record->flavour
                                                         : brv_flavour_get_default ();
}

char *
brv_catalog_dup_setting (BrvCatalog *self, const char *name)
{
  g_return_val_if_fail (self != NULL && name != NULL, NULL);

  return brv_setting_table_dup (self->db, name);
}

gboolean
brv_catalog_set_setting (BrvCatalog *self, const char *name, const char *value, GError **error)
{
  g_autoptr (BrvTransaction) transaction = NULL;

  g_return_val_if_fail (self != NULL && name != NULL, FALSE);

  transaction = brv_transaction_begin (self->db);
  brv_setting_table_put (self->db, name, value);
  return brv_transaction_end (transaction, error);
}

gboolean
brv_catalog_backup (BrvCatalog *self, const char *path, BrvReport *report, GError **error)
{
  g_return_val_if_fail (self != NULL && path != NULL, FALSE);

  return brv_backup_write (self->db, self->path, path, report, error);
}
