#include "change/brv-batches-dialog.h"

#include "change/brv-undo-job.h"
#include "transfer/brv-report-dialog.h"
#include "widgets/brv-compat.h"
#include "widgets/brv-dialog.h"
#include "widgets/brv-widgets.h"

#define N_LISTED 100
#define N_ROWS_A_FRAME 8

struct _BrvBatchesDialog
{
  AdwWindow parent_instance;

  GtkStack *stack;
  GtkListBox *list;

  BrvLibrary *library;
  GPtrArray *batches;
  guint n_shown;
  gint64 id_in_question; /* The list may change while the user is being asked. */
};

G_DEFINE_FINAL_TYPE (BrvBatchesDialog, brv_batches_dialog, ADW_TYPE_WINDOW)

static void
add_button (AdwActionRow *row, const char *label, const char *action, guint index)
{
  adw_action_row_add_suffix (row, g_object_new (GTK_TYPE_BUTTON, "label", label, "valign",
                                                GTK_ALIGN_CENTER, "action-target",
                                                g_variant_new_uint32 (index), "action-name", action,
                                                NULL));
}

static void
add_row (BrvBatchesDialog *self, guint index)
{
  const BrvBatch *batch = g_ptr_array_index (self->batches, index);
  g_autofree char *time = brv_format_time (batch->made_at);
  g_autofree char *summary = brv_batch_describe (batch);
  g_autofree char *subtitle = g_strconcat (time, " · ", summary, NULL);
  AdwActionRow *row = brv_row_new (batch->title, subtitle);

  if (index == 0 && brv_library_get_read_only_cause (self->library) == NULL)
    add_button (row, _ ("Undo"), "batches.undo", index);
  if (g_str_equal (batch->kind, BRV_BATCH_IMPORT))
    add_button (row, _ ("Report"), "batches.report", index);
  gtk_list_box_append (self->list, GTK_WIDGET (row));
}

static gboolean
add_some_rows (gpointer widget)
{
  BrvBatchesDialog *self = widget;
  guint n_rows = self->batches != NULL ? MIN (self->batches->len, N_LISTED) : 0;

  for (guint i = 0; i < N_ROWS_A_FRAME && self->n_shown < n_rows; i++)
    add_row (self, self->n_shown++);
  return self->n_shown < n_rows;
}

static void
reload (BrvBatchesDialog *self)
{
  g_clear_pointer (&self->batches, g_ptr_array_unref);
  self->batches = brv_batch_list (brv_library_get_catalog (self->library), NULL);
  self->n_shown = 0;
  brv_remove_children (self->list);
  gtk_stack_set_visible_child_name (
      self->stack, self->batches != NULL && self->batches->len > 0 ? "list" : "none");
  brv_fill_by_frames (self, add_some_rows);
}

static const BrvBatch *
get_batch (GtkWidget *widget, GVariant *index)
{
  return g_ptr_array_index (BRV_BATCHES_DIALOG (widget)->batches, g_variant_get_uint32 (index));
}

static char *
describe_undoing (const BrvBatch *batch)
{
  GString *text = g_string_new (NULL);
  gulong n_added = batch->n_added;
  gulong n_changed = batch->n_changed;

  if (n_added > 0)
    g_string_append_printf (
        text,
        ngettext (
            "%lu record will be removed for good. If it has been edited since, it goes to the bin instead.",
            "%lu records will be removed for good. Any that have been edited since go to the bin instead.",
            n_added),
        n_added);
  if (n_added > 0 && n_changed > 0)
    g_string_append (text, "\n\n");
  if (n_changed > 0)
    g_string_append_printf (
        text,
        ngettext (
            "%lu record will be changed back. Later edits of it are taken back too, and stay in its history.",
            "%lu records will be changed back. Later edits of them are taken back too, and stay in each record’s history.",
            n_changed),
        n_changed);
  return g_string_free (text, FALSE);
}

static void
undo_answered_cb (gpointer owner, guint response, GtkWidget *extra_child)
{
  BrvBatchesDialog *self = owner;

  if (response == 1)
    brv_undo_job_run (GTK_WIDGET (self), self->library, self->id_in_question);
}

static void
undo_cb (GtkWidget *widget, const char *name, GVariant *index)
{
  BrvBatchesDialog *self = BRV_BATCHES_DIALOG (widget);
  const BrvBatch *batch = get_batch (widget, index);
  gboolean is_import = g_str_equal (batch->kind, BRV_BATCH_IMPORT);
  g_autofree char *body = describe_undoing (batch);
  BrvQuestion question = {
    .heading = is_import ? _ ("Undo the Import?") : _ ("Undo the Batch Change?"),
    .body = body,
    .labels = { _ ("_Cancel"), _ ("_Undo") },
    .last_destroys = TRUE,
  };

  self->id_in_question = batch->id;
  brv_ask (self, &question, undo_answered_cb);
}

static void
report_cb (GtkWidget *widget, const char *name, GVariant *index)
{
  brv_report_dialog_show_batch (widget, BRV_BATCHES_DIALOG (widget)->library,
                                get_batch (widget, index));
  gtk_window_close (GTK_WINDOW (widget));
}

void
brv_batches_dialog_show (GtkWidget *parent, BrvLibrary *library)
{
  BrvBatchesDialog *self = g_object_new (BRV_TYPE_BATCHES_DIALOG, NULL);

  self->library = g_object_ref (library);
  g_signal_connect_object (library, "changed", G_CALLBACK (reload), self, G_CONNECT_SWAPPED);
  reload (self);
  brv_dialog_present (self, parent);
}

static void
brv_batches_dialog_finalize (GObject *object)
{
  BrvBatchesDialog *self = BRV_BATCHES_DIALOG (object);

  g_clear_object (&self->library);
  g_clear_pointer (&self->batches, g_ptr_array_unref);
  G_OBJECT_CLASS (brv_batches_dialog_parent_class)->finalize (object);
}

static void
brv_batches_dialog_class_init (BrvBatchesDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = brv_batches_dialog_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "change/brv-batches-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvBatchesDialog, stack);
  gtk_widget_class_bind_template_child (widget_class, BrvBatchesDialog, list);
  gtk_widget_class_install_action (widget_class, "batches.undo", "u", undo_cb);
  gtk_widget_class_install_action (widget_class, "batches.report", "u", report_cb);
}

static void
brv_batches_dialog_init (BrvBatchesDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
