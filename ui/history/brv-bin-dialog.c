#include "history/brv-bin-dialog.h"

#include "catalog/brv-history.h"
#include "history/brv-bin-job.h"
#include "list/brv-comparison-pane.h"
#include "record/brv-locator.h"
#include "session/brv-job-dialog.h"
#include "widgets/brv-compat.h"
#include "widgets/brv-dialog.h"
#include "widgets/brv-record-title.h"
#include "widgets/brv-widgets.h"

struct _BrvBinDialog
{
  AdwWindow parent_instance;

  BrvComparisonPane *comparison;
  GtkWidget *buttons;

  BrvLibrary *library;
  GArray *ids; /* NULL until they have been listed. */
  GCancellable *listing;
};

G_DEFINE_FINAL_TYPE (BrvBinDialog, brv_bin_dialog, ADW_TYPE_WINDOW)

static BrvRecord *
load_row (BrvBinDialog *self, guint row)
{
  return brv_library_dup_record (self->library, g_array_index (self->ids, gint64, row));
}

static void
describe_row (gpointer owner, guint row, char **out_title, char **out_subtitle)
{
  g_autoptr (BrvRecord) record = load_row (owner, row);

  *out_title = brv_record_dup_list_title (record);
  *out_subtitle = brv_record_dup_part (record, BRV_PART_AUTHOR);
}

static void
picked_cb (BrvBinDialog *self, guint row)
{
  g_autoptr (BrvRecord) record = load_row (self, row);
  g_autofree char *title =
      g_strdup_printf (_ ("Record %lld"), (long long) g_array_index (self->ids, gint64, row));

  brv_diff_view_show (brv_comparison_pane_get_diff_view (self->comparison), NULL, NULL, title,
                      record, FALSE);
}

static gboolean
list_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  GArray **ids = data;

  *ids = brv_bin_list (catalog, error);
  return *ids != NULL;
}

static void
list_done (gpointer owner, gpointer data, const GError *error)
{
  BrvBinDialog *self = owner;

  g_clear_pointer (&self->ids, g_array_unref);
  self->ids = error == NULL ? g_steal_pointer ((GArray **) data) : brv_ids_new ();
  brv_comparison_pane_set_rows (self->comparison, self->ids->len, describe_row,
                                error == NULL ? _ ("The Bin Is Empty")
                                              : _ ("Could Not Read the Catalogue"));
  gtk_widget_set_sensitive (
      self->buttons, self->ids->len > 0 && brv_library_get_read_only_cause (self->library) == NULL);
}

static void
list_free (gpointer data)
{
  g_clear_pointer ((GArray **) data, g_array_unref);
  g_free (data);
}

static void
reload (BrvBinDialog *self)
{
  static const BrvJobClass job_class = {
    .work = list_work,
    .done = list_done,
    .free_data = list_free,
  };

  brv_library_start (self->library, &job_class, self, g_new0 (GArray *, 1),
                     brv_renew_cancellable (&self->listing));
}

static void
restore_cb (BrvBinDialog *self)
{
  g_autoptr (GArray) ids = brv_ids_new ();

  g_array_append_val (
      ids, g_array_index (self->ids, gint64, brv_comparison_pane_get_row (self->comparison)));
  brv_bin_job_restore (GTK_WIDGET (self), self->library, ids);
}

static gboolean
empty_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  return brv_bin_empty (catalog, error);
}

static void
empty_answered_cb (gpointer owner, guint response, GtkWidget *extra_child)
{
  static const BrvJobClass job_class = { .writes = TRUE, .work = empty_work };

  if (response == 1)
    brv_job_dialog_run (owner, BRV_BIN_DIALOG (owner)->library, _ ("Bin"), &job_class, NULL);
}

static void
empty_cb (BrvBinDialog *self)
{
  brv_ask (self,
           &(BrvQuestion){
               .heading = _ ("Empty the Bin?"),
               .body = _ ("Its records and their history will be gone for good."),
               .labels = { _ ("_Cancel"), _ ("_Empty") },
               .last_destroys = TRUE,
           },
           empty_answered_cb);
}

void
brv_bin_dialog_show (GtkWidget *parent, BrvLibrary *library)
{
  BrvBinDialog *self = g_object_new (BRV_TYPE_BIN_DIALOG, NULL);

  self->library = g_object_ref (library);
  g_signal_connect_object (library, "changed", G_CALLBACK (reload), self, G_CONNECT_SWAPPED);
  gtk_widget_set_sensitive (self->buttons, FALSE);
  reload (self);
  brv_dialog_present (self, parent);
}

static void
brv_bin_dialog_finalize (GObject *object)
{
  BrvBinDialog *self = BRV_BIN_DIALOG (object);

  g_clear_object (&self->library);
  g_clear_object (&self->listing);
  g_clear_pointer (&self->ids, g_array_unref);
  G_OBJECT_CLASS (brv_bin_dialog_parent_class)->finalize (object);
}

static void
brv_bin_dialog_class_init (BrvBinDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = brv_bin_dialog_finalize;
  g_type_ensure (BRV_TYPE_COMPARISON_PANE);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "history/brv-bin-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvBinDialog, comparison);
  gtk_widget_class_bind_template_child (widget_class, BrvBinDialog, buttons);
  gtk_widget_class_bind_template_callback (widget_class, picked_cb);
  gtk_widget_class_bind_template_callback (widget_class, restore_cb);
  gtk_widget_class_bind_template_callback (widget_class, empty_cb);
}

static void
brv_bin_dialog_init (BrvBinDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
