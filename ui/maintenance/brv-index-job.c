#include "maintenance/brv-index-job.h"

#include <glib/gi18n.h>

#include "catalog/brv-reindex.h"
#include "session/brv-job-dialog.h"

static gboolean
rebuild_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  return brv_catalog_rebuild_index (catalog, report, error);
}

void
brv_index_job_rebuild (GtkWidget *parent, BrvLibrary *library)
{
  static const BrvJobClass job_class = { .writes = TRUE, .work = rebuild_work };

  brv_job_dialog_run (parent, library, _ ("Rebuilding the Index"), &job_class, NULL);
}

static gboolean
update_index_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  return brv_catalog_update_index (catalog, report, error);
}

void
brv_index_job_update (GtkWidget *parent, BrvLibrary *library)
{
  static const BrvJobClass job_class = { .writes = TRUE, .work = update_index_work };

  if (brv_library_get_read_only_cause (library) == NULL
      && brv_catalog_has_stale_index (brv_library_get_catalog (library)))
    brv_job_dialog_run (parent, library, _ ("Rebuilding the Index"), &job_class, NULL);
}
