#include "duplicates/brv-duplicates-dialog.h"

#include "catalog/find/brv-duplicates.h"
#include "history/brv-bin-job.h"
#include "list/brv-comparison-pane.h"
#include "session/brv-job-dialog.h"
#include "widgets/brv-dialog.h"
#include "widgets/brv-record-title.h"
#include "widgets/brv-widgets.h"

struct _BrvDuplicatesDialog
{
  AdwWindow parent_instance;

  BrvComparisonPane *comparison;
  GtkWidget *buttons;
  GtkCheckButton *only_changes;

  BrvLibrary *library;
  GPtrArray *groups; /* Of BrvDuplicates. A row shows the first two records that are left of one. */
  gboolean is_deleting;
};

typedef struct
{
  BrvLibrary *library;
  GArray *ids;
  GPtrArray *groups;
} Search;

G_DEFINE_FINAL_TYPE (BrvDuplicatesDialog, brv_duplicates_dialog, ADW_TYPE_WINDOW)

static gint64
get_id (BrvDuplicatesDialog *self, guint row, guint side)
{
  return g_array_index (((BrvDuplicates *) self->groups->pdata[row])->ids, gint64, side);
}

static gint64
get_picked_id (BrvDuplicatesDialog *self, GVariant *side)
{
  return get_id (self, brv_comparison_pane_get_row (self->comparison), g_variant_get_int32 (side));
}

static void
describe_row (gpointer owner, guint row, char **out_title, char **out_subtitle)
{
  BrvDuplicatesDialog *self = owner;
  const BrvDuplicates *group = g_ptr_array_index (self->groups, row);
  g_autoptr (BrvRecord) record = brv_library_dup_record (self->library, get_id (self, row, 0));
  g_autofree char *reasons = brv_duplicates_describe (group);

  *out_title = brv_record_dup_list_title (record);
  *out_subtitle = g_strdup_printf ("%u × %s", group->ids->len, reasons);
}

static void
compare (BrvDuplicatesDialog *self)
{
  guint row = brv_comparison_pane_get_row (self->comparison);
  BrvRecord *records[2];
  char *titles[2];

  if (row == GTK_INVALID_LIST_POSITION)
    return;
  for (guint side = 0; side < 2; side++)
    {
      records[side] = brv_library_dup_record (self->library, get_id (self, row, side));
      titles[side] = g_strdup_printf (_ ("Record %lld"), (long long) get_id (self, row, side));
    }
  brv_diff_view_show (brv_comparison_pane_get_diff_view (self->comparison), titles[0], records[0],
                      titles[1], records[1], gtk_check_button_get_active (self->only_changes));
  for (guint side = 0; side < 2; side++)
    {
      brv_record_free (records[side]);
      g_free (titles[side]);
    }
}

static void
show_groups (BrvDuplicatesDialog *self)
{
  brv_comparison_pane_set_rows (self->comparison, self->groups->len, describe_row,
                                _ ("No Duplicates Found"));
  gtk_widget_set_sensitive (self->buttons, self->groups->len > 0);
}

static void
forget (BrvDuplicatesDialog *self, gint64 id)
{
  for (guint row = self->groups->len; row-- > 0;)
    {
      GArray *ids = ((BrvDuplicates *) self->groups->pdata[row])->ids;

      for (guint i = ids->len; i-- > 0;)
        if (g_array_index (ids, gint64, i) == id)
          g_array_remove_index (ids, i);
      if (ids->len < 2)
        g_ptr_array_remove_index (self->groups, row);
    }
}

static void
delete_done (gpointer owner, gpointer data, const GError *error)
{
  BrvDuplicatesDialog *self = owner;
  const GArray *ids = data;

  self->is_deleting = FALSE;
  forget (self, g_array_index (ids, gint64, 0));
  show_groups (self);
  brv_bin_job_delete_done (owner, data, error);
}

static void
delete_failed (gpointer owner)
{
  BRV_DUPLICATES_DIALOG (owner)->is_deleting = FALSE;
}

static void
delete_cb (GtkWidget *widget, const char *name, GVariant *side)
{
  static const BrvJobClass job_class = {
    .writes = TRUE,
    .work = brv_bin_job_delete_work,
    .done = delete_done,
    .free_data = (GDestroyNotify) g_array_unref,
    .failed = delete_failed,
  };
  BrvDuplicatesDialog *self = BRV_DUPLICATES_DIALOG (widget);
  gint64 id = get_picked_id (self, side);
  GArray *ids;

  /* The pair stays on screen until the first has gone, and one of the two must be left. */
  if (self->is_deleting)
    return;

  self->is_deleting = TRUE;
  ids = brv_ids_new ();
  g_array_append_val (ids, id);
  brv_job_dialog_run (self, self->library, _ ("Bin"), &job_class, ids);
}

static void
open_cb (GtkWidget *widget, const char *name, GVariant *side)
{
  BrvDuplicatesDialog *self = BRV_DUPLICATES_DIALOG (widget);

  brv_activate_window_action (self, "open-record",
                              g_variant_new ("(xs)", get_picked_id (self, side), ""));
}

static gboolean
search_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  Search *job = data;

  /* Two records that the user has picked are compared whether they are alike or not. */
  job->groups = brv_duplicates_find (catalog, job->ids, report, error);
  if (job->groups != NULL && job->groups->len == 0 && job->ids != NULL && job->ids->len == 2)
    {
      BrvDuplicates *pair = g_new0 (BrvDuplicates, 1);

      pair->ids = g_array_copy (job->ids);
      g_ptr_array_add (job->groups, pair);
    }
  return job->groups != NULL;
}

static void
search_done (gpointer owner, gpointer data, const GError *error)
{
  BrvDuplicatesDialog *self = g_object_new (BRV_TYPE_DUPLICATES_DIALOG, NULL);
  Search *job = data;

  self->library = g_object_ref (job->library);
  self->groups = g_steal_pointer (&job->groups);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "duplicates.delete",
                                 brv_library_get_read_only_cause (self->library) == NULL);
  g_signal_connect_object (self->library, "changed", G_CALLBACK (compare), self, G_CONNECT_SWAPPED);
  show_groups (self);
  brv_dialog_present (self, owner);
  gtk_window_set_modal (GTK_WINDOW (self), FALSE);
}

static void
search_free (gpointer data)
{
  Search *job = data;

  g_clear_pointer (&job->ids, g_array_unref);
  g_clear_pointer (&job->groups, g_ptr_array_unref);
  g_free (job);
}

void
brv_duplicates_dialog_show (GtkWidget *parent, BrvLibrary *library, GArray *ids)
{
  static const BrvJobClass job_class = {
    .work = search_work,
    .done = search_done,
    .free_data = search_free,
  };
  Search *job = g_new0 (Search, 1);

  job->library = library;
  job->ids = ids != NULL ? g_array_ref (ids) : NULL;
  brv_job_dialog_run (parent, library, _ ("Duplicates"), &job_class, job);
}

static void
brv_duplicates_dialog_finalize (GObject *object)
{
  BrvDuplicatesDialog *self = BRV_DUPLICATES_DIALOG (object);

  g_clear_object (&self->library);
  g_clear_pointer (&self->groups, g_ptr_array_unref);
  G_OBJECT_CLASS (brv_duplicates_dialog_parent_class)->finalize (object);
}

static void
brv_duplicates_dialog_class_init (BrvDuplicatesDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = brv_duplicates_dialog_finalize;
  g_type_ensure (BRV_TYPE_COMPARISON_PANE);
  gtk_widget_class_set_template_from_resource (widget_class, BRV_RESOURCE_ROOT
                                               "duplicates/brv-duplicates-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvDuplicatesDialog, comparison);
  gtk_widget_class_bind_template_child (widget_class, BrvDuplicatesDialog, buttons);
  gtk_widget_class_bind_template_child (widget_class, BrvDuplicatesDialog, only_changes);
  gtk_widget_class_bind_template_callback (widget_class, compare);
  gtk_widget_class_install_action (widget_class, "duplicates.delete", "i", delete_cb);
  gtk_widget_class_install_action (widget_class, "duplicates.open", "i", open_cb);
}

static void
brv_duplicates_dialog_init (BrvDuplicatesDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
