#include "catalog/db/brv-record-table.h"

#include <glib/gi18n.h>

#include "record/brv-verbatim.h"

void
brv_rows_read_record (BrvRows *query, int first_column, BrvRecord *record)
{
  BrvSpan verbatim = brv_rows_get_bytes (query, first_column + 4);

  record->flavour = brv_flavour_for_stored_name (brv_rows_get_text (query, first_column));
  record->origin = sqlite3_column_int (query, first_column + 1);
  brv_record_set_leader (record, brv_rows_get_bytes (query, first_column + 2));
  brv_record_set_data (record, brv_rows_get_bytes (query, first_column + 3));
  if (brv_verbatim_is_sound (verbatim))
    brv_record_take_verbatim (record, g_bytes_new (verbatim.data, verbatim.size));
  else
    brv_record_take_verbatim (record, NULL);
}

gboolean
brv_db_load_record (BrvDb *db, BrvRows *query, BrvRecord *record, GError **error)
{
  gboolean is_found = brv_db_step (db, query);

  if (is_found)
    brv_rows_read_record (query, 0, record);
  brv_rows_release (query);
  if (brv_db_check (db, error) && !is_found)
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                         _ ("It is no longer in the catalogue"));
  return is_found;
}

GArray *
brv_db_collect_ids (BrvDb *db, BrvRows *query)
{
  GArray *ids = brv_ids_new ();

  while (brv_db_step (db, query))
    {
      gint64 id = sqlite3_column_int64 (query, 0);

      g_array_append_val (ids, id);
    }
  brv_rows_release (query);
  return ids;
}

gint64
brv_record_table_fetch (BrvDb *db, gint64 id, BrvRecord *record)
{
  g_autoptr (BrvRows) query = brv_db_query (
      db, "SELECT revision, " BRV_RECORD_COLUMNS " FROM records WHERE id = ?", "i", id);

  if (!brv_db_step (db, query))
    return 0;
  brv_rows_read_record (query, 1, record);
  return sqlite3_column_int64 (query, 0);
}

gboolean
brv_record_table_is_in_bin (BrvDb *db, gint64 id)
{
  return brv_db_run (db, "SELECT deleted_at IS NOT NULL FROM records WHERE id = ?", "i", id) != 0;
}

gboolean
brv_record_table_for_each (BrvDb *db, const GArray *ids, BrvRecordFunc func, gpointer user_data,
                           BrvReport *report, GError **error)
{
  g_autoptr (BrvRecord) record = brv_record_new ();

  for (guint i = 0; i < ids->len; i++)
    {
      gint64 id = g_array_index (ids, gint64, i);
      gboolean is_found = brv_record_table_fetch (db, id, record) != 0;

      if (brv_db_has_failed (db))
        break;
      brv_report_enter_record (report, id);
      if (report != NULL)
        report->place.record_id = id;
      if (is_found && !func (id, record, user_data, error))
        return FALSE;
      if (!brv_report_step (report, (double) i / ids->len, i + 1, error))
        return FALSE;
    }
  brv_report_enter_record (report, 0);
  return brv_db_check (db, error);
}
