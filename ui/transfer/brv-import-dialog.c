#include "transfer/brv-import-dialog.h"

#include "catalog/batch/brv-import.h"
#include "session/brv-job-dialog.h"
#include "transfer/brv-import-preview.h"
#include "transfer/brv-report-dialog.h"
#include "widgets/brv-dialog.h"
#include "widgets/brv-drop-down.h"
#include "widgets/brv-fonts.h"
#include "widgets/brv-progress.h"
#include "widgets/brv-toast.h"
#include "widgets/brv-widgets.h"

struct _BrvImportDialog
{
  AdwWindow parent_instance;

  AdwWindowTitle *title;
  GtkWidget *import_button;
  GtkStack *stack;
  AdwStatusPage *failure;
  BrvProgress *progress;
  GtkLabel *summary;
  GtkLabel *reason;
  GtkListBox *titles;
  AdwComboRow *encoding;
  AdwComboRow *format;
  AdwComboRow *flavour;
  AdwComboRow *existing;
  GtkWidget *repair_row;
  GtkSwitch *repair;

  BrvLibrary *library;
  GStrv paths;
  GPtrArray *formats; /* In the order of their row; NULL stands for detection. */
  GCancellable *previewing;
};

typedef struct
{
  GStrv paths;
  BrvImportOptions options;
  BrvBatch *batch;
  gboolean has_problems;
} Import;

G_DEFINE_FINAL_TYPE (BrvImportDialog, brv_import_dialog, ADW_TYPE_WINDOW)

static BrvReadOptions
get_read_options (BrvImportDialog *self)
{
  guint encoding = adw_combo_row_get_selected (self->encoding);
  guint flavour = adw_combo_row_get_selected (self->flavour);

  return (BrvReadOptions){
    .format = g_ptr_array_index (self->formats, adw_combo_row_get_selected (self->format)),
    .encoding = encoding > 0 ? &brv_encodings[encoding - 1] : NULL,
    .flavour = flavour > 0 ? brv_flavours_list ()[flavour - 1] : NULL,
    .repairs_double_encoding = gtk_switch_get_active (self->repair),
  };
}

static void
fail (BrvImportDialog *self, const GError *error)
{
  g_autofree char *markup = g_markup_escape_text (error->message, -1);

  adw_status_page_set_description (self->failure, markup);
  gtk_stack_set_visible_child_name (self->stack, "failure");
  gtk_widget_set_visible (self->import_button, FALSE);
}

static void
show_titles (BrvImportDialog *self, const GPtrArray *titles)
{
  brv_remove_children (self->titles);
  for (guint i = 0; i < titles->len; i++)
    {
      GtkLabel *label = g_object_new (
          GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, "css-classes",
          (const char *[]){ "record-text", "preview-title", NULL }, NULL);

      brv_fonts_set_label (label, g_ptr_array_index (titles, i));
      gtk_list_box_append (self->titles,
                           g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", label, "activatable",
                                         FALSE, "focusable", FALSE, NULL));
    }
}

static gboolean
preview_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  return brv_import_preview_read (data, report->cancellable, error);
}

static void
preview_done (gpointer owner, gpointer data, const GError *error)
{
  BrvImportDialog *self = owner;
  BrvImportPreview *preview = data;
  gboolean is_first = !g_str_equal (gtk_stack_get_visible_child_name (self->stack), "preview");

  if (error != NULL && is_first)
    {
      fail (self, error);
      return;
    }
  gtk_label_set_text (self->summary, error == NULL ? preview->summary : "");
  gtk_label_set_text (self->reason, error == NULL ? preview->reason : error->message);
  brv_set_css_class (self->reason, "warning", error != NULL || preview->is_doubtful);
  brv_row_set_subtitle (self->encoding,
                        preview->options.encoding == NULL ? preview->encodings : NULL);
  gtk_widget_set_visible (self->repair_row, preview->is_double_encoded);
  show_titles (self, preview->titles);

  gtk_stack_set_visible_child_name (self->stack, "preview");
  gtk_widget_set_sensitive (self->import_button, error == NULL);
  if (is_first)
    gtk_widget_grab_focus (self->import_button);
}

static void
start_preview (BrvImportDialog *self)
{
  static const BrvJobClass job_class = {
    .work = preview_work,
    .done = preview_done,
    .free_data = (GDestroyNotify) brv_import_preview_free,
  };
  BrvReadOptions options;

  if (self->library == NULL)
    return;
  options = get_read_options (self);
  brv_library_start (self->library, &job_class, self,
                     brv_import_preview_new (self->paths[0], &options),
                     brv_renew_cancellable (&self->previewing));
}

static gboolean
import_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  Import *job = data;

  job->batch = brv_import (catalog, (const char *const *) job->paths, &job->options, report, error);
  job->has_problems =
      report->counts[BRV_SEVERITY_NOTICE] + report->counts[BRV_SEVERITY_WARNING] > 0;
  return job->batch != NULL;
}

static void
import_done (gpointer owner, gpointer data, const GError *error)
{
  BrvImportDialog *self = owner;
  Import *job = data;

  if (error != NULL)
    {
      fail (self, error);
      return;
    }
  if (job->has_problems)
    brv_report_dialog_show_batch (GTK_WIDGET (self), self->library, job->batch);
  else
    brv_show_toast (self, brv_batch_toast_new (job->batch));
  gtk_window_close (GTK_WINDOW (self));
}

static void
import_abandoned (GtkWindow *window, gpointer data, const GError *error)
{
  Import *job = data;

  if (error != NULL)
    brv_job_show_failure (window, _ ("Nothing Was Imported"), error);
  else
    brv_show_toast (window, brv_batch_toast_new (job->batch));
}

static void
import_free (gpointer data)
{
  Import *job = data;

  g_clear_pointer (&job->batch, brv_batch_free);
  g_strfreev (job->paths);
  g_free (job);
}

static void
start_import (BrvImportDialog *self)
{
  static const BrvJobClass job_class = {
    .writes = TRUE,
    .is_batch = TRUE,
    .work = import_work,
    .done = import_done,
    .free_data = import_free,
    .abandoned = import_abandoned,
  };
  Import *job = g_new0 (Import, 1);

  job->paths = g_strdupv (self->paths);
  job->options.read = get_read_options (self);
  job->options.existing = adw_combo_row_get_selected (self->existing);

  g_cancellable_cancel (self->previewing);
  gtk_widget_set_sensitive (self->import_button, FALSE);
  gtk_stack_set_visible_child_name (self->stack, "progress");
  brv_library_start (self->library, &job_class, self, job,
                     brv_progress_start (self->progress, _ ("Importing")));
}

void
brv_import_dialog_show (GtkWidget *parent, BrvLibrary *library, const char *const *paths,
                        gboolean is_immediate)
{
  BrvImportDialog *self = g_object_new (BRV_TYPE_IMPORT_DIALOG, NULL);
  g_autoptr (GString) names = g_string_new (NULL);

  self->library = g_object_ref (library);
  self->paths = g_strdupv ((GStrv) paths);
  for (; *paths != NULL; paths++)
    {
      g_autofree char *name = g_filename_display_basename (*paths);

      g_string_append_printf (names, names->len > 0 ? ", %s" : "%s", name);
    }
  adw_window_title_set_subtitle (self->title, names->str);
  brv_dialog_present (self, parent);
  if (is_immediate)
    start_import (self);
  else
    start_preview (self);
}

static void
fill_choices (BrvImportDialog *self)
{
  g_autoptr (GPtrArray) titles = g_ptr_array_new ();

  g_ptr_array_add (titles, _ ("As detected"));
  for (const BrvEncoding *encoding = brv_encodings; encoding->name != NULL; encoding++)
    g_ptr_array_add (titles, _ (encoding->title));
  brv_set_choices (self->encoding, titles, 0);

  g_ptr_array_set_size (titles, 1);
  for (const BrvFlavour *const *flavour = brv_flavours_list (); *flavour != NULL; flavour++)
    g_ptr_array_add (titles, _ ((*flavour)->title));
  brv_set_choices (self->flavour, titles, 0);

  g_ptr_array_set_size (titles, 1);
  g_ptr_array_add (self->formats, NULL);
  for (const BrvFormat *const *format = brv_formats; *format != NULL; format++)
    if ((*format)->parse != NULL)
      {
        g_ptr_array_add (titles, _ ((*format)->title));
        g_ptr_array_add (self->formats, (gpointer) *format);
      }
  brv_set_choices (self->format, titles, 0);
}

static void
brv_import_dialog_dispose (GObject *object)
{
  BrvImportDialog *self = BRV_IMPORT_DIALOG (object);

  g_cancellable_cancel (self->previewing);
  g_clear_object (&self->previewing);
  g_clear_object (&self->library);
  g_clear_pointer (&self->paths, g_strfreev);
  g_clear_pointer (&self->formats, g_ptr_array_unref);
  G_OBJECT_CLASS (brv_import_dialog_parent_class)->dispose (object);
}

static void
brv_import_dialog_class_init (BrvImportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = brv_import_dialog_dispose;
  g_type_ensure (BRV_TYPE_PROGRESS);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "transfer/brv-import-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvImportDialog, title);
  gtk_widget_class_bind_template_child (widget_class, BrvImportDialog, import_button);
  gtk_widget_class_bind_template_child (widget_class, BrvImportDialog, stack);
  gtk_widget_class_bind_template_child (widget_class, BrvImportDialog, failure);
  gtk_widget_class_bind_template_child (widget_class, BrvImportDialog, progress);
  gtk_widget_class_bind_template_child (widget_class, BrvImportDialog, summary);
  gtk_widget_class_bind_template_child (widget_class, BrvImportDialog, reason);
  gtk_widget_class_bind_template_child (widget_class, BrvImportDialog, titles);
  gtk_widget_class_bind_template_child (widget_class, BrvImportDialog, encoding);
  gtk_widget_class_bind_template_child (widget_class, BrvImportDialog, format);
  gtk_widget_class_bind_template_child (widget_class, BrvImportDialog, flavour);
  gtk_widget_class_bind_template_child (widget_class, BrvImportDialog, existing);
  gtk_widget_class_bind_template_child (widget_class, BrvImportDialog, repair_row);
  gtk_widget_class_bind_template_child (widget_class, BrvImportDialog, repair);
  gtk_widget_class_bind_template_callback (widget_class, start_preview);
  gtk_widget_class_bind_template_callback (widget_class, start_import);
}

static void
brv_import_dialog_init (BrvImportDialog *self)
{
  self->formats = g_ptr_array_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
  fill_choices (self);
}
