#include "session/brv-job-dialog.h"

#include "widgets/brv-compat.h"
#include "widgets/brv-dialog.h"
#include "widgets/brv-progress.h"
#include "widgets/brv-toast.h"
#include "widgets/brv-widgets.h"

#define DELAY_MS 200

typedef struct
{
  BrvJobClass own_class;
  const BrvJobClass *class;
  gpointer data;
  char *title;
  GtkWindow *dialog;
  GWeakRef owner;
  guint timer;
} DialogJob;

static gboolean
work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  DialogJob *job = data;

  return job->class->work (catalog, job->data, report, error);
}

static void
problem (const BrvProblem *found, gpointer data)
{
  DialogJob *job = data;

  if (job->class->problem != NULL)
    job->class->problem (found, job->data);
}

static void
tell_owner (DialogJob *job, gpointer owner, const GError *error)
{
  if (error == NULL && job->class->done != NULL)
    job->class->done (owner, job->data, NULL);
  if (error != NULL && job->class->failed != NULL)
    job->class->failed (owner);
}

static void
done (gpointer owner, gpointer data, const GError *error)
{
  DialogJob *job = data;

  gtk_widget_set_visible (GTK_WIDGET (job->dialog), FALSE);
  if (error != NULL)
    brv_show_error (owner, job->title, error);
  tell_owner (job, owner, error);
}

void
brv_job_show_failure (GtkWindow *window, const char *heading, const GError *error)
{
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    brv_show_toast (window, brv_toast_new ("%s", _ ("Cancelled; nothing was changed")));
  else
    brv_show_error (window, heading, error);
}

static void
abandoned (GtkWindow *window, gpointer data, const GError *error)
{
  DialogJob *job = data;
  g_autoptr (GtkWidget) owner = g_weak_ref_get (&job->owner);
  gboolean has_owner = owner != NULL && gtk_widget_get_mapped (owner);

  if (error != NULL)
    brv_job_show_failure (window, job->title, error);
  else if (has_owner && job->class->writes)
    brv_show_toast (window,
                    brv_toast_new ("%s", _ ("It was too late to cancel; the change was made")));

  if (has_owner)
    tell_owner (job, owner, error);
  else if (job->class->abandoned != NULL)
    job->class->abandoned (window, job->data, error);
}

static void
dialog_job_free (gpointer data)
{
  DialogJob *job = data;

  if (job->class->free_data != NULL)
    job->class->free_data (job->data);
  g_clear_handle_id (&job->timer, g_source_remove);
  gtk_window_destroy (job->dialog);
  g_object_unref (job->dialog);
  g_weak_ref_clear (&job->owner);
  g_free (job->title);
  g_free (job);
}

static void
show_cb (gpointer data)
{
  DialogJob *job = data;
  g_autoptr (GtkWidget) owner = g_weak_ref_get (&job->owner);

  job->timer = 0;
  if (owner == NULL || !gtk_widget_get_mapped (owner))
    return;
  brv_dialog_present (job->dialog, owner);

  /* A window that was waiting to close may go first. The job is still wanted, and GTK would leave
   * the destroyed dialog pointing at that window. */
  gtk_window_set_destroy_with_parent (job->dialog, FALSE);
}

void
brv_job_dialog_run (gpointer owner, BrvLibrary *library, const char *title,
                    const BrvJobClass *job_class, gpointer data)
{
  BrvProgress *progress = g_object_new (BRV_TYPE_PROGRESS, NULL);
  DialogJob *job = g_new (DialogJob, 1);

  *job = (DialogJob){
    .own_class = { .writes = job_class->writes,
                   .is_batch = job_class->is_batch,
                   .work = work,
                   .problem = problem,
                   .done = done,
                   .free_data = dialog_job_free,
                   .abandoned = abandoned },
    .class = job_class,
    .data = data,
    .title = g_strdup (title),
    .dialog = g_object_ref (g_object_new (ADW_TYPE_WINDOW, "title", title, "content", progress,
                                          "default-width", 420, "default-height", 230, NULL)),
    .timer = g_timeout_add_once (DELAY_MS, show_cb, job),
  };
  g_weak_ref_init (&job->owner, owner);
  brv_library_start (library, &job->own_class, owner, job, brv_progress_start (progress, title));
}
