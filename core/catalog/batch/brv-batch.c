#include "catalog/batch/brv-batch.h"

#include <glib/gi18n.h>

#include "catalog/brv-catalog-private.h"

void
brv_batch_free (BrvBatch *self)
{
  g_free (self->kind);
  g_free (self->title);
  g_free (self);
}

BrvBatch *
brv_batch_new (const char *kind, const char *title)
{
  BrvBatch *self;

  g_return_val_if_fail (kind != NULL && title != NULL, NULL);

  self = g_new0 (BrvBatch, 1);
  self->kind = g_strdup (kind);
  self->title = brv_printable (title, -1);
  self->made_at = brv_catalog_now ();
  return self;
}

void
brv_batch_join (BrvCatalog *catalog, BrvBatch *self, BrvTransaction *transaction)
{
  g_return_if_fail (catalog != NULL && self != NULL && transaction != NULL);

  self->id = brv_transaction_get_batch (transaction);
  if (self->id != 0)
    return;
  self->id = brv_db_run (catalog->db,
                         "INSERT INTO batches (kind, title, made_at) VALUES (?, ?, ?) RETURNING id",
                         "tti", self->kind, self->title, self->made_at);
  brv_transaction_set_batch (transaction, self->id);
}

void
brv_batch_add_counts (BrvCatalog *catalog, const BrvBatch *self)
{
  brv_db_run (catalog->db,
              "UPDATE batches SET n_added = n_added + ?, n_changed = n_changed + ?,"
              " n_skipped = n_skipped + ? WHERE id = ?",
              "iiii", self->n_added, self->n_changed, self->n_skipped, self->id);
}

GPtrArray *
brv_batch_list (BrvCatalog *catalog, GError **error)
{
  g_autoptr (GPtrArray) batches = g_ptr_array_new_with_free_func ((GDestroyNotify) brv_batch_free);
  g_autoptr (BrvRows) query = brv_db_query (
      catalog->db,
      "SELECT id, kind, title, made_at, n_added, n_changed, n_skipped,"
      " (SELECT count(*) FROM originals WHERE batch = batches.id) FROM batches WHERE NOT is_undone ORDER BY id DESC",
      "");

  while (brv_db_step (catalog->db, query))
    {
      BrvBatch batch = {
        .id = sqlite3_column_int64 (query, 0),
        .kind = g_strdup (brv_rows_get_text (query, 1)),
        .title = brv_printable (brv_rows_get_text (query, 2), -1),
        .made_at = sqlite3_column_int64 (query, 3),
        .n_added = sqlite3_column_int64 (query, 4),
        .n_changed = sqlite3_column_int64 (query, 5),
        .n_skipped = sqlite3_column_int64 (query, 6),
        .n_originals = sqlite3_column_int64 (query, 7),
      };

      g_ptr_array_add (batches, g_memdup2 (&batch, sizeof batch));
    }
  return brv_db_check (catalog->db, error) ? g_steal_pointer (&batches) : NULL;
}

char *
brv_batch_describe (const BrvBatch *self)
{
  GString *text = g_string_new (NULL);
  gulong n_added = self->n_added;
  gulong n_changed = self->n_changed;
  gulong n_skipped = self->n_skipped;

  if (g_str_equal (self->kind, BRV_BATCH_CHANGE))
    g_string_printf (text, ngettext ("%lu record changed", "%lu records changed", n_changed),
                     n_changed);
  else
    {
      g_string_printf (text, ngettext ("%lu record added", "%lu records added", n_added), n_added);
      if (n_changed > 0)
        g_string_append_printf (text, ngettext (", %lu replaced", ", %lu replaced", n_changed),
                                n_changed);
    }
  if (n_skipped > 0)
    g_string_append_printf (text, ngettext (", %lu skipped", ", %lu skipped", n_skipped),
                            n_skipped);
  return g_string_free (text, FALSE);
}

GPtrArray *
brv_batch_load_problems (BrvCatalog *catalog, const BrvBatch *self, GError **error)
{
  g_autoptr (GPtrArray) problems =
      g_ptr_array_new_with_free_func ((GDestroyNotify) brv_problem_free);
  g_autoptr (BrvRows) query = brv_db_query (
      catalog->db,
      "SELECT file, position, record, tag, subfield, severity, rule, message FROM problems WHERE batch = ? ORDER BY id",
      "i", self->id);

  while (brv_db_step (catalog->db, query))
    {
      g_autofree char *message = brv_printable (brv_rows_get_text (query, 7), -1);
      BrvProblem problem = {
        .place = { .file = (const char *) sqlite3_column_text (query, 0),
                   .record = sqlite3_column_int64 (query, 1),
                   .record_id = sqlite3_column_int64 (query, 2),
                   .subfield = brv_rows_get_text (query, 4)[0] },
        .severity = CLAMP (sqlite3_column_int (query, 5), 0, BRV_N_SEVERITIES - 1),
        .rule = brv_rows_get_text (query, 6),
        .message = message,
      };

      g_strlcpy (problem.place.tag, brv_rows_get_text (query, 3), sizeof problem.place.tag);
      g_ptr_array_add (problems, brv_problem_copy (&problem));
    }
  return brv_db_check (catalog->db, error) ? g_steal_pointer (&problems) : NULL;
}

gboolean
brv_batch_write_report (BrvCatalog *catalog, const BrvBatch *self, BrvOutput *output,
                        GError **error)
{
  g_autoptr (GPtrArray) problems = brv_batch_load_problems (catalog, self, error);
  g_autofree char *summary = brv_batch_describe (self);
  g_autoptr (GString) text = g_string_new (NULL);

  if (problems == NULL)
    return FALSE;
  g_string_printf (text, "%s: %s\n", self->title, summary);
  for (guint i = 0; i < problems->len; i++)
    {
      g_autofree char *line = brv_problem_describe (g_ptr_array_index (problems, i));

      g_string_append_printf (text, "%s\n", line);
    }
  return brv_output_write (output, brv_span_of_string (text), error)
         && brv_output_commit (output, error);
}

gboolean
brv_batch_write_originals (BrvCatalog *catalog, const BrvBatch *self, BrvOutput *output,
                           GError **error)
{
  g_autoptr (BrvRows) query = brv_db_query (
      catalog->db, "SELECT bytes FROM originals WHERE batch = ? ORDER BY id", "i", self->id);

  while (brv_db_step (catalog->db, query))
    if (!brv_output_write (output, brv_rows_get_bytes (query, 0), error))
      return FALSE;
  return brv_db_check (catalog->db, error) && brv_output_commit (output, error);
}

static void
restore_replaced (BrvCatalog *catalog, gint64 batch)
{
  g_autoptr (BrvRecord) record = brv_record_new ();
  g_autoptr (GArray) versions = brv_db_collect_ids (
      catalog->db,
      brv_db_query (catalog->db,
                    "SELECT min(id) FROM versions WHERE batch = ? GROUP BY record ORDER BY record",
                    "i", batch));
  gint64 last_version = brv_db_run (catalog->db, "SELECT max(id) FROM versions", "");

  for (guint i = 0; i < versions->len; i++)
    {
      g_autoptr (BrvRows) query = brv_db_query (
          catalog->db, "SELECT record, " BRV_RECORD_COLUMNS " FROM versions WHERE id = ?", "i",
          g_array_index (versions, gint64, i));

      if (!brv_db_step (catalog->db, query))
        return;
      brv_rows_read_record (query, 1, record);
      brv_catalog_replace (catalog, sqlite3_column_int64 (query, 0), record, batch);
    }
  brv_db_run (catalog->db, "UPDATE versions SET is_undo = 1 WHERE id > ?", "i", last_version);
}

static void
remove_added (BrvCatalog *catalog, gint64 batch)
{
  g_autoptr (GArray) ids = brv_db_collect_ids (
      catalog->db,
      brv_db_query (catalog->db, "SELECT id FROM records WHERE batch = ? ORDER BY id", "i", batch));

  for (guint i = 0; i < ids->len; i++)
    {
      gint64 id = g_array_index (ids, gint64, i);

      brv_catalog_mark_deleted (catalog, id, TRUE);
      if (brv_db_run (catalog->db,
                      "SELECT count(*) FROM versions WHERE record = ? AND batch IS NULL", "i", id)
          == 0)
        brv_catalog_erase (catalog, id);
    }
}

/* NULL, with the transaction failed, if there is none. */
static BrvBatch *
load_latest (BrvCatalog *catalog)
{
  g_autoptr (GPtrArray) batches = brv_batch_list (catalog, NULL);

  if (batches != NULL && batches->len > 0)
    return g_ptr_array_steal_index (batches, 0);
  brv_db_fail (catalog->db, g_error_new_literal (BRV_ERROR, BRV_ERROR_USAGE,
                                                 _ ("There is no import or batch change to undo")));
  return NULL;
}

static void
take_back (BrvCatalog *catalog, gint64 batch)
{
  restore_replaced (catalog, batch);
  remove_added (catalog, batch);
  brv_db_run (catalog->db, "DELETE FROM problems WHERE batch = ?", "i", batch);
  brv_db_run (catalog->db, "DELETE FROM originals WHERE batch = ?", "i", batch);
  brv_db_run (catalog->db, "UPDATE batches SET is_undone = 1 WHERE id = ?", "i", batch);
}

BrvBatch *
brv_batch_undo (BrvCatalog *catalog, GError **error)
{
  g_autoptr (BrvTransaction) transaction = NULL;
  g_autoptr (BrvBatch) self = NULL;

  g_return_val_if_fail (catalog != NULL, NULL);

  transaction = brv_catalog_begin_transaction (catalog);
  self = load_latest (catalog);
  if (self != NULL)
    take_back (catalog, self->id);

  /* If the transaction had a batch, that was the latest, and later steps cannot be part of it. */
  brv_transaction_set_batch (transaction, 0);
  return brv_transaction_end (transaction, error) ? g_steal_pointer (&self) : NULL;
}
