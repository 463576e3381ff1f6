#include "catalog/batch/brv-import.h"

#include <glib/gi18n.h>

#include "base/brv-repeats.h"
#include "catalog/batch/brv-intake.h"
#include "catalog/brv-catalog-private.h"
#include "search/brv-excerpt.h"

/* How many problems of each kind a report keeps in full. */
#define KEPT_REPEATS 1000

/* Past this many records, and a quarter of those there were, the orders are sorted afresh. */
#define MIN_BULK 2000

/* In records. */
#define WRITEBACK_INTERVAL 8192

typedef struct
{
  BrvCatalog *catalog;
  const BrvImportOptions *options;
  BrvBatch *batch;
  gint64 bulk;
  BrvReport report; /* These two are the reading thread's. */
  GPtrArray *noted;

  GMutex mutex; /* For what follows. */
  BrvReport *outer;
  BrvRepeats *repeats;
} Import;

/* Passes a problem on, and returns whether to keep it too. */
static gboolean
tell (Import *self, const BrvProblem *problem)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  brv_report_add_problem (self->outer, problem);
  return brv_repeats_admit (self->repeats, problem);
}

static void
note_cb (const BrvProblem *problem, gpointer user_data)
{
  g_ptr_array_add (((Import *) user_data)->noted, brv_problem_copy (problem));
}

static void
problem_cb (const BrvProblem *problem, gpointer self)
{
  if (tell (self, problem))
    note_cb (problem, self);
}

static void
progress_cb (double fraction, gint64 n_records, gpointer user_data)
{
  Import *self = user_data;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  brv_report_step (self->outer, fraction, n_records, NULL);
}

static void
save_problem (Import *self, const BrvProblem *problem, gint64 id)
{
  const BrvPlace *place = &problem->place;
  g_autofree char *file = place->file != NULL ? g_path_get_basename (place->file) : NULL;
  char code[] = { place->subfield, 0 };

  brv_db_run (
      self->catalog->db,
      "INSERT INTO problems (batch, file, position, record, tag, subfield, severity, rule, message)"
      " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
      "itnnttitt", self->batch->id, file, place->record, id, place->tag, code,
      (gint64) problem->severity, problem->rule, problem->message);
}

static void
save_problems (Import *self, const GPtrArray *problems, gint64 id)
{
  for (guint i = 0; problems != NULL && i < problems->len; i++)
    save_problem (self, g_ptr_array_index (problems, i), id);
}

static void
notice (Import *self, const BrvProblem *problem, gint64 id)
{
  if (tell (self, problem))
    save_problem (self, problem, id);
}

static void
skip (Import *self, BrvPlace place, gint64 namesake)
{
  g_autofree char *message = g_strdup_printf (
      _ ("Record %lld of the catalogue has the same identifier, so this one was skipped"),
      (long long) namesake);

  self->batch->n_skipped++;
  notice (self, &(BrvProblem){ place, BRV_SEVERITY_NOTICE, "already-there", message }, namesake);
}

static void
check_size (Import *self, const BrvRecord *record, BrvPlace place, gint64 id)
{
  int cut = brv_excerpt_find_cut (record);

  if (cut < 0)
    return;
  memcpy (place.tag, brv_record_get_tag (record, cut), 3);
  notice (
      self,
      &(BrvProblem){
          place, BRV_SEVERITY_NOTICE, "partly-searchable",
          _ ("The record is kept whole, but is so long that a search will miss some of its text") },
      id);
}

/* Returns the number in the catalogue of the record, or of the namesake for which it is skipped. */
static gint64
add_record (Import *self, const BrvArrival *arrival, const char *file)
{
  gint64 id = self->options->existing != BRV_EXISTING_ADD
                  ? brv_index_find_namesake (self->catalog->index, arrival->entry)
                  : 0;

  if (id == 0)
    {
      if (++self->batch->n_added == self->bulk)
        brv_index_drop_orders (self->catalog->index);
      if (self->batch->n_added == self->bulk && self->options->existing == BRV_EXISTING_ADD)
        brv_index_drop_identifiers (self->catalog->index);
      return brv_catalog_insert (self->catalog, arrival->record, arrival->entry, self->batch->id);
    }
  if (self->options->existing == BRV_EXISTING_SKIP)
    skip (self, (BrvPlace){ file, arrival->number }, id);
  else
    {
      self->batch->n_changed++;
      brv_catalog_replace (self->catalog, id, arrival->record, self->batch->id);
    }
  return id;
}

static void
save_arrival (Import *self, const BrvArrival *arrival, const char *file)
{
  gint64 id = arrival->record != NULL ? add_record (self, arrival, file) : 0;

  if (arrival->record != NULL)
    check_size (self, arrival->record, (BrvPlace){ file, arrival->number }, id);

  save_problems (self, arrival->problems, id);
  if (arrival->original == NULL)
    return;
  brv_db_run (self->catalog->db,
              "INSERT INTO originals (batch, position, record, bytes) VALUES (?, ?, ?, ?)", "iinb",
              self->batch->id, arrival->number, id, brv_span_of_string (arrival->original));
  self->batch->n_originals++;
}

static gboolean
import_file (Import *self, const char *path, GError **error)
{
  g_autoptr (BrvReader) reader = brv_reader_open (path, &self->options->read, &self->report, error);
  const char *file = self->report.place.file;
  const BrvArrival *arrival;
  BrvIntake *intake;

  if (reader == NULL)
    return FALSE;
  intake = brv_intake_start (reader, self->catalog->index, self->noted);
  while (!brv_db_has_failed (self->catalog->db) && (arrival = brv_intake_next (intake)) != NULL)
    {
      save_arrival (self, arrival, file);
      if (arrival->number % WRITEBACK_INTERVAL == 0)
        brv_db_start_writeback (self->catalog->db);
    }
  return brv_intake_finish (intake, error);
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
  gint64 bulk = MAX (MIN_BULK, brv_catalog_count (catalog) / 4);
  g_autoptr (BrvBatch) batch = brv_batch_begin (catalog, BRV_BATCH_IMPORT, title);
  g_autoptr (BrvRepeats) repeats = brv_repeats_new (KEPT_REPEATS);
  g_autoptr (GPtrArray) noted = g_ptr_array_new_with_free_func ((GDestroyNotify) brv_problem_free);
  Import self = { catalog,
                  options,
                  batch,
                  bulk,
                  { problem_cb, &self, progress_cb, report != NULL ? report->cancellable : NULL },
                  noted,
                  .outer = report,
                  .repeats = repeats };
  GError *failure = NULL;

  g_mutex_init (&self.mutex);
  for (; *paths != NULL && !brv_db_has_failed (catalog->db); paths++)
    if (!import_file (&self, *paths, &failure))
      brv_db_fail (catalog->db, failure);
  g_mutex_clear (&self.mutex);

  brv_repeats_flush (repeats, note_cb, &self);
  save_problems (&self, noted, 0);
  brv_index_make_orders (catalog->index);
  return brv_batch_finish (catalog, batch, error) ? g_steal_pointer (&batch) : NULL;
}
