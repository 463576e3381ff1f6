#include "change/brv-change-dialog.h"

#include "catalog/batch/brv-change.h"
#include "catalog/brv-target.h"
#include "change/brv-rule-row.h"
#include "list/brv-comparison-pane.h"
#include "palette/brv-palette-button.h"
#include "rewrite/brv-change-rule-text.h"
#include "session/brv-job-dialog.h"
#include "widgets/brv-compat.h"
#include "widgets/brv-dialog.h"
#include "widgets/brv-record-title.h"
#include "widgets/brv-toast.h"
#include "widgets/brv-widgets.h"

#define N_PREVIEWED 100
#define PREVIEW_DELAY_MS 300

struct _BrvChangeDialog
{
  AdwWindow parent_instance;

  GtkWidget *apply_button;
  AdwComboRow *scope;
  GtkListBox *rules;
  GtkLabel *verdict;
  BrvComparisonPane *comparison;

  BrvLibrary *library;
  GPtrArray *changes;
  GCancellable *previewing;
  guint timer;
};

typedef struct
{
  GArray *ids;
  GPtrArray *rules;
  char *path;
  gboolean counts_all;
  GPtrArray *changes;
  gint64 n_changed;
  BrvBatch *batch;
} Job;

G_DEFINE_FINAL_TYPE (BrvChangeDialog, brv_change_dialog, ADW_TYPE_WINDOW)

static Job *
job_new (BrvChangeDialog *self, const char *path)
{
  GtkListBoxRow *row = gtk_list_box_get_row_at_index (self->rules, 0);
  Job *job = g_new0 (Job, 1);

  job->ids = brv_scope_row_dup_ids (self->scope);
  job->rules = brv_change_rules_new ();
  job->path = g_strdup (path);
  while (row != NULL)
    {
      g_ptr_array_add (job->rules, brv_rule_row_dup_rule (BRV_RULE_ROW (row)));
      row = gtk_list_box_get_row_at_index (self->rules, (int) job->rules->len);
    }
  return job;
}

static void
job_free (gpointer data)
{
  Job *job = data;

  g_clear_pointer (&job->ids, g_array_unref);
  g_clear_pointer (&job->rules, g_ptr_array_unref);
  g_clear_pointer (&job->changes, g_ptr_array_unref);
  g_clear_pointer (&job->batch, brv_batch_free);
  g_free (job->path);
  g_free (job);
}

static gboolean
check_rules (const GPtrArray *rules, GError **error)
{
  for (guint i = 0; i < rules->len; i++)
    if (!brv_change_rule_verify (g_ptr_array_index (rules, i), error))
      {
        g_prefix_error (error, _ ("Rule %u: "), i + 1);
        return FALSE;
      }
  return TRUE;
}

static void
describe_row (gpointer owner, guint row, char **out_title, char **out_subtitle)
{
  const BrvChange *change = g_ptr_array_index (BRV_CHANGE_DIALOG (owner)->changes, row);

  *out_title = brv_record_dup_list_title (change->before);
  *out_subtitle = g_strdup_printf (_ ("Record %lld"), (long long) change->id);
}

static void
picked_cb (BrvChangeDialog *self, guint row)
{
  const BrvChange *change = g_ptr_array_index (self->changes, row);

  brv_diff_view_show (brv_comparison_pane_get_diff_view (self->comparison), _ ("Before"),
                      change->before, _ ("After"), change->after, TRUE);
}

static void start_preview (BrvChangeDialog *self, gboolean counts_all);

static gboolean
preview_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  Job *job = data;

  if (check_rules (job->rules, error))
    job->changes = brv_change_preview (catalog, job->ids, job->rules, N_PREVIEWED,
                                       job->counts_all ? &job->n_changed : NULL, report, error);
  return job->changes != NULL;
}

/* The first changes are shown at once, and all are counted afterwards. */
static void
preview_done (gpointer owner, gpointer data, const GError *error)
{
  BrvChangeDialog *self = owner;
  Job *job = data;
  gulong n_previewed = job->changes != NULL ? job->changes->len : 0;
  gulong count = job->counts_all ? (gulong) job->n_changed : n_previewed;
  gboolean has_more = !job->counts_all && count == N_PREVIEWED;
  g_autofree char *text = g_strdup_printf (
      ngettext ("%'lu record will change", "%'lu records will change", count), count);

  if (error != NULL)
    gtk_label_set_text (self->verdict, error->message);
  else
    gtk_label_set_text (self->verdict, has_more ? _ ("Checking…") : text);
  gtk_widget_set_sensitive (self->apply_button, count > 0);
  if (job->counts_all && error == NULL)
    return;

  brv_comparison_pane_set_rows (self->comparison, 0, describe_row, "");
  g_clear_pointer (&self->changes, g_ptr_array_unref);
  self->changes = g_steal_pointer (&job->changes);
  brv_comparison_pane_set_rows (self->comparison, n_previewed, describe_row,
                                _ ("Nothing to Preview"));
  if (has_more)
    start_preview (self, TRUE);
}

static void
start_preview (BrvChangeDialog *self, gboolean counts_all)
{
  static const BrvJobClass job_class = {
    .work = preview_work,
    .done = preview_done,
    .free_data = job_free,
  };
  Job *job = job_new (self, NULL);

  job->counts_all = counts_all;
  brv_library_start (self->library, &job_class, self, job,
                     brv_renew_cancellable (&self->previewing));
}

static void
preview_due_cb (gpointer self)
{
  BRV_CHANGE_DIALOG (self)->timer = 0;
  start_preview (self, FALSE);
}

/* What is applied must be what was previewed. */
static void
changed_cb (BrvChangeDialog *self)
{
  if (self->library == NULL)
    return;
  g_cancellable_cancel (self->previewing);
  gtk_widget_set_sensitive (self->apply_button, FALSE);
  g_clear_handle_id (&self->timer, g_source_remove);
  self->timer = g_timeout_add_once (PREVIEW_DELAY_MS, preview_due_cb, self);
}

static void
removed_cb (BrvChangeDialog *self, GtkWidget *row)
{
  gtk_list_box_remove (self->rules, row);
  changed_cb (self);
}

static void
add_row (BrvChangeDialog *self, const BrvChangeRule *rule)
{
  BrvRuleRow *row = brv_rule_row_new (rule);

  g_signal_connect_swapped (row, "changed", G_CALLBACK (changed_cb), self);
  g_signal_connect_swapped (row, "removed", G_CALLBACK (removed_cb), self);
  gtk_list_box_append (self->rules, GTK_WIDGET (row));
  gtk_widget_grab_focus (GTK_WIDGET (row));
  changed_cb (self);
}

static void
add_cb (BrvChangeDialog *self)
{
  add_row (self, &(BrvChangeRule){ .action = BRV_ACTION_REPLACE });
}

static gboolean
load_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  Job *job = data;

  g_ptr_array_unref (job->rules);
  job->rules = brv_change_rules_load (job->path, error);
  return job->rules != NULL;
}

static void
load_done (gpointer owner, gpointer data, const GError *error)
{
  const GPtrArray *rules = ((Job *) data)->rules;

  brv_remove_children (BRV_CHANGE_DIALOG (owner)->rules);
  for (guint i = 0; i < rules->len; i++)
    add_row (owner, g_ptr_array_index (rules, i));
}

static void
load_path_chosen_cb (gpointer owner, const char *path)
{
  static const BrvJobClass job_class = {
    .work = load_work,
    .done = load_done,
    .free_data = job_free,
  };

  brv_job_dialog_run (owner, BRV_CHANGE_DIALOG (owner)->library, _ ("Open Rules"), &job_class,
                      job_new (owner, path));
}

static void
load_cb (BrvChangeDialog *self)
{
  brv_choose_file_to_open (self, _ ("Open Rules"), NULL, load_path_chosen_cb);
}

static gboolean
save_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  Job *job = data;
  g_autofree char *text =
      check_rules (job->rules, error) ? brv_change_rules_dup_text (job->rules) : NULL;
  g_autoptr (BrvOutput) output = text != NULL ? brv_target_open (job->path, error) : NULL;

  return output != NULL && brv_output_write (output, brv_span_of_text (text), error)
         && brv_output_commit (output, error);
}

static void
save_path_chosen_cb (gpointer owner, const char *path)
{
  static const BrvJobClass job_class = { .work = save_work, .free_data = job_free };

  brv_job_dialog_run (owner, BRV_CHANGE_DIALOG (owner)->library, _ ("Save Rules"), &job_class,
                      job_new (owner, path));
}

static void
save_cb (BrvChangeDialog *self)
{
  brv_choose_file_to_save (self, _ ("Save Rules"), _ ("rules.txt"), save_path_chosen_cb);
}

static gboolean
apply_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  Job *job = data;
  g_autofree char *first = brv_change_rule_dup_line (g_ptr_array_index (job->rules, 0));
  g_autofree char *title = g_strconcat (first, job->rules->len > 1 ? " …" : "", NULL);

  job->batch = brv_change_apply (catalog, job->ids, job->rules, title, report, error);
  return job->batch != NULL;
}

static void
apply_done (gpointer owner, gpointer data, const GError *error)
{
  brv_show_toast (owner, brv_batch_toast_new (((Job *) data)->batch));
  gtk_window_close (owner);
}

static void
apply_abandoned (GtkWindow *window, gpointer data, const GError *error)
{
  if (error == NULL)
    brv_show_toast (window, brv_batch_toast_new (((Job *) data)->batch));
}

static void
apply_failed (gpointer owner)
{
  changed_cb (owner);
}

static void
apply_cb (BrvChangeDialog *self)
{
  static const BrvJobClass job_class = {
    .writes = TRUE,
    .is_batch = TRUE,
    .work = apply_work,
    .done = apply_done,
    .free_data = job_free,
    .abandoned = apply_abandoned,
    .failed = apply_failed,
  };

  g_cancellable_cancel (self->previewing);
  gtk_widget_set_sensitive (self->apply_button, FALSE);
  brv_job_dialog_run (self, self->library, _ ("Batch Change"), &job_class, job_new (self, NULL));
}

void
brv_change_dialog_show (GtkWidget *parent, BrvLibrary *library, const BrvScope *scope)
{
  BrvChangeDialog *self = g_object_new (BRV_TYPE_CHANGE_DIALOG, NULL);

  brv_scope_fill_row (scope, self->scope);
  brv_comparison_pane_set_rows (self->comparison, 0, describe_row, _ ("Nothing to Preview"));
  add_cb (self);
  self->library = g_object_ref (library);
  brv_dialog_present (self, parent);
}

static void
brv_change_dialog_dispose (GObject *object)
{
  BrvChangeDialog *self = BRV_CHANGE_DIALOG (object);

  g_cancellable_cancel (self->previewing);
  g_clear_object (&self->previewing);
  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_object (&self->library);
  G_OBJECT_CLASS (brv_change_dialog_parent_class)->dispose (object);
  g_clear_pointer (&self->changes, g_ptr_array_unref);
}

static void
brv_change_dialog_class_init (BrvChangeDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = brv_change_dialog_dispose;
  g_type_ensure (BRV_TYPE_COMPARISON_PANE);
  g_type_ensure (BRV_TYPE_PALETTE_BUTTON);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "change/brv-change-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvChangeDialog, apply_button);
  gtk_widget_class_bind_template_child (widget_class, BrvChangeDialog, scope);
  gtk_widget_class_bind_template_child (widget_class, BrvChangeDialog, rules);
  gtk_widget_class_bind_template_child (widget_class, BrvChangeDialog, verdict);
  gtk_widget_class_bind_template_child (widget_class, BrvChangeDialog, comparison);
  gtk_widget_class_bind_template_callback (widget_class, changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, picked_cb);
  gtk_widget_class_bind_template_callback (widget_class, add_cb);
  gtk_widget_class_bind_template_callback (widget_class, load_cb);
  gtk_widget_class_bind_template_callback (widget_class, save_cb);
  gtk_widget_class_bind_template_callback (widget_class, apply_cb);
}

static void
brv_change_dialog_init (BrvChangeDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
