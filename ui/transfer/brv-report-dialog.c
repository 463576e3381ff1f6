#include "transfer/brv-report-dialog.h"

#include "catalog/brv-target.h"
#include "widgets/brv-compat.h"
#include "widgets/brv-dialog.h"
#include "widgets/brv-widgets.h"

/* In a longer list each problem gets two lines. */
#define N_SHOWN_IN_FULL 20

struct _BrvReportDialog
{
  AdwWindow parent_instance;

  GtkLabel *summary;
  GtkWidget *list_box;
  GtkStringList *rows;
  GtkWidget *originals_button;

  BrvLibrary *library;
  GPtrArray *problems;
  gint64 batch_id;
};

typedef struct
{
  char *path;
  char *text; /* NULL for the batch's originals. */
  gint64 batch_id;
} Saving;

typedef struct
{
  BrvLibrary *library;
  BrvBatch batch;
  char *summary;
  GPtrArray *problems;
} Loading;

G_DEFINE_FINAL_TYPE (BrvReportDialog, brv_report_dialog, ADW_TYPE_WINDOW)

static void
bind_cb (BrvReportDialog *self, GtkListItem *item)
{
  const BrvProblem *problem = g_ptr_array_index (self->problems, gtk_list_item_get_position (item));
  const char *text = gtk_string_object_get_string (gtk_list_item_get_item (item));
  gboolean is_in_full = self->problems->len <= N_SHOWN_IN_FULL;
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 10));

  gtk_box_append (box, brv_severity_icon_new (problem->severity));
  gtk_box_append (box, is_in_full ? GTK_WIDGET (brv_label_new (text, "in-full"))
                                  : brv_list_text_new (text, 2));
  gtk_list_item_set_child (item, GTK_WIDGET (box));
  gtk_list_item_set_activatable (item, problem->place.record_id != 0);
}

static void
activated_cb (BrvReportDialog *self, guint position)
{
  const BrvPlace *place =
      &((const BrvProblem *) g_ptr_array_index (self->problems, position))->place;

  brv_activate_window_action (self, "open-field",
                              g_variant_new ("(xsu)", place->record_id, place->tag, place->repeat));
}

static gboolean
save_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  Saving *job = data;
  g_autoptr (BrvOutput) output = brv_target_open (job->path, error);

  if (output != NULL && job->text == NULL)
    return brv_batch_write_originals (catalog, &(BrvBatch){ .id = job->batch_id }, output, error);
  return output != NULL && brv_output_write (output, brv_span_of_text (job->text), error)
         && brv_output_commit (output, error);
}

static void
save_done (gpointer owner, gpointer data, const GError *error)
{
  if (error != NULL)
    brv_show_error (owner, _ ("Could Not Save"), error);
}

static void
saving_free (gpointer data)
{
  Saving *job = data;

  g_free (job->path);
  g_free (job->text);
  g_free (job);
}

static void
save (BrvReportDialog *self, const char *path, char *text)
{
  static const BrvJobClass job_class = {
    .work = save_work,
    .done = save_done,
    .free_data = saving_free,
  };
  Saving *job = g_new (Saving, 1);

  job->path = g_strdup (path);
  job->text = text;
  job->batch_id = self->batch_id;
  brv_library_start (self->library, &job_class, self, job, NULL);
}

static void
report_path_chosen_cb (gpointer owner, const char *path)
{
  BrvReportDialog *self = owner;
  GString *text = g_string_new (NULL);

  g_string_printf (text, "%s\n%s\n", gtk_window_get_title (GTK_WINDOW (self)),
                   gtk_label_get_text (self->summary));
  for (guint i = 0; i < self->problems->len; i++)
    {
      g_autofree char *line = brv_problem_describe (g_ptr_array_index (self->problems, i));

      g_string_append_printf (text, "%s\n", line);
    }
  save (self, path, g_string_free (text, FALSE));
}

static void
originals_path_chosen_cb (gpointer owner, const char *path)
{
  save (owner, path, NULL);
}

static void
save_report_cb (BrvReportDialog *self)
{
  brv_choose_file_to_save (self, _ ("Save the Report"), _ ("report.txt"), report_path_chosen_cb);
}

static void
save_originals_cb (BrvReportDialog *self)
{
  brv_choose_file_to_save (self, _ ("Save the Original Bytes"), _ ("originals.dat"),
                           originals_path_chosen_cb);
}

BrvReportDialog *
brv_report_dialog_show (GtkWidget *parent, BrvLibrary *library, const char *title,
                        const char *summary, GPtrArray *problems)
{
  BrvReportDialog *self = g_object_new (BRV_TYPE_REPORT_DIALOG, "title", title, NULL);
  g_autoptr (GPtrArray) lines = g_ptr_array_new_null_terminated (problems->len + 1, g_free, TRUE);

  self->library = g_object_ref (library);
  self->problems = g_ptr_array_ref (problems);
  for (guint i = 0; i < problems->len; i++)
    {
      BrvProblem problem = *(BrvProblem *) g_ptr_array_index (problems, i);

      if (g_strcmp0 (problem.place.file, title) == 0)
        problem.place.file = NULL;
      g_ptr_array_add (lines, brv_problem_describe (&problem));
    }
  gtk_label_set_text (self->summary, summary);
  gtk_string_list_splice (self->rows, 0, 0, (const char *const *) lines->pdata);
  gtk_widget_set_visible (self->list_box, problems->len > 0);
  if (problems->len == 0)
    gtk_window_set_default_size (GTK_WINDOW (self), 420, -1);

  brv_dialog_present (self, brv_get_main_window (parent));
  gtk_window_set_modal (GTK_WINDOW (self), FALSE);
  return self;
}

static gboolean
load_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  Loading *job = data;

  job->problems = brv_batch_load_problems (catalog, &job->batch, error);
  return job->problems != NULL;
}

static void
load_done (gpointer owner, gpointer data, const GError *error)
{
  Loading *job = data;
  BrvReportDialog *self;

  if (error != NULL)
    {
      brv_show_error (owner, _ ("Could Not Read the Catalogue"), error);
      return;
    }
  self =
      brv_report_dialog_show (owner, job->library, job->batch.title, job->summary, job->problems);
  self->batch_id = job->batch.id;
  gtk_widget_set_visible (self->originals_button, job->batch.n_originals > 0);
}

static void
loading_free (gpointer data)
{
  Loading *job = data;

  g_clear_pointer (&job->problems, g_ptr_array_unref);
  g_free (job->batch.title);
  g_free (job->summary);
  g_free (job);
}

void
brv_report_dialog_show_batch (GtkWidget *parent, BrvLibrary *library, const BrvBatch *batch)
{
  static const BrvJobClass job_class = {
    .work = load_work,
    .done = load_done,
    .free_data = loading_free,
  };
  Loading *job = g_new0 (Loading, 1);

  job->library = library;
  job->batch.id = batch->id;
  job->batch.title = g_strdup (batch->title);
  job->batch.n_originals = batch->n_originals;
  job->summary = brv_batch_describe (batch);
  brv_library_start (library, &job_class, brv_get_main_window (parent), job, NULL);
}

static void
brv_report_dialog_finalize (GObject *object)
{
  BrvReportDialog *self = BRV_REPORT_DIALOG (object);

  g_clear_object (&self->library);
  g_clear_pointer (&self->problems, g_ptr_array_unref);
  G_OBJECT_CLASS (brv_report_dialog_parent_class)->finalize (object);
}

static void
brv_report_dialog_class_init (BrvReportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = brv_report_dialog_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "transfer/brv-report-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvReportDialog, summary);
  gtk_widget_class_bind_template_child (widget_class, BrvReportDialog, list_box);
  gtk_widget_class_bind_template_child (widget_class, BrvReportDialog, rows);
  gtk_widget_class_bind_template_child (widget_class, BrvReportDialog, originals_button);
  gtk_widget_class_bind_template_callback (widget_class, bind_cb);
  gtk_widget_class_bind_template_callback (widget_class, activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, save_report_cb);
  gtk_widget_class_bind_template_callback (widget_class, save_originals_cb);
}

static void
brv_report_dialog_init (BrvReportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
