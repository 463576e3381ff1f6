#include "transfer/brv-export-dialog.h"

#include "catalog/batch/brv-export.h"
#include "charset/brv-encode-choices.h"
#include "format/brv-export-preset.h"
#include "session/brv-job-dialog.h"
#include "transfer/brv-export-job.h"
#include "transfer/brv-report-dialog.h"
#include "widgets/brv-compat.h"
#include "widgets/brv-dialog.h"
#include "widgets/brv-drop-down.h"
#include "widgets/brv-progress.h"
#include "widgets/brv-settings.h"
#include "widgets/brv-toast.h"
#include "widgets/brv-widgets.h"

struct _BrvExportDialog
{
  AdwWindow parent_instance;

  GtkWidget *export_button;
  GtkStack *stack;
  BrvProgress *progress;
  AdwComboRow *scope;
  AdwComboRow *preset;
  AdwComboRow *format;
  AdwComboRow *encoding;
  GtkEditable *columns;
  AdwExpanderRow *more;
  GtkLabel *verdict;
  GtkWidget *details;
  GtkListBox *unmappable_box;
  GtkListBox *misfits;
  AdwComboRow *choices[BRV_N_ENCODE_CHOICES];

  BrvLibrary *library;
  GCancellable *rehearsing;
  GPtrArray *problems; /* Of the last rehearsal. */
  gboolean is_setting;
};

G_DEFINE_FINAL_TYPE (BrvExportDialog, brv_export_dialog, ADW_TYPE_WINDOW)

/* The row of a Unicode variant starts with one more choice: to leave it as the record came. */
static guint
count_extra_values (const BrvEncodeChoice *choice)
{
  return choice->variants != BRV_VARIANT_NONE;
}

static BrvWriteOptions
get_options (BrvExportDialog *self)
{
  BrvWriteOptions options = {
    .format = brv_formats[adw_combo_row_get_selected (self->format)],
    .text.encoding = &brv_encodings[adw_combo_row_get_selected (self->encoding)],
    .columns = gtk_editable_get_text (self->columns),
  };

  for (gsize i = 0; i < BRV_N_ENCODE_CHOICES; i++)
    {
      const BrvEncodeChoice *choice = &brv_encode_choices[i];
      guint selected = adw_combo_row_get_selected (self->choices[i]);

      if (selected >= count_extra_values (choice))
        brv_encode_options_choose (&options.text, choice,
                                   choice->values[selected - count_extra_values (choice)].name,
                                   NULL);
    }
  return options;
}

/* A NULL @path is for a rehearsal. */
static BrvExportJob *
make_job (BrvExportDialog *self, const char *path)
{
  BrvWriteOptions options = get_options (self);
  guint preset = adw_combo_row_get_selected (self->preset);
  const BrvFlavour *expected =
      preset < brv_export_presets_count () ? brv_export_presets_get (preset)->expected : NULL;

  return brv_export_job_new (path, brv_scope_row_dup_ids (self->scope), &options, expected);
}

static char *
dup_verdict (const BrvExportJob *job, const GError *error)
{
  g_autofree char *unconverted = NULL;

  if (job->n_unexpected > 0)
    unconverted = g_strdup_printf (
        ngettext ("%'lu record is not %s, and Breve cannot convert it",
                  "%'lu records are not %s, and Breve cannot convert them", job->n_unexpected),
        (gulong) job->n_unexpected, _ (job->expected->title));

  if (error != NULL)
    return g_strjoin ("\n", error->message, unconverted, NULL);
  if (unconverted != NULL)
    return g_steal_pointer (&unconverted);
  if (job->misfits->len > 0)
    return g_strdup (_ ("Not everything can be written as it is"));
  return g_strdup (_ ("Everything fits"));
}

static void
add_misfit (BrvExportDialog *self, const BrvMisfit *misfit)
{
  g_autofree char *records =
      g_strdup_printf (ngettext ("In %'lu record: %s", "In %'lu records: %s", misfit->n_records),
                       (gulong) misfit->n_records, misfit->records->str);
  AdwActionRow *row = brv_row_new (misfit->message, records);

  if (misfit->letter != NULL)
    adw_action_row_add_prefix (
        row, g_object_new (GTK_TYPE_LABEL, "label", misfit->letter, "width-chars", 2, "css-classes",
                           (const char *[]){ "record-text", "example", NULL }, NULL));
  gtk_list_box_append (self->misfits, GTK_WIDGET (row));
}

static const char *
get_verdict_class (const BrvExportJob *job, const GError *error)
{
  if (error != NULL)
    return "error";
  return job->misfits->len > 0 ? "warning" : "success";
}

static void
rehearsal_done (gpointer owner, gpointer data, const GError *error)
{
  BrvExportDialog *self = owner;
  BrvExportJob *job = data;
  g_autofree char *verdict = dup_verdict (job, error);
  gboolean has_letters = FALSE;

  brv_remove_children (self->misfits);
  for (guint i = 0; i < job->misfits->len; i++)
    {
      add_misfit (self, g_ptr_array_index (job->misfits, i));
      has_letters |= ((BrvMisfit *) job->misfits->pdata[i])->letter != NULL;
    }
  g_clear_pointer (&self->problems, g_ptr_array_unref);
  self->problems = g_ptr_array_ref (brv_problem_list_finish (job->problems));

  gtk_label_set_text (self->verdict, verdict);
  gtk_widget_set_css_classes (GTK_WIDGET (self->verdict),
                              (const char *[]){ "heading", get_verdict_class (job, error), NULL });
  gtk_widget_set_visible (GTK_WIDGET (self->misfits), job->misfits->len > 0);
  gtk_widget_set_visible (self->details, job->misfits->len > 0);
  gtk_widget_set_visible (GTK_WIDGET (self->unmappable_box), has_letters);
  gtk_widget_set_sensitive (self->export_button, error == NULL);
}

static void
options_changed_cb (BrvExportDialog *self)
{
  static const BrvJobClass job_class = {
    .work = brv_export_job_work,
    .problem = brv_export_job_problem,
    .done = rehearsal_done,
    .free_data = brv_export_job_free,
  };
  BrvWriteOptions options;
  guint preset = 0;

  if (self->library == NULL || self->is_setting)
    return;
  options = get_options (self);
  while (
      preset < brv_export_presets_count ()
      && (brv_export_presets_get (preset)->format != options.format
          || !g_str_equal (brv_export_presets_get (preset)->encoding, options.text.encoding->name)))
    preset++;
  self->is_setting = TRUE;
  adw_combo_row_set_selected (self->preset, preset);
  self->is_setting = FALSE;

  gtk_widget_set_visible (GTK_WIDGET (self->columns), options.format == &brv_format_csv);
  gtk_label_set_text (self->verdict, _ ("Checking…"));
  gtk_widget_set_css_classes (GTK_WIDGET (self->verdict),
                              (const char *[]){ "heading", "dim-label", NULL });
  brv_library_start (self->library, &job_class, self, make_job (self, NULL),
                     brv_renew_cancellable (&self->rehearsing));
}

static void
choose (BrvExportDialog *self, const BrvFormat *format, const char *encoding)
{
  self->is_setting = TRUE;
  for (guint i = 0; brv_formats[i] != NULL; i++)
    if (brv_formats[i] == format)
      adw_combo_row_set_selected (self->format, i);
  for (guint i = 0; brv_encodings[i].name != NULL; i++)
    if (g_str_equal (brv_encodings[i].name, encoding))
      adw_combo_row_set_selected (self->encoding, i);
  self->is_setting = FALSE;
  options_changed_cb (self);
}

static void
preset_changed_cb (BrvExportDialog *self)
{
  guint preset = adw_combo_row_get_selected (self->preset);

  if (!self->is_setting && preset < brv_export_presets_count ())
    choose (self, brv_export_presets_get (preset)->format,
            brv_export_presets_get (preset)->encoding);
}

static void
details_cb (BrvExportDialog *self)
{
  brv_report_dialog_show (GTK_WIDGET (self), self->library, _ ("Export"),
                          gtk_label_get_text (self->verdict), self->problems);
  gtk_window_close (GTK_WINDOW (self));
}

static char *
dup_summary (const BrvExportJob *job)
{
  g_autofree char *name = g_filename_display_basename (job->path);

  return g_strdup_printf (
      ngettext ("%'lu record exported to “%s”", "%'lu records exported to “%s”", job->n_written),
      (gulong) job->n_written, name);
}

static void
export_abandoned (GtkWindow *window, gpointer data, const GError *error)
{
  g_autofree char *summary = dup_summary (data);

  if (error != NULL)
    brv_job_show_failure (window, _ ("Nothing Was Exported"), error);
  else
    brv_show_toast (window, brv_toast_new ("%s", summary));
}

static void
export_done (gpointer owner, gpointer data, const GError *error)
{
  BrvExportDialog *self = owner;
  BrvExportJob *job = data;
  g_autofree char *summary = dup_summary (job);

  if (error != NULL)
    {
      gtk_stack_set_visible_child_name (self->stack, "options");
      gtk_widget_set_sensitive (self->export_button, TRUE);
      brv_show_error (self, _ ("Nothing Was Exported"), error);
      return;
    }
  g_settings_set_string (brv_settings_get (), "export-format", job->options.format->name);
  g_settings_set_string (brv_settings_get (), "export-encoding", job->options.text.encoding->name);
  if (job->has_losses)
    brv_report_dialog_show (GTK_WIDGET (self), self->library, _ ("Export"), summary,
                            brv_problem_list_finish (job->problems));
  else
    brv_show_toast (self, brv_toast_new ("%s", summary));
  gtk_window_close (GTK_WINDOW (self));
}

static void
path_chosen_cb (gpointer owner, const char *path)
{
  static const BrvJobClass job_class = {
    .work = brv_export_job_work,
    .problem = brv_export_job_problem,
    .done = export_done,
    .free_data = brv_export_job_free,
    .abandoned = export_abandoned,
  };
  BrvExportDialog *self = owner;

  gtk_stack_set_visible_child_name (self->stack, "progress");
  gtk_widget_set_sensitive (self->export_button, FALSE);
  g_cancellable_cancel (self->rehearsing);
  brv_library_start (self->library, &job_class, self, make_job (self, path),
                     brv_progress_start (self->progress, _ ("Exporting")));
}

static void
export_cb (BrvExportDialog *self)
{
  const char *endings = get_options (self).format->endings;
  g_autofree char *catalog = brv_library_dup_name (self->library);
  g_autofree char *name =
      g_strdup_printf ("%s.%.*s", catalog, (int) strcspn (endings, " "), endings);

  brv_choose_file_to_save (self, _ ("Export"), name, path_chosen_cb);
}

static void
choose_first (BrvExportDialog *self)
{
  g_autoptr (GArray) ids = brv_scope_row_dup_ids (self->scope);
  const BrvFlavour *flavour =
      brv_catalog_get_flavour (brv_library_get_catalog (self->library), ids);
  g_autofree char *format_name = g_settings_get_string (brv_settings_get (), "export-format");
  g_autofree char *encoding = g_settings_get_string (brv_settings_get (), "export-encoding");
  const BrvFormat *format = brv_format_find (format_name, NULL);
  const BrvExportPreset *first = brv_export_presets_get (brv_export_presets_find_for (flavour));

  if (format != NULL && brv_format_carries (format, flavour))
    choose (self, format, encoding);
  else
    choose (self, first->format, first->encoding);
}

void
brv_export_dialog_show (GtkWidget *parent, BrvLibrary *library, const BrvScope *scope)
{
  BrvExportDialog *self = g_object_new (BRV_TYPE_EXPORT_DIALOG, NULL);

  brv_scope_fill_row (scope, self->scope);
  self->library = g_object_ref (library);
  choose_first (self);
  gtk_widget_grab_focus (GTK_WIDGET (self->preset));
  brv_dialog_present (self, parent);
}

static void
add_choice_row (BrvExportDialog *self, gsize index)
{
  const BrvEncodeChoice *choice = &brv_encode_choices[index];
  g_autoptr (GPtrArray) titles = g_ptr_array_new ();
  AdwComboRow *row = g_object_new (ADW_TYPE_COMBO_ROW, "title", _ (choice->title), NULL);

  self->choices[index] = row;
  if (count_extra_values (choice) > 0)
    g_ptr_array_add (titles, _ ("As the record came"));
  for (const BrvEncodeValue *value = choice->values; value->name != NULL; value++)
    g_ptr_array_add (titles, _ (value->title));
  brv_set_choices (row, titles, 0);
  g_signal_connect_swapped (row, "notify::selected", G_CALLBACK (options_changed_cb), self);
  if (index == BRV_CHOICE_UNMAPPABLE)
    gtk_list_box_append (self->unmappable_box, GTK_WIDGET (row));
  else
    adw_expander_row_add_row (self->more, GTK_WIDGET (row));
}

static void
fill_choices (BrvExportDialog *self)
{
  g_autoptr (GPtrArray) titles = g_ptr_array_new ();

  for (gsize i = 0; i < brv_export_presets_count (); i++)
    g_ptr_array_add (titles, _ (brv_export_presets_get (i)->title));
  g_ptr_array_add (titles, _ ("Another"));
  brv_set_choices (self->preset, titles, 0);

  g_ptr_array_set_size (titles, 0);
  for (const BrvFormat *const *format = brv_formats; *format != NULL; format++)
    g_ptr_array_add (titles, _ ((*format)->title));
  brv_set_choices (self->format, titles, 0);

  g_ptr_array_set_size (titles, 0);
  for (const BrvEncoding *encoding = brv_encodings; encoding->name != NULL; encoding++)
    g_ptr_array_add (titles, _ (encoding->title));
  brv_set_choices (self->encoding, titles, 0);

  for (gsize i = 0; i < BRV_N_ENCODE_CHOICES; i++)
    add_choice_row (self, i);
}

static void
brv_export_dialog_dispose (GObject *object)
{
  BrvExportDialog *self = BRV_EXPORT_DIALOG (object);

  g_cancellable_cancel (self->rehearsing);
  g_clear_object (&self->rehearsing);
  g_clear_object (&self->library);
  g_clear_pointer (&self->problems, g_ptr_array_unref);
  self->is_setting = TRUE;
  G_OBJECT_CLASS (brv_export_dialog_parent_class)->dispose (object);
}

static void
brv_export_dialog_class_init (BrvExportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = brv_export_dialog_dispose;
  g_type_ensure (BRV_TYPE_PROGRESS);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "transfer/brv-export-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvExportDialog, export_button);
  gtk_widget_class_bind_template_child (widget_class, BrvExportDialog, stack);
  gtk_widget_class_bind_template_child (widget_class, BrvExportDialog, progress);
  gtk_widget_class_bind_template_child (widget_class, BrvExportDialog, scope);
  gtk_widget_class_bind_template_child (widget_class, BrvExportDialog, preset);
  gtk_widget_class_bind_template_child (widget_class, BrvExportDialog, format);
  gtk_widget_class_bind_template_child (widget_class, BrvExportDialog, encoding);
  gtk_widget_class_bind_template_child (widget_class, BrvExportDialog, columns);
  gtk_widget_class_bind_template_child (widget_class, BrvExportDialog, more);
  gtk_widget_class_bind_template_child (widget_class, BrvExportDialog, verdict);
  gtk_widget_class_bind_template_child (widget_class, BrvExportDialog, details);
  gtk_widget_class_bind_template_child (widget_class, BrvExportDialog, unmappable_box);
  gtk_widget_class_bind_template_child (widget_class, BrvExportDialog, misfits);
  gtk_widget_class_bind_template_callback (widget_class, options_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, preset_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, details_cb);
  gtk_widget_class_bind_template_callback (widget_class, export_cb);
}

static void
brv_export_dialog_init (BrvExportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->is_setting = TRUE;
  fill_choices (self);
  self->is_setting = FALSE;
}
