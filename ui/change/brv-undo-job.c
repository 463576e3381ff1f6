#include "change/brv-undo-job.h"

#include <glib/gi18n.h>

#include "catalog/batch/brv-batch.h"
#include "session/brv-job-dialog.h"
#include "widgets/brv-toast.h"

typedef struct
{
  gint64 batch_id;
  BrvBatch *undone;
} Undo;

static gboolean
undo_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  Undo *job = data;
  g_autoptr (GPtrArray) batches = brv_batch_list (catalog, error);

  if (batches == NULL)
    return FALSE;
  if (batches->len == 0 || ((BrvBatch *) batches->pdata[0])->id != job->batch_id)
    {
      g_set_error_literal (error, BRV_ERROR, BRV_ERROR_CONFLICT,
                           _ ("That is no longer the latest import or batch change"));
      return FALSE;
    }
  job->undone = brv_batch_undo (catalog, error);
  return job->undone != NULL;
}

static void
undo_done (gpointer owner, gpointer data, const GError *error)
{
  Undo *job = data;
  g_autofree char *summary = brv_batch_describe (job->undone);

  brv_show_toast (owner, brv_toast_new (_ ("Undone: %s"), summary));
}

static void
undo_free (gpointer data)
{
  Undo *job = data;

  g_clear_pointer (&job->undone, brv_batch_free);
  g_free (job);
}

void
brv_undo_job_run (GtkWidget *parent, BrvLibrary *library, gint64 batch_id)
{
  static const BrvJobClass job_class = {
    .writes = TRUE,
    .is_batch = TRUE,
    .work = undo_work,
    .done = undo_done,
    .free_data = undo_free,
  };
  Undo *job = g_new0 (Undo, 1);

  job->batch_id = batch_id;
  brv_job_dialog_run (parent, library, _ ("Undoing"), &job_class, job);
}
