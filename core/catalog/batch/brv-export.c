#include "catalog/batch/brv-export.h"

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

  if (writer == NULL)
    return -1;
  if (!brv_catalog_for_each (catalog, ids, write_cb, writer, report, error))
    return -1;
  if (!brv_writer_finish (writer, error))
    return -1;
  return brv_writer_count_records (writer);
}
