#include "catalog/batch/brv-export.h"

#include "catalog/brv-catalog-private.h"

static gboolean
visit (BrvCatalog *catalog, const GArray *ids, BrvRecordFunc func, gpointer user_data,
       BrvReport *report, GError **error)
{
  g_autoptr (BrvRecord) record = brv_record_new ();

  for (guint i = 0; i < ids->len; i++)
    {
      gint64 id = g_array_index (ids, gint64, i);
      gboolean is_found = brv_catalog_fetch (catalog, id, record) != 0;

      if (brv_db_has_failed (catalog->db))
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
  return brv_db_check (catalog->db, error);
}

gboolean
brv_catalog_for_each (BrvCatalog *catalog, const GArray *ids, BrvRecordFunc func,
                      gpointer user_data, BrvReport *report, GError **error)
{
  gboolean is_outermost = sqlite3_get_autocommit (brv_db_get_handle (catalog->db));
  g_autoptr (GArray) all = NULL;
  gboolean is_done;

  if (is_outermost)
    brv_db_run (catalog->db, "BEGIN", "");
  if (ids == NULL)
    ids = all = brv_catalog_list (catalog, error);
  is_done = ids != NULL && visit (catalog, ids, func, user_data, report, error);
  if (is_outermost)
    brv_db_rollback (catalog->db);
  return is_done;
}

const BrvFlavour *
brv_catalog_get_flavour (BrvCatalog *catalog, const GArray *ids)
{
  g_autoptr (BrvRecord) record = brv_record_new ();
  gint64 id = ids != NULL && ids->len > 0
                  ? g_array_index (ids, gint64, 0)
                  : brv_db_run (catalog->db, "SELECT min(record) FROM entries", "");

  return brv_catalog_load (catalog, id, record, NULL, NULL) ? record->flavour
                                                            : BRV_FLAVOUR (UNIMARC);
}

static gboolean
write_cb (gint64 id, const BrvRecord *record, gpointer writer, GError **error)
{
  return brv_writer_add (writer, record, error);
}

gint64
brv_export (BrvCatalog *catalog, const GArray *ids, BrvOutput *output,
            const BrvWriteOptions *options, BrvReport *report, GError **error)
{
  g_autoptr (BrvWriter) writer = brv_writer_new (output, options, report, error);

  if (writer == NULL || !brv_catalog_for_each (catalog, ids, write_cb, writer, report, error)
      || !brv_writer_finish (writer, error))
    return -1;
  return brv_writer_count_records (writer);
}
