#include "session/brv-library.h"

#include <glib/gi18n.h>

#include "catalog/brv-network-folder.h"
#include "catalog/brv-upgrade.h"
#include "catalog/brv-validation-settings.h"
#include "widgets/brv-dialog.h"
#include "widgets/brv-progress.h"

#define POLL_SECONDS 1

struct _BrvLibrary
{
  GObject parent_instance;

  char *path;
  char *read_only_cause;
  gboolean is_locked;
  const char *network_warning;
  char *upgrade_copy_path;
  BrvCatalog *reader;
  BrvCatalog *writer; /* Only the queue's thread uses it. */
  GThreadPool *queue; /* Of GTask, run in order by one thread. */
  guint n_jobs;
  BrvSchema *schema;
  char *schema_settings; /* What the schema was made from. */
  gint64 generation;
  guint poll;
};

/* The data of a job's GTask. A worker may be the last to hold the task, so the task owns none of
 * this: it is freed on the main thread, as the job ends. */
typedef struct
{
  const BrvJobClass *class;
  BrvLibrary *library;
  GWeakRef owner;
  GWeakRef window; /* Only for a job that has abandoned(). */
  gpointer data;
  char *refusal; /* Why it may not write, as things stood when it was started; or NULL. */
} Job;

enum
{
  PROP_READ_ONLY_CAUSE = 1,
  N_PROPERTIES
};

enum
{
  BATCH_ENDED,
  CHANGED,
  N_SIGNALS
};

static GParamSpec *properties[N_PROPERTIES];
static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (BrvLibrary, brv_library, G_TYPE_OBJECT)

static void
update_schema (BrvLibrary *self)
{
  g_autofree char *fields = brv_catalog_dup_setting (self->reader, BRV_SETTING_LOCAL_FIELDS);
  g_autofree char *rules = brv_catalog_dup_setting (self->reader, BRV_SETTING_DISABLED_RULES);
  g_autofree char *settings =
      g_strdup_printf ("%s\n%s", rules != NULL ? rules : "", fields != NULL ? fields : "");

  if (g_strcmp0 (settings, self->schema_settings) == 0)
    return;
  g_free (self->schema_settings);
  self->schema_settings = g_steal_pointer (&settings);
  g_clear_pointer (&self->schema, brv_schema_unref);
  self->schema = brv_catalog_load_schema (self->reader, NULL);
}

static gboolean
check_for_changes_cb (gpointer user_data)
{
  BrvLibrary *self = user_data;
  gint64 generation = brv_catalog_get_generation (self->reader);

  if (generation != self->generation)
    {
      self->generation = generation;
      update_schema (self);
      g_signal_emit (self, signals[CHANGED], 0);
    }
  return G_SOURCE_CONTINUE;
}

/* A window that has been closed may live on for a while, with its children gone. */
static gboolean
is_present (gpointer owner)
{
  return owner != NULL && (!GTK_IS_WINDOW (owner) || gtk_widget_get_visible (owner));
}

static void
job_free (Job *job)
{
  if (job->class->free_data != NULL)
    job->class->free_data (job->data);
  g_weak_ref_clear (&job->owner);
  g_weak_ref_clear (&job->window);
  job->library->n_jobs--;
  g_object_unref (job->library);
  g_free (job->refusal);
  g_free (job);
}

static void
job_ended_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  GTask *task = G_TASK (result);
  Job *job = g_task_get_task_data (task);
  g_autoptr (GObject) owner = g_weak_ref_get (&job->owner);
  g_autoptr (GtkWindow) window = g_weak_ref_get (&job->window);
  g_autoptr (GError) error = NULL;

  g_task_propagate_boolean (task, &error);
  if (is_present (owner) && !g_cancellable_is_cancelled (g_task_get_cancellable (task)))
    job->class->done (owner, job->data, error);
  else if (is_present (window))
    job->class->abandoned (window, job->data, error);
  if (job->class->writes)
    check_for_changes_cb (job->library);
  if (job->class->is_batch && error == NULL)
    g_signal_emit (job->library, signals[BATCH_ENDED], 0);

  job_free (job);
  g_application_release (g_application_get_default ());
}

static void
problem_cb (const BrvProblem *problem, gpointer task)
{
  Job *job = g_task_get_task_data (task);

  if (job->class->problem != NULL)
    job->class->problem (problem, job->data);
}

static void
progress_cb (double fraction, gint64 n_records, gpointer task)
{
  brv_progress_publish (g_task_get_cancellable (task), fraction, n_records);
}

static void
run_job (GTask *task, BrvCatalog *catalog, GError **error)
{
  Job *job = g_task_get_task_data (task);
  BrvReport report = {
    .func = problem_cb,
    .user_data = task,
    .progress = progress_cb,
    .cancellable = g_task_get_cancellable (task),
  };

  if (g_cancellable_set_error_if_cancelled (report.cancellable, error))
    return;

  brv_catalog_set_cancellable (catalog, report.cancellable);
  job->class->work (catalog, job->data, &report, error);
  brv_catalog_set_cancellable (catalog, NULL);
}

/* Takes over @error, which is NULL for success. */
static void
end_job (GTask *task, GError *error)
{
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
}

static void
read_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  GError *error = NULL;
  g_autoptr (BrvCatalog) catalog = brv_catalog_open (job->library->path, BRV_OPEN_READ, &error);

  if (catalog != NULL)
    run_job (task, catalog, &error);
  end_job (task, error);
}

static void
write_in_turn (BrvLibrary *self, GTask *task)
{
  GError *error = NULL;

  if (self->writer == NULL)
    self->writer = brv_catalog_open (self->path, BRV_OPEN_WRITE, &error);
  if (self->writer != NULL)
    run_job (task, self->writer, &error);
  end_job (task, error);
}

/* Readers pass through the queue too, so that they start after the writes before them; and so do
 * refusals, so that a record's saves end in the order in which they were started. */
static void
dequeue_cb (gpointer data, gpointer self)
{
  g_autoptr (GTask) task = data;
  Job *job = g_task_get_task_data (task);

  if (job->refusal != NULL)
    g_task_return_new_error (task, G_IO_ERROR, G_IO_ERROR_READ_ONLY, "%s", job->refusal);
  else if (job->class->writes)
    write_in_turn (self, task);
  else
    g_task_run_in_thread (task, read_in_thread);
}

void
brv_library_start (BrvLibrary *self, const BrvJobClass *job_class, gpointer owner, gpointer data,
                   GCancellable *cancellable)
{
  GTask *task;
  Job *job;

  g_return_if_fail (BRV_IS_LIBRARY (self));
  g_return_if_fail (job_class->work != NULL && job_class->done != NULL);
  g_return_if_fail (G_IS_OBJECT (owner));

  job = g_new0 (Job, 1);
  job->class = job_class;
  job->library = g_object_ref (self);
  job->data = data;
  g_weak_ref_init (&job->owner, owner);
  g_weak_ref_init (&job->window, job_class->abandoned != NULL ? brv_get_main_window (owner) : NULL);
  if (job_class->writes)
    job->refusal = g_strdup (brv_library_get_read_only_cause (self));

  task = g_task_new (NULL, cancellable, job_ended_cb, NULL);
  g_task_set_source_tag (task, brv_library_start);
  g_task_set_task_data (task, job, NULL);
  /* A change that was committed must be told as such, however soon after it is cancelled. */
  g_task_set_check_cancellable (task, FALSE);

  /* Even a cancelled job must be let finish, to take away its temporary file. */
  g_application_hold (g_application_get_default ());
  self->n_jobs++;
  g_thread_pool_push (self->queue, task, NULL);
}

gboolean
brv_library_is_busy (BrvLibrary *self)
{
  return self->n_jobs > 0;
}

GCancellable *
brv_renew_cancellable (GCancellable **slot)
{
  g_cancellable_cancel (*slot);
  g_clear_object (slot);
  *slot = g_cancellable_new ();
  return *slot;
}

static void
open_in_thread (GTask *task, gpointer source, gpointer mode, GCancellable *cancellable)
{
  BrvLibrary *self = source;
  g_autoptr (GError) write_error = NULL;
  g_autofree char *copy_path = brv_upgrade_dup_copy_path (self->path);

  self->writer = brv_catalog_open (self->path, GPOINTER_TO_INT (mode), &write_error);
  self->reader =
      brv_catalog_open (self->path, BRV_OPEN_READ, write_error == NULL ? &write_error : NULL);
  if (self->reader == NULL)
    {
      g_task_return_error (task, g_steal_pointer (&write_error));
      return;
    }
  if (self->writer == NULL)
    self->read_only_cause = g_strdup (write_error->message);
  else
    self->upgrade_copy_path = g_steal_pointer (&copy_path);
  self->network_warning = brv_network_folder_get_warning (self->path);
  self->generation = brv_catalog_get_generation (self->reader);
  update_schema (self);
  g_task_return_boolean (task, TRUE);
}

void
brv_library_open_async (const char *path, gboolean may_create, GAsyncReadyCallback callback,
                        gpointer user_data)
{
  g_autoptr (BrvLibrary) self = g_object_new (BRV_TYPE_LIBRARY, NULL);
  g_autoptr (GTask) task = g_task_new (self, NULL, callback, user_data);

  self->path = g_canonicalize_filename (path, NULL);
  g_task_set_task_data (task, GINT_TO_POINTER (may_create ? BRV_OPEN_CREATE : BRV_OPEN_WRITE),
                        NULL);
  g_task_run_in_thread (task, open_in_thread);
}

BrvLibrary *
brv_library_open_finish (GAsyncResult *result, GError **error)
{
  BrvLibrary *self = g_task_get_source_object (G_TASK (result));

  if (!g_task_propagate_boolean (G_TASK (result), error))
    return NULL;
  self->poll = g_timeout_add_seconds (POLL_SECONDS, check_for_changes_cb, self);
  return g_object_ref (self);
}

const char *
brv_library_get_path (BrvLibrary *self)
{
  return self->path;
}

char *
brv_library_dup_name (BrvLibrary *self)
{
  char *name = g_filename_display_basename (self->path);

  if (g_str_has_suffix (name, BRV_CATALOG_ENDING))
    name[strlen (name) - strlen (BRV_CATALOG_ENDING)] = 0;
  return name;
}

const char *
brv_library_get_read_only_cause (BrvLibrary *self)
{
  if (self->is_locked)
    return _ ("Read-only is switched on, so nothing can be changed from this window");
  return self->read_only_cause;
}

void
brv_library_set_locked (BrvLibrary *self, gboolean is_locked)
{
  g_return_if_fail (BRV_IS_LIBRARY (self));

  if (self->is_locked == is_locked || self->read_only_cause != NULL)
    return;
  self->is_locked = is_locked;
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_READ_ONLY_CAUSE]);
}

gboolean
brv_library_is_locked (BrvLibrary *self)
{
  return self->is_locked;
}

const char *
brv_library_get_network_warning (BrvLibrary *self)
{
  return self->network_warning;
}

const char *
brv_library_get_upgrade_copy_path (BrvLibrary *self)
{
  return self->upgrade_copy_path;
}

BrvCatalog *
brv_library_get_catalog (BrvLibrary *self)
{
  g_return_val_if_fail (BRV_IS_LIBRARY (self), NULL);

  return self->reader;
}

BrvRecord *
brv_library_dup_record (BrvLibrary *self, gint64 id)
{
  BrvRecord *record = brv_record_new ();

  brv_catalog_load (self->reader, id, record, NULL, NULL);
  return record;
}

BrvSchema *
brv_library_get_schema (BrvLibrary *self)
{
  g_return_val_if_fail (BRV_IS_LIBRARY (self), NULL);

  return self->schema;
}

static void
brv_library_get_property (GObject *object, guint id, GValue *value, GParamSpec *property)
{
  if (id == PROP_READ_ONLY_CAUSE)
    g_value_set_string (value, brv_library_get_read_only_cause (BRV_LIBRARY (object)));
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, property);
}

static void
brv_library_finalize (GObject *object)
{
  BrvLibrary *self = BRV_LIBRARY (object);

  g_clear_handle_id (&self->poll, g_source_remove);
  g_thread_pool_free (self->queue, FALSE, TRUE);
  g_clear_pointer (&self->reader, brv_catalog_close);
  g_clear_pointer (&self->writer, brv_catalog_close);
  g_clear_pointer (&self->schema, brv_schema_unref);
  g_free (self->schema_settings);
  g_free (self->read_only_cause);
  g_free (self->upgrade_copy_path);
  g_free (self->path);
  G_OBJECT_CLASS (brv_library_parent_class)->finalize (object);
}

static void
brv_library_class_init (BrvLibraryClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = brv_library_get_property;
  object_class->finalize = brv_library_finalize;

  properties[PROP_READ_ONLY_CAUSE] = g_param_spec_string (
      "read-only-cause", NULL, NULL, NULL, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_properties (object_class, N_PROPERTIES, properties);
  signals[BATCH_ENDED] = g_signal_new ("batch-ended", BRV_TYPE_LIBRARY, G_SIGNAL_RUN_LAST, 0, NULL,
                                       NULL, NULL, G_TYPE_NONE, 0);
  signals[CHANGED] = g_signal_new ("changed", BRV_TYPE_LIBRARY, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
}

static void
brv_library_init (BrvLibrary *self)
{
  self->queue = g_thread_pool_new (dequeue_cb, self, 1, FALSE, NULL);
}
