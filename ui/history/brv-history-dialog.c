#include "history/brv-history-dialog.h"

#include "catalog/brv-history.h"
#include "list/brv-comparison-pane.h"
#include "widgets/brv-dialog.h"
#include "widgets/brv-drop-down.h"
#include "widgets/brv-widgets.h"

struct _BrvHistoryDialog
{
  AdwWindow parent_instance;

  BrvComparisonPane *comparison;
  GtkDropDown *other;
  GtkCheckButton *only_changes;
  GtkWidget *restore_button;

  BrvRecordPane *pane; /* In the window that this one is modal for. */
  BrvLibrary *library;
  gint64 id;
  GPtrArray *versions;
};

G_DEFINE_FINAL_TYPE (BrvHistoryDialog, brv_history_dialog, ADW_TYPE_WINDOW)

static void
describe_row (gpointer owner, guint row, char **out_title, char **out_subtitle)
{
  const BrvVersion *version = g_ptr_array_index (BRV_HISTORY_DIALOG (owner)->versions, row);

  *out_title = brv_format_time (version->saved_at);
  if (version->batch_title == NULL)
    *out_subtitle = g_strdup (_ ("Edited"));
  else if (version->is_undo)
    *out_subtitle = g_strdup_printf (_ ("Undone: %s"), version->batch_title);
  else
    *out_subtitle = g_strdup (version->batch_title);
}

/* NULL beyond the oldest. */
static BrvRecord *
load_version (BrvHistoryDialog *self, guint row, char **out_title)
{
  g_autoptr (BrvRecord) record = brv_record_new ();
  const BrvVersion *version =
      row < self->versions->len ? g_ptr_array_index (self->versions, row) : NULL;

  if (version == NULL
      || !brv_history_load (brv_library_get_catalog (self->library), self->id, version->id, record,
                            NULL))
    return NULL;
  *out_title = brv_format_time (version->saved_at);
  return g_steal_pointer (&record);
}

static void
compare (BrvHistoryDialog *self)
{
  guint row = brv_comparison_pane_get_row (self->comparison);
  guint choice = gtk_drop_down_get_selected (self->other); /* 0 is “The version before”. */
  guint other = choice == 0 ? row + 1 : choice - 1;
  g_autofree char *older_title = NULL;
  g_autofree char *newer_title = NULL;
  g_autoptr (BrvRecord) older = NULL;
  g_autoptr (BrvRecord) newer = NULL;

  if (row == GTK_INVALID_LIST_POSITION)
    return;
  older = load_version (self, MAX (row, other), &older_title);
  newer = load_version (self, MIN (row, other), &newer_title);
  brv_diff_view_show (brv_comparison_pane_get_diff_view (self->comparison), older_title, older,
                      newer_title, newer, gtk_check_button_get_active (self->only_changes));
  gtk_widget_set_sensitive (self->restore_button,
                            row > 0 && brv_library_get_read_only_cause (self->library) == NULL);
}

static void
restore_cb (BrvHistoryDialog *self)
{
  g_autofree char *title = NULL;
  g_autoptr (BrvRecord) record =
      load_version (self, brv_comparison_pane_get_row (self->comparison), &title);

  if (record != NULL && brv_record_pane_get_id (self->pane) == self->id)
    brv_record_pane_restore (self->pane, record);
  gtk_window_close (GTK_WINDOW (self));
}

static void
reload (BrvHistoryDialog *self)
{
  g_autoptr (GPtrArray) titles = g_ptr_array_new_with_free_func (g_free);
  GPtrArray *versions = brv_history_list (brv_library_get_catalog (self->library), self->id, NULL);

  brv_comparison_pane_set_rows (self->comparison, 0, describe_row, _ ("Not Saved Yet"));
  g_clear_pointer (&self->versions, g_ptr_array_unref);
  self->versions = versions != NULL ? versions : g_ptr_array_new ();

  g_ptr_array_add (titles, g_strdup (_ ("The version before")));
  for (guint i = 0; i < self->versions->len; i++)
    g_ptr_array_add (titles, brv_format_time (((BrvVersion *) self->versions->pdata[i])->saved_at));
  brv_set_choices (self->other, titles, 0);
  brv_comparison_pane_set_rows (self->comparison, self->versions->len, describe_row,
                                _ ("Not Saved Yet"));
}

void
brv_history_dialog_show (BrvRecordPane *pane, BrvLibrary *library)
{
  BrvHistoryDialog *self = g_object_new (BRV_TYPE_HISTORY_DIALOG, NULL);

  self->pane = pane;
  self->library = g_object_ref (library);
  self->id = brv_record_pane_get_id (pane);
  g_signal_connect_object (library, "changed", G_CALLBACK (reload), self, G_CONNECT_SWAPPED);
  reload (self);
  brv_dialog_present (self, pane);
}

static void
brv_history_dialog_finalize (GObject *object)
{
  BrvHistoryDialog *self = BRV_HISTORY_DIALOG (object);

  g_clear_object (&self->library);
  g_clear_pointer (&self->versions, g_ptr_array_unref);
  G_OBJECT_CLASS (brv_history_dialog_parent_class)->finalize (object);
}

static void
brv_history_dialog_class_init (BrvHistoryDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = brv_history_dialog_finalize;
  g_type_ensure (BRV_TYPE_COMPARISON_PANE);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "history/brv-history-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvHistoryDialog, comparison);
  gtk_widget_class_bind_template_child (widget_class, BrvHistoryDialog, other);
  gtk_widget_class_bind_template_child (widget_class, BrvHistoryDialog, only_changes);
  gtk_widget_class_bind_template_child (widget_class, BrvHistoryDialog, restore_button);
  gtk_widget_class_bind_template_callback (widget_class, compare);
  gtk_widget_class_bind_template_callback (widget_class, restore_cb);
}

static void
brv_history_dialog_init (BrvHistoryDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
