#include "preferences/brv-preferences.h"

#include "catalog/brv-reindex.h"
#include "catalog/brv-user-templates.h"
#include "catalog/brv-validation-settings.h"
#include "session/brv-job-dialog.h"
#include "validate/brv-validation-rule.h"
#include "widgets/brv-dialog.h"
#include "widgets/brv-drop-down.h"
#include "widgets/brv-fonts.h"
#include "widgets/brv-settings.h"
#include "widgets/brv-widgets.h"

struct _BrvPreferences
{
  AdwWindow parent_instance;

  GtkBox *font_box;
  GtkLabel *font_lacks;
  GtkSwitch *marks_wait;
  GtkWidget *catalog_page;
  AdwComboRow *filing;
  GtkTextBuffer *local_fields;
  GtkLabel *local_fields_error;
  GtkWidget *template_group;
  GtkListBox *templates;
  AdwPreferencesGroup *rule_group;
  GtkSwitch *rules[BRV_N_RULES];

  BrvLibrary *library;
};

G_DEFINE_FINAL_TYPE (BrvPreferences, brv_preferences, ADW_TYPE_WINDOW)

static void
show_font_lacks (BrvPreferences *self)
{
  g_autofree char *family = g_settings_get_string (brv_settings_get (), "font");
  guint count;
  g_autofree char *missing = brv_fonts_dup_missing (family, &count);
  g_autofree char *text = g_strdup_printf (
      ngettext ("It lacks %u character, which another font will supply: %s",
                "It lacks %u characters, which another font will supply: %s", count),
      count, missing);

  brv_fonts_set_label (self->font_lacks,
                       count > 0 ? text : _ ("It has every character of the code tables."));
}

static void
font_chosen_cb (BrvPreferences *self, GParamSpec *property, GtkDropDown *chooser)
{
  if (gtk_drop_down_get_selected_item (chooser) == NULL)
    return;
  g_settings_set_string (brv_settings_get (), "font",
                         gtk_string_object_get_string (gtk_drop_down_get_selected_item (chooser)));
  show_font_lacks (self);
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return g_utf8_collate (*(char *const *) a, *(char *const *) b);
}

static void
add_font_chooser (BrvPreferences *self)
{
  GListModel *families = G_LIST_MODEL (pango_cairo_font_map_get_default ());
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *chosen = g_settings_get_string (brv_settings_get (), "font");
  GtkWidget *chooser = brv_drop_down_new (TRUE);
  guint selected = 0;

  g_ptr_array_add (names, g_strdup (chosen));
  for (guint i = 0; i < g_list_model_get_n_items (families); i++)
    {
      g_autoptr (PangoFontFamily) family = g_list_model_get_item (families, i);

      if (!g_str_equal (pango_font_family_get_name (family), chosen))
        g_ptr_array_add (names, g_strdup (pango_font_family_get_name (family)));
    }
  g_ptr_array_sort (names, compare_names);
  g_ptr_array_find_with_equal_func (names, chosen, g_str_equal, &selected);
  brv_set_choices (chooser, names, selected);
  brv_set_accessible_name (chooser, _ ("Font of records"));
  g_signal_connect_swapped (chooser, "notify::selected", G_CALLBACK (font_chosen_cb), self);
  gtk_box_append (self->font_box, chooser);
  show_font_lacks (self);
}

static gboolean
set_setting_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  GStrv pair = data;

  return brv_catalog_set_setting (catalog, pair[0], pair[1], error);
}

static void
set_setting (BrvPreferences *self, const char *name, const char *value)
{
  static const BrvJobClass job_class = {
    .writes = TRUE,
    .work = set_setting_work,
    .free_data = (GDestroyNotify) g_strfreev,
  };

  brv_job_dialog_run (self, self->library, _ ("Preferences"), &job_class,
                      g_strdupv ((char *[]){ (char *) name, (char *) value, NULL }));
}

static void
rule_switched_cb (BrvPreferences *self)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (BrvValidationRuleId rule = 0; rule < BRV_N_RULES; rule++)
    if (!gtk_switch_get_active (self->rules[rule]))
      g_string_append_printf (names, names->len > 0 ? " %s" : "%s",
                              brv_validation_rules[rule].name);
  set_setting (self, BRV_SETTING_DISABLED_RULES, names->str);
}

static void
add_rules (BrvPreferences *self)
{
  for (BrvValidationRuleId rule = 0; rule < BRV_N_RULES; rule++)
    {
      AdwActionRow *row =
          brv_row_new (_ (brv_validation_rules[rule].title), brv_validation_rules[rule].name);

      self->rules[rule] = g_object_new (GTK_TYPE_SWITCH, "valign", GTK_ALIGN_CENTER, "active",
                                        brv_schema_has_rule (brv_library_get_schema (self->library),
                                                             brv_validation_rules[rule].name),
                                        NULL);
      g_signal_connect_swapped (self->rules[rule], "notify::active", G_CALLBACK (rule_switched_cb),
                                self);
      adw_action_row_add_prefix (row, brv_severity_icon_new (brv_validation_rules[rule].severity));
      adw_action_row_add_suffix (row, GTK_WIDGET (self->rules[rule]));
      adw_action_row_set_activatable_widget (row, GTK_WIDGET (self->rules[rule]));
      adw_preferences_group_add (self->rule_group, GTK_WIDGET (row));
    }
}

static void
apply_local_fields_cb (BrvPreferences *self)
{
  g_autoptr (BrvSchema) schema = NULL;
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;

  g_object_get (self->local_fields, "text", &text, NULL);
  schema = brv_schema_new (text, NULL, &error);
  gtk_label_set_text (self->local_fields_error, error != NULL ? error->message : _ ("Saved"));
  brv_set_css_class (self->local_fields_error, "error", error != NULL);
  if (error == NULL)
    set_setting (self, BRV_SETTING_LOCAL_FIELDS, text);
}

static gboolean
filing_work (BrvCatalog *catalog, gpointer language, BrvReport *report, GError **error)
{
  return brv_catalog_set_filing_language (catalog, language, report, error);
}

static void fill_filing (BrvPreferences *self);

/* The row goes back to the language that the catalogue still has. */
static void
filing_failed (gpointer owner)
{
  fill_filing (owner);
}

static void
filing_chosen_cb (BrvPreferences *self)
{
  static const BrvJobClass job_class = { .writes = TRUE,
                                         .work = filing_work,
                                         .failed = filing_failed };
  const char *language = brv_filing_languages[adw_combo_row_get_selected (self->filing)].name;

  if (language != NULL)
    brv_job_dialog_run (self, self->library, _ ("Rebuilding the Index"), &job_class,
                        (gpointer) language);
}

static void
fill_filing (BrvPreferences *self)
{
  g_autofree char *current =
      brv_catalog_dup_filing_language (brv_library_get_catalog (self->library));
  g_autoptr (GPtrArray) titles = g_ptr_array_new ();
  guint selected = G_MAXUINT;

  for (const BrvFilingLanguage *language = brv_filing_languages; language->name != NULL; language++)
    {
      if (g_str_equal (language->name, current))
        selected = titles->len;
      g_ptr_array_add (titles, _ (language->title));
    }
  /* The command line can set any language that ICU knows. */
  if (selected == G_MAXUINT)
    g_ptr_array_add (titles, current);
  g_signal_handlers_disconnect_by_func (self->filing, filing_chosen_cb, self);
  brv_set_choices (self->filing, titles, MIN (selected, titles->len - 1));
  g_signal_connect_swapped (self->filing, "notify::selected", G_CALLBACK (filing_chosen_cb), self);
}

static gboolean
delete_template_work (BrvCatalog *catalog, gpointer name, BrvReport *report, GError **error)
{
  return brv_user_templates_delete (catalog, name, error);
}

static void
delete_template_cb (GtkWidget *widget, const char *action, GVariant *name)
{
  static const BrvJobClass job_class = {
    .writes = TRUE,
    .work = delete_template_work,
    .free_data = g_free,
  };

  brv_job_dialog_run (widget, BRV_PREFERENCES (widget)->library, _ ("Preferences"), &job_class,
                      g_variant_dup_string (name, NULL));
}

static void
list_templates (BrvPreferences *self)
{
  g_auto (GStrv) names = brv_user_templates_list (brv_library_get_catalog (self->library), NULL);

  brv_remove_children (self->templates);
  gtk_widget_set_visible (self->template_group, names != NULL && names[0] != NULL);
  for (GStrv name = names; name != NULL && *name != NULL; name++)
    {
      AdwActionRow *row = brv_row_new (*name, NULL);
      GtkWidget *button = brv_icon_button_new ("user-trash-symbolic", _ ("Delete"));

      g_object_set (button, "action-target", g_variant_new_string (*name), "action-name",
                    "preferences.delete-template", NULL);
      adw_action_row_add_suffix (row, button);
      gtk_list_box_append (self->templates, GTK_WIDGET (row));
    }
}

void
brv_preferences_show (GtkWidget *parent, BrvLibrary *library)
{
  BrvPreferences *self = g_object_new (BRV_TYPE_PREFERENCES, NULL);
  g_autofree char *local_fields =
      brv_catalog_dup_setting (brv_library_get_catalog (library), BRV_SETTING_LOCAL_FIELDS);
  gboolean is_writable = brv_library_get_read_only_cause (library) == NULL;

  self->library = g_object_ref (library);
  g_settings_bind (brv_settings_get (), "marks-wait", self->marks_wait, "active",
                   G_SETTINGS_BIND_DEFAULT);
  gtk_text_buffer_set_text (self->local_fields, local_fields != NULL ? local_fields : "", -1);
  add_font_chooser (self);
  add_rules (self);
  fill_filing (self);
  list_templates (self);
  gtk_widget_set_sensitive (self->catalog_page, is_writable);
  gtk_widget_set_sensitive (GTK_WIDGET (self->rule_group), is_writable);
  g_signal_connect_object (library, "changed", G_CALLBACK (list_templates), self,
                           G_CONNECT_SWAPPED);
  brv_dialog_present (self, parent);
}

static void
brv_preferences_finalize (GObject *object)
{
  g_clear_object (&BRV_PREFERENCES (object)->library);
  G_OBJECT_CLASS (brv_preferences_parent_class)->finalize (object);
}

static void
brv_preferences_class_init (BrvPreferencesClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = brv_preferences_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "preferences/brv-preferences.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvPreferences, font_box);
  gtk_widget_class_bind_template_child (widget_class, BrvPreferences, font_lacks);
  gtk_widget_class_bind_template_child (widget_class, BrvPreferences, marks_wait);
  gtk_widget_class_bind_template_child (widget_class, BrvPreferences, catalog_page);
  gtk_widget_class_bind_template_child (widget_class, BrvPreferences, filing);
  gtk_widget_class_bind_template_child (widget_class, BrvPreferences, local_fields);
  gtk_widget_class_bind_template_child (widget_class, BrvPreferences, local_fields_error);
  gtk_widget_class_bind_template_child (widget_class, BrvPreferences, template_group);
  gtk_widget_class_bind_template_child (widget_class, BrvPreferences, templates);
  gtk_widget_class_bind_template_child (widget_class, BrvPreferences, rule_group);
  gtk_widget_class_bind_template_callback (widget_class, apply_local_fields_cb);
  gtk_widget_class_install_action (widget_class, "preferences.delete-template", "s",
                                   delete_template_cb);
}

static void
brv_preferences_init (BrvPreferences *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
