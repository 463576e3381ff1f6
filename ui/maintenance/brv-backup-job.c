#include "maintenance/brv-backup-job.h"

#include <glib/gi18n.h>

#include "catalog/brv-catalog.h"
#include "session/brv-job-dialog.h"
#include "widgets/brv-toast.h"

static gboolean
back_up_work (BrvCatalog *catalog, gpointer path, BrvReport *report, GError **error)
{
  return brv_catalog_backup (catalog, path, report, error);
}

static void
back_up_done (gpointer owner, gpointer path, const GError *error)
{
  brv_show_toast (owner, brv_saved_toast_new (path));
}

void
brv_backup_job_run (GtkWidget *parent, BrvLibrary *library, const char *path)
{
  static const BrvJobClass job_class = {
    .work = back_up_work,
    .done = back_up_done,
    .free_data = g_free,
  };

  brv_job_dialog_run (parent, library, _ ("Backing Up"), &job_class, g_strdup (path));
}
