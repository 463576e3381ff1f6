#include "catalog/brv-check.h"

#include <glib/gi18n.h>

#include "catalog/brv-catalog-private.h"
#include "catalog/index/brv-index-version.h"
#include "charset/brv-iso2022-reader.h"
#include "charset/brv-stored.h"

/* FTS5 cuts very long terms short. */
#define MAX_DIGESTED_SIZE 256

/* 2⁶⁴ divided by the golden ratio, which spreads bits well. */
#define HASH_MULTIPLIER G_GUINT64_CONSTANT (0x9E3779B97F4A7C15)

/* A field's tag and terminator, in bytes. */
#define FIELD_OVERHEAD 4

typedef struct
{
  BrvCatalog *catalog;
  BrvReport *report;
  gint64 n_faults;
  gboolean has_current_index; /* Another version's is no fault, but cannot be compared. */
  gint64 n_indexed;
  guint64 digest; /* Of every term with its record, column and position, in any order. */
} Check;

static void
add_fault (Check *self, const char *rule, const char *message)
{
  /* What only looks like damage ends the check with an error of its own. */
  if (brv_db_was_overwritten (self->catalog->db))
    return;
  self->n_faults++;
  brv_report_add (self->report, BRV_SEVERITY_ERROR, rule, "%s", message);
}

/* Damage that stops SQLite is a finding too. */
static gboolean
report_failure (Check *self, const char *rule, GError **error)
{
  GError *failure = NULL;

  if (brv_db_check (self->catalog->db, &failure))
    return TRUE;
  if (failure->domain != BRV_ERROR)
    {
      g_propagate_error (error, failure);
      return FALSE;
    }
  add_fault (self, rule, failure->message);
  g_error_free (failure);
  return TRUE;
}

static void
check_pages (Check *self)
{
  g_autoptr (BrvRows) rows =
      brv_db_query (self->catalog->db, BRV_SELECT_DAMAGE ("integrity_check") " LIMIT 20", "");

  while (brv_db_step (self->catalog->db, rows))
    {
      g_autofree char *message =
          g_strdup_printf (_ ("The database is damaged: %s"), brv_rows_get_text (rows, 0));

      add_fault (self, BRV_CHECK_DATABASE, g_strdelimit (message, "\n", ' '));
    }
}

/* Any ISO 5426 bytes may be stored. Escapes must be sound, and be undone by the end. */
static gboolean
is_stored_form (BrvSpan value)
{
  BrvIso2022Reader reader;
  BrvLetter letter;

  if (brv_span_is_plain (value))
    return brv_span_find (value, BRV_RECORD_TERMINATOR) == value.size;
  brv_stored_reader_init (&reader, value);
  while (brv_iso2022_reader_take_letter (&reader, &letter))
    ;
  return reader.n_replaced == 0 && !reader.is_in_run && reader.designations.g[1] == BRV_SET_ISO5426;
}

static void
check_field (Check *self, BrvField field)
{
  BrvSubfield subfield = { .value = field.head };

  brv_report_enter_field (self->report, field.tag);
  do
    {
      brv_report_enter_subfield (self->report, subfield.code);
      if (!is_stored_form (subfield.value))
        add_fault (self, BRV_CHECK_RECORD, _ ("The text is not in the stored form"));
    }
  while (brv_field_take_subfield (&field, &subfield));
  brv_report_enter_field (self->report, NULL);
}

static gboolean
is_whole (BrvCatalog *catalog, gint64 id, const BrvRecord *record)
{
  gsize size = 0;

  for (guint i = 0; i < record->n_fields; i++)
    size += brv_record_get_contents (record, i).size + FIELD_OVERHEAD;
  return size == record->data->len && !record->flavour->is_unknown
         && brv_db_run (catalog->db, "SELECT flavour = ? AND leader = ? FROM records WHERE id = ?",
                        "tbi", record->flavour->name, brv_span_of_text (record->leader), id);
}

static guint64
digest_term (BrvSpan term, gint64 id, guint8 column_initial, gint64 position)
{
  guint64 digest = ((guint64) id << 32) + ((guint64) position << 8) + column_initial;

  for (gsize i = 0; i < MIN (term.size, MAX_DIGESTED_SIZE); i++)
    {
      digest = (digest ^ term.data[i]) * HASH_MULTIPLIER;
      digest ^= digest >> 29;
    }
  return digest;
}

static void
check_entry (Check *self, gint64 id, const BrvRecord *record)
{
  const BrvIndexEntry *entry = brv_index_get_entry (self->catalog->index, record);

  self->n_indexed++;
  if (!brv_index_holds (self->catalog->index, id, entry))
    add_fault (self, BRV_CHECK_INDEX, _ ("The index does not agree with the records; rebuild it"));
  for (BrvColumn column = 0; column < BRV_N_COLUMNS; column++)
    {
      BrvSpan rest = brv_span_from (brv_span_of_string (entry->terms->columns[column]), 1);

      for (gint64 position = 0; rest.size > 0; position++)
        self->digest +=
            digest_term (brv_span_cut (&rest, ' '), id, brv_column_names[column][0], position);
    }
}

static gboolean
check_record_cb (gint64 id, const BrvRecord *record, gpointer user_data, GError **error)
{
  Check *self = user_data;

  if (!is_whole (self->catalog, id, record))
    add_fault (self, BRV_CHECK_RECORD,
               _ ("The record’s leader, flavour or list of fields is damaged"));
  for (guint i = 0; i < record->n_fields; i++)
    check_field (self, brv_record_get_field (record, i));
  if (self->has_current_index && !brv_record_table_is_in_bin (self->catalog->db, id))
    check_entry (self, id, record);
  if (brv_db_has_failed (self->catalog->db))
    self->has_current_index = FALSE;
  return report_failure (self, BRV_CHECK_INDEX, error);
}

static void
check_records (Check *self)
{
  g_autoptr (GArray) ids = brv_db_collect_ids (
      self->catalog->db,
      brv_db_query (self->catalog->db, "SELECT id FROM records ORDER BY id", ""));
  GError *failure = NULL;

  self->has_current_index = brv_index_is_current (self->catalog->index, self->catalog->db);
  if (!brv_catalog_for_each (self->catalog, ids, check_record_cb, self, self->report, &failure))
    brv_db_fail (self->catalog->db, failure);
}

static void
check_terms (Check *self)
{
  BrvDb *db = self->catalog->db;
  g_autoptr (BrvRows) rows =
      brv_db_query (db, "SELECT term, doc, col, offset FROM occurrences", "");

  while (brv_db_step (db, rows))
    self->digest -= digest_term (brv_rows_get_bytes (rows, 0), sqlite3_column_int64 (rows, 1),
                                 brv_rows_get_text (rows, 2)[0], sqlite3_column_int64 (rows, 3));
  if ((self->digest != 0 || brv_db_run (db, "SELECT count(*) FROM entries", "") != self->n_indexed)
      && !brv_db_has_failed (db))
    add_fault (self, BRV_CHECK_INDEX, _ ("The index does not agree with the records; rebuild it"));
}

/* Each stage relies on those before it. */
static gboolean
run_stages (Check *self, GError **error)
{
  static const struct
  {
    void (*run) (Check *self);
    const char *rule;
  } stages[] = {
    { .run = check_pages, .rule = BRV_CHECK_DATABASE },
    { .run = check_records, .rule = BRV_CHECK_DATABASE },
    { .run = check_terms, .rule = BRV_CHECK_INDEX },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (stages) && self->n_faults == 0 && self->has_current_index;
       i++)
    {
      stages[i].run (self);
      if (!report_failure (self, stages[i].rule, error))
        return FALSE;
    }
  return TRUE;
}

gint64
brv_catalog_check (BrvCatalog *self, BrvReport *report, GError **error)
{
  Check check = { .catalog = self, .report = report, .has_current_index = TRUE };
  g_autoptr (BrvTransaction) transaction = NULL;
  gboolean has_looked;

  g_return_val_if_fail (self != NULL, -1);

  transaction =
      brv_transaction_begin_reading (self->db, report != NULL ? report->cancellable : NULL);
  has_looked = run_stages (&check, error);
  brv_transaction_end (transaction, NULL);
  return has_looked ? check.n_faults : -1;
}
