#include "history/brv-bin-job.h"

#include <glib/gi18n.h>

#include "session/brv-job-dialog.h"
#include "widgets/brv-toast.h"

gboolean
brv_bin_job_delete_work (BrvCatalog *catalog, gpointer ids, BrvReport *report, GError **error)
{
  return brv_catalog_set_deleted (catalog, ids, TRUE, error);
}

void
brv_bin_job_delete_done (gpointer owner, gpointer data, const GError *error)
{
  const GArray *ids = data;
  GVariant *target =
      g_variant_new_fixed_array (G_VARIANT_TYPE_INT64, ids->data, ids->len, sizeof (gint64));
  AdwToast *toast = brv_toast_new (
      ngettext ("%'u record moved to the bin", "%'u records moved to the bin", ids->len), ids->len);

  g_object_set (toast, "button-label", _ ("Undo"), "action-name", "win.undelete-records",
                "priority", ADW_TOAST_PRIORITY_HIGH, "action-target", target, NULL);
  brv_show_toast (owner, toast);
}

void
brv_bin_job_delete (GtkWidget *parent, BrvLibrary *library, GArray *ids)
{
  static const BrvJobClass job_class = {
    .writes = TRUE,
    .work = brv_bin_job_delete_work,
    .done = brv_bin_job_delete_done,
    .free_data = (GDestroyNotify) g_array_unref,
  };

  g_return_if_fail (ids != NULL);

  brv_job_dialog_run (parent, library, _ ("Bin"), &job_class, g_array_ref (ids));
}

static gboolean
restore_work (BrvCatalog *catalog, gpointer ids, BrvReport *report, GError **error)
{
  return brv_catalog_set_deleted (catalog, ids, FALSE, error);
}

void
brv_bin_job_restore (GtkWidget *parent, BrvLibrary *library, GArray *ids)
{
  static const BrvJobClass job_class = {
    .writes = TRUE,
    .work = restore_work,
    .free_data = (GDestroyNotify) g_array_unref,
  };

  g_return_if_fail (ids != NULL);

  brv_job_dialog_run (parent, library, _ ("Bin"), &job_class, g_array_ref (ids));
}
