#include "widgets/brv-task-dialog.h"

#include "widgets/brv-compat.h"
#include "widgets/brv-progress.h"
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
} Task;

static gboolean
work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  Task *task = data;

  return task->class->work (catalog, task->data, report, error);
}

static void
problem (const BrvProblem *found, gpointer data)
{
  Task *task = data;

  if (task->class->problem != NULL)
    task->class->problem (found, task->data);
}

static void
tell_owner (Task *task, gpointer owner, const GError *error)
{
  if (error == NULL && task->class->done != NULL)
    task->class->done (owner, task->data, NULL);
  if (error != NULL && task->class->failed != NULL)
    task->class->failed (owner);
}

static void
done (gpointer owner, gpointer data, const GError *error)
{
  Task *task = data;

  gtk_widget_set_visible (GTK_WIDGET (task->dialog), FALSE);
  if (error != NULL)
    brv_show_error (owner, task->title, error);
  tell_owner (task, owner, error);
}

void
brv_task_show_failure (GtkWindow *window, const char *heading, const GError *error)
{
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    brv_show_toast (window, brv_toast_new ("%s", _ ("Cancelled; nothing was changed")));
  else
    brv_show_error (window, heading, error);
}

static void
abandoned (GtkWindow *window, gpointer data, const GError *error)
{
  Task *task = data;
  g_autoptr (GtkWidget) owner = g_weak_ref_get (&task->owner);
  gboolean has_owner = owner != NULL && gtk_widget_get_mapped (owner);

  if (error != NULL)
    brv_task_show_failure (window, task->title, error);
  else if (has_owner && task->class->writes)
    brv_show_toast (window,
                    brv_toast_new ("%s", _ ("It was too late to cancel; the change was made")));

  if (has_owner)
    tell_owner (task, owner, error);
  else if (task->class->abandoned != NULL)
    task->class->abandoned (window, task->data, error);
}

static void
task_free (gpointer data)
{
  Task *task = data;

  if (task->class->free_data != NULL)
    task->class->free_data (task->data);
  g_clear_handle_id (&task->timer, g_source_remove);
  gtk_window_destroy (task->dialog);
  g_object_unref (task->dialog);
  g_weak_ref_clear (&task->owner);
  g_free (task->title);
  g_free (task);
}

static void
show_cb (gpointer data)
{
  Task *task = data;
  g_autoptr (GtkWidget) owner = g_weak_ref_get (&task->owner);

  task->timer = 0;
  if (owner == NULL || !gtk_widget_get_mapped (owner))
    return;
  brv_dialog_present (task->dialog, owner);

  /* A window that was waiting to close may go first. The job is still wanted, and GTK would leave
   * the destroyed dialog pointing at that window. */
  gtk_window_set_destroy_with_parent (task->dialog, FALSE);
}

void
brv_task_dialog_run (gpointer owner, BrvLibrary *library, const char *title,
                     const BrvJobClass *job_class, gpointer data)
{
  BrvProgress *progress = g_object_new (BRV_TYPE_PROGRESS, NULL);
  Task *task = g_new (Task, 1);

  *task = (Task){
    .own_class = { .writes = job_class->writes,
                   .work = work,
                   .problem = problem,
                   .done = done,
                   .free_data = task_free,
                   .abandoned = abandoned },
    .class = job_class,
    .data = data,
    .title = g_strdup (title),
    .dialog = g_object_ref (g_object_new (ADW_TYPE_WINDOW, "title", title, "content", progress,
                                          "default-width", 420, "default-height", 230, NULL)),
    .timer = g_timeout_add_once (DELAY_MS, show_cb, task),
  };
  g_weak_ref_init (&task->owner, owner);
  brv_library_start (library, &task->own_class, owner, task, brv_progress_start (progress, title));
}
