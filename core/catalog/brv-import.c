#include "catalog/brv-import.h"

#include <glib/gi18n.h>

#include "brv-repeats.h"
#include "catalog/brv-catalog-private.h"

/* How many problems of each kind a report keeps in full. */
#define KEPT_REPEATS 1000

typedef struct
{
  BrvCatalog *catalog;
  const BrvImportOptions *options;
  BrvBatch *batch;
  BrvReport *outer;
  BrvReport report;
  BrvRepeats *repeats;
  GPtrArray *pending; /* Problems of the record that has no number in the catalogue yet. */
} Import;

static void
keep_problem_cb (const BrvProblem *problem, gpointer user_data)
{
  Import *self = user_data;

  g_ptr_array_add (self->pending, brv_problem_copy (problem));
}

static void
problem_cb (const BrvProblem *problem, gpointer user_data)
{
  Import *self = user_data;

  if (brv_repeats_admit (self->repeats, problem))
    keep_problem_cb (problem, self);
  brv_report_add_problem (self->outer, problem);
}

static void
progress_cb (double fraction, gint64 n_records, gpointer user_data)
{
  Import *self = user_data;

  brv_report_step (self->outer, fraction, n_records, NULL);
}

static void
save_problems (Import *self, gint64 id)
{
  for (guint i = 0; i < self->pending->len; i++)
    {
      const BrvProblem *problem = g_ptr_array_index (self->pending, i);
      const BrvPlace *place = &problem->place;
      g_autofree char *file = place->file != NULL ? g_path_get_basename (place->file) : NULL;
      char code[] = { place->subfield, 0 };

      brv_db_run (
          self->catalog->db,
          "INSERT INTO problems (batch, file, position, record, tag, subfield, severity, rule, message) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
          "itnnttitt", self->batch->id, file, place->record, id, place->tag, code,
          (gint64) problem->severity, problem->rule, problem->message);
    }
  g_ptr_array_set_size (self->pending, 0);
}

/* Returns the number in the catalogue of the record, or of the namesake for which it is skipped. */
static gint64
add_record (Import *self, const BrvRecord *record)
{
  const BrvIndexEntry *entry = brv_index_get_entry (self->catalog->index, record);
  gint64 id = self->options->existing != BRV_EXISTING_ADD
                  ? brv_index_find_namesake (self->catalog->index, entry)
                  : 0;

  if (id == 0)
    {
      self->batch->n_added++;
      return brv_catalog_insert (self->catalog, record, entry, self->batch->id);
    }
  if (self->options->existing == BRV_EXISTING_REPLACE)
    {
      self->batch->n_changed++;
      brv_catalog_replace (self->catalog, id, record, self->batch->id);
    }
  else
    {
      self->batch->n_skipped++;
      brv_report_add (
          &self->report, BRV_SEVERITY_NOTICE, "already-there",
          _ ("Record %lld of the catalogue has the same identifier, so this one was skipped"),
          (long long) id);
    }
  return id;
}

static gboolean
import_file (Import *self, const char *path, GError **error)
{
  g_autoptr (BrvReader) reader = brv_reader_open (path, &self->options->read, &self->report, error);
  g_autoptr (GError) read_error = NULL;
  BrvReading reading;

  if (reader == NULL)
    return FALSE;
  while (!brv_db_has_failed (self->catalog->db) && brv_reader_next (reader, &reading, &read_error))
    {
      gint64 id = reading.record != NULL ? add_record (self, reading.record) : 0;

      save_problems (self, id);
      if (reading.original.size == 0)
        continue;
      brv_db_run (self->catalog->db,
                  "INSERT INTO originals (batch, position, record, bytes) VALUES (?, ?, ?, ?)",
                  "iinb", self->batch->id, reading.number, id, reading.original);
      self->batch->n_originals++;
    }
  if (read_error == NULL)
    return brv_db_check (self->catalog->db, error);
  g_propagate_error (error, g_steal_pointer (&read_error));
  return FALSE;
}

static char *
make_title (const char *const *paths)
{
  GString *title = g_string_new (NULL);

  for (; *paths != NULL; paths++)
    {
      g_autofree char *name = g_path_get_basename (*paths);

      g_string_append_printf (title, title->len > 0 ? ", %s" : "%s",
                              g_str_equal (name, "-") ? _ ("standard input") : name);
    }
  return g_string_free (title, FALSE);
}

BrvBatch *
brv_import (BrvCatalog *catalog, const char *const *paths, const BrvImportOptions *options,
            BrvReport *report, GError **error)
{
  g_autofree char *title = make_title (paths);
  g_autoptr (BrvBatch) batch = brv_batch_begin (catalog, BRV_BATCH_IMPORT, title);
  g_autoptr (BrvRepeats) repeats = brv_repeats_new (KEPT_REPEATS);
  g_autoptr (GPtrArray) pending =
      g_ptr_array_new_with_free_func ((GDestroyNotify) brv_problem_free);
  Import self = { catalog,
                  options,
                  batch,
                  report,
                  { problem_cb, &self, progress_cb, report != NULL ? report->cancellable : NULL },
                  repeats,
                  pending };

  for (; *paths != NULL; paths++)
    if (!import_file (&self, *paths, error))
      {
        brv_db_rollback (catalog->db);
        brv_db_check (catalog->db, NULL);
        return NULL;
      }
  brv_repeats_flush (repeats, keep_problem_cb, &self);
  save_problems (&self, 0);
  return brv_batch_finish (catalog, batch, error) ? g_steal_pointer (&batch) : NULL;
}
