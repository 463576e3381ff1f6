#include "catalog/batch/brv-import.h"

#include <glib/gi18n.h>

#include "base/brv-repeats.h"
#include "catalog/brv-catalog-private.h"
#include "format/brv-read-ahead.h"
#include "record/brv-transcode.h"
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
  gint64 bulk;      /* How many records are added before the orders are given up. */
  BrvReport *outer; /* The caller's. */
  BrvReport report; /* The reader's. */
  BrvRepeats *repeats;
  GPtrArray *unsaved; /* The reader's problems, until their record has a number in the catalogue. */
} Import;

/* Passes a problem on, and returns whether to keep it too. */
static gboolean
tell (Import *self, const BrvProblem *problem)
{
  brv_report_add_problem (self->outer, problem);
  return brv_repeats_admit (self->repeats, problem);
}

static void
keep_problem_cb (const BrvProblem *problem, gpointer user_data)
{
  Import *self = user_data;

  g_ptr_array_add (self->unsaved, brv_problem_copy (problem));
}

static void
problem_cb (const BrvProblem *problem, gpointer self)
{
  if (tell (self, problem))
    keep_problem_cb (problem, self);
}

static void
progress_cb (double fraction, gint64 n_records, gpointer user_data)
{
  Import *self = user_data;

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
save_unsaved_problems (Import *self, gint64 id)
{
  if (self->unsaved->len == 0)
    return;
  for (guint i = 0; i < self->unsaved->len; i++)
    save_problem (self, g_ptr_array_index (self->unsaved, i), id);
  g_ptr_array_set_size (self->unsaved, 0);
}

/* About the record in hand, which is number @id in the catalogue. @tag may be NULL. */
static void
add_notice (Import *self, gint64 id, const char *tag, const char *rule, const char *message)
{
  BrvProblem problem = {
    .place = self->report.place,
    .severity = BRV_SEVERITY_NOTICE,
    .rule = rule,
    .message = message,
  };

  if (tag != NULL)
    memcpy (problem.place.tag, tag, sizeof problem.place.tag - 1);
  if (tell (self, &problem))
    save_problem (self, &problem, id);
}

static void
skip (Import *self, gint64 namesake)
{
  g_autofree char *message = g_strdup_printf (
      _ ("Record %lld of the catalogue has the same identifier, so this one was skipped"),
      (long long) namesake);

  self->batch->n_skipped++;
  add_notice (self, namesake, NULL, "already-there", message);
}

static void
check_size (Import *self, const BrvRecord *record, gint64 id)
{
  int cut = brv_excerpt_find_cut (record);

  if (cut < 0)
    return;
  add_notice (
      self, id, brv_record_get_tag (record, cut), "partly-searchable",
      _ ("The record is kept whole, but is so long that a search will miss some of its text"));
}

static gint64
add_record (Import *self, const BrvRecord *record, const BrvIndexEntry *entry)
{
  self->batch->n_added++;
  if (self->batch->n_added == self->bulk)
    {
      brv_index_drop_orders (self->catalog->index);
      if (self->options->existing == BRV_EXISTING_ADD)
        brv_index_drop_identifiers (self->catalog->index);
    }
  return brv_catalog_insert (self->catalog, record, entry, self->batch->id);
}

/* Returns the number in the catalogue of the record, or of the namesake for which it is skipped. */
static gint64
save_record (Import *self, const BrvRecord *record, const BrvIndexEntry *entry)
{
  gint64 namesake = 0;

  if (self->options->existing != BRV_EXISTING_ADD)
    namesake = brv_index_find_namesake (self->catalog->index, entry);
  if (namesake == 0)
    return add_record (self, record, entry);

  if (self->options->existing == BRV_EXISTING_SKIP)
    skip (self, namesake);
  else
    {
      self->batch->n_changed++;
      brv_catalog_replace (self->catalog, namesake, record, self->batch->id);
    }
  return namesake;
}

static void
save_reading (Import *self, const BrvReading *reading, const BrvIndexEntry *entry)
{
  gint64 id = 0;

  if (reading->record != NULL)
    {
      id = save_record (self, reading->record, entry);
      check_size (self, reading->record, id);
    }
  save_unsaved_problems (self, id);
  if (reading->original.size == 0)
    return;
  brv_db_run (self->catalog->db,
              "INSERT INTO originals (batch, position, record, bytes) VALUES (?, ?, ?, ?)", "iinb",
              self->batch->id, reading->number, id, reading->original);
  self->batch->n_originals++;
}

/* On the reading thread, since SQLite keeps the other busy. */
static gpointer
prepare_cb (BrvRecord *record, gpointer index)
{
  BrvIndexEntry *entry = brv_index_entry_new ();

  brv_record_trim_verbatim (record);
  brv_index_fill_entry (index, record, entry);
  return entry;
}

/* A failure to read sticks to the connection too. */
static void
import_file (Import *self, const char *path)
{
  BrvDb *db = self->catalog->db;
  BrvReadAheadOptions ahead = {
    .keeps_originals = TRUE,
    .reads_far = TRUE,
    .prepare = prepare_cb,
    .free_prepared = (GDestroyNotify) brv_index_entry_free,
    .user_data = self->catalog->index,
  };
  GError *failure = NULL;
  g_autoptr (BrvReadAhead) reader =
      brv_read_ahead_open_full (path, &self->options->read, &ahead, &self->report, &failure);
  BrvReading reading;

  while (reader != NULL && !brv_db_has_failed (db)
         && brv_read_ahead_next (reader, &reading, &failure))
    {
      save_reading (self, &reading, brv_read_ahead_get_prepared (reader));
      if (reading.number % WRITEBACK_INTERVAL == 0)
        brv_db_start_writeback (db);
    }
  if (failure != NULL)
    brv_db_fail (db, failure);
}

static void
import_files (BrvCatalog *catalog, const char *const *paths, const BrvImportOptions *options,
              BrvBatch *batch, BrvReport *report)
{
  g_autoptr (BrvRepeats) repeats = brv_repeats_new (KEPT_REPEATS);
  g_autoptr (GPtrArray) unsaved =
      g_ptr_array_new_with_free_func ((GDestroyNotify) brv_problem_free);
  gint64 n_records = brv_catalog_count (catalog);
  Import self = {
    .catalog = catalog,
    .options = options,
    .batch = batch,
    .bulk = MAX (MIN_BULK, n_records / 4),
    .outer = report,
    .report = { .func = problem_cb,
                .user_data = &self,
                .progress = progress_cb,
                .cancellable = report != NULL ? report->cancellable : NULL },
    .repeats = repeats,
    .unsaved = unsaved,
  };

  for (gsize i = 0; paths[i] != NULL && !brv_db_has_failed (catalog->db); i++)
    import_file (&self, paths[i]);
  brv_repeats_flush (repeats, keep_problem_cb, &self);
  save_unsaved_problems (&self, 0);
  brv_index_make_orders (catalog->index);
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
  g_autoptr (BrvTransaction) transaction = NULL;
  g_autoptr (BrvBatch) batch = NULL;
  g_autofree char *title = NULL;

  g_return_val_if_fail (catalog != NULL && paths != NULL && options != NULL, NULL);

  title = make_title (paths);
  batch = brv_batch_new (BRV_BATCH_IMPORT, title);
  transaction = brv_catalog_begin_transaction (catalog);
  brv_batch_join (catalog, batch, transaction);
  import_files (catalog, paths, options, batch, report);
  brv_batch_add_counts (catalog, batch);
  return brv_transaction_end (transaction, error) ? g_steal_pointer (&batch) : NULL;
}
