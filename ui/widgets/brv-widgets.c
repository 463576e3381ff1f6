#include "widgets/brv-widgets.h"

#define FILLING_KEY "brv-filling"

void
brv_dialog_present (gpointer dialog, gpointer parent)
{
  GtkEventController *shortcuts = gtk_shortcut_controller_new ();

  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (shortcuts),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Escape, 0),
                        gtk_named_action_new ("window.close")));
  gtk_widget_add_controller (dialog, shortcuts);
  gtk_window_set_transient_for (dialog, GTK_WINDOW (gtk_widget_get_root (parent)));
  gtk_window_set_destroy_with_parent (dialog, TRUE);
  gtk_window_set_modal (dialog, TRUE);
  gtk_window_present (dialog);
}

GtkWindow *
brv_get_main_window (gpointer widget)
{
  GtkWindow *window = GTK_WINDOW (gtk_widget_get_root (widget));

  while (gtk_window_get_transient_for (window) != NULL)
    window = gtk_window_get_transient_for (window);
  return window;
}

void
brv_show_toast (gpointer widget, AdwToast *toast)
{
  adw_toast_overlay_add_toast (ADW_TOAST_OVERLAY (adw_application_window_get_content (
                                   ADW_APPLICATION_WINDOW (brv_get_main_window (widget)))),
                               toast);
}

AdwToast *
brv_toast_new (const char *format, ...)
{
  g_autofree char *title = NULL;
  g_autofree char *markup = NULL;
  va_list arguments;

  va_start (arguments, format);
  title = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  markup = g_markup_escape_text (title, -1);
  return adw_toast_new (markup);
}

AdwToast *
brv_saved_toast_new (const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);

  return brv_toast_new (_ ("Saved in “%s”"), name);
}

AdwToast *
brv_batch_toast_new (const BrvBatch *batch)
{
  g_autofree char *summary = brv_batch_describe (batch);
  AdwToast *toast = brv_toast_new ("%s", summary);

  g_object_set (toast, "button-label", _ ("Undo"), "action-name", "win.undo-batch", "action-target",
                g_variant_new_int64 (batch->id), NULL);
  return toast;
}

void
brv_activate_window_action (gpointer widget, const char *name, GVariant *parameter)
{
  g_action_group_activate_action (G_ACTION_GROUP (brv_get_main_window (widget)), name, parameter);
}

/* In libadwaita 1.2 a subtitle is markup, whatever "use-markup" says. */
void
brv_row_set_subtitle (gpointer row, const char *subtitle)
{
  g_autofree char *markup = g_markup_escape_text (subtitle != NULL ? subtitle : "", -1);

  adw_action_row_set_subtitle (row, markup);
}

AdwActionRow *
brv_row_new (const char *title, const char *subtitle)
{
  g_autofree char *markup = g_markup_escape_text (title, -1);
  AdwActionRow *row = g_object_new (ADW_TYPE_ACTION_ROW, "title", markup, NULL);

  brv_row_set_subtitle (row, subtitle);
  return row;
}

GtkLabel *
brv_label_new (const char *text, const char *classes)
{
  g_auto (GStrv) names = g_strsplit (classes, " ", -1);

  return g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                       PANGO_WRAP_WORD_CHAR, "css-classes", names, NULL);
}

GtkWidget *
brv_icon_button_new (const char *icon_name, const char *name)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "icon-name", icon_name, "tooltip-text", name,
                                    "valign", GTK_ALIGN_CENTER, "has-frame", FALSE, NULL);

  brv_set_accessible_name (button, name);
  return button;
}

void
brv_set_accessible_name (gpointer widget, const char *name)
{
  gtk_accessible_reset_relation (widget, GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  gtk_accessible_update_property (widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void
brv_set_css_class (gpointer widget, const char *name, gboolean is_set)
{
  (is_set ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (widget, name);
}

void
brv_remove_children (gpointer container)
{
  GtkWidget *child;

  if (GTK_IS_LIST_BOX (container))
    while ((child = GTK_WIDGET (gtk_list_box_get_row_at_index (container, 0))) != NULL)
      gtk_list_box_remove (container, child);
  else
    while ((child = gtk_widget_get_first_child (container)) != NULL)
      gtk_widget_unparent (child);
}

static gboolean
fill_cb (GtkWidget *widget, GdkFrameClock *clock, gpointer fill_some)
{
  return ((GSourceFunc) fill_some) (widget);
}

void
brv_fill_by_frames (gpointer widget, gboolean (*fill_some) (gpointer widget))
{
  gtk_widget_remove_tick_callback (widget,
                                   GPOINTER_TO_UINT (g_object_steal_data (widget, FILLING_KEY)));
  if (fill_some (widget))
    g_object_set_data (
        widget, FILLING_KEY,
        GUINT_TO_POINTER (gtk_widget_add_tick_callback (widget, fill_cb, fill_some, NULL)));
}

/* Setting "tooltip-text" would cost a round trip to the display for each row. */
static gboolean
query_tooltip_cb (GtkWidget *widget, int x, int y, gboolean is_by_key, GtkTooltip *tooltip)
{
  const char *text = gtk_inscription_get_text (GTK_INSCRIPTION (widget));
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (widget, text);

  pango_layout_set_width (layout, gtk_widget_get_width (widget) * PANGO_SCALE);
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  gtk_tooltip_set_text (tooltip, text);
  return (guint) pango_layout_get_line_count (layout)
         > gtk_inscription_get_nat_lines (GTK_INSCRIPTION (widget));
}

GtkWidget *
brv_list_text_new (const char *text, guint n_lines)
{
  GtkWidget *inscription =
      g_object_new (GTK_TYPE_INSCRIPTION, "text", text, "min-lines", n_lines, "nat-lines", n_lines,
                    "text-overflow", GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, "hexpand", TRUE,
                    "has-tooltip", TRUE, NULL);

  g_signal_connect (inscription, "query-tooltip", G_CALLBACK (query_tooltip_cb), NULL);
  brv_set_accessible_name (inscription, text);
  return inscription;
}

static void
setup_choice_cb (GtkListItemFactory *factory, GtkListItem *item, gpointer width)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars",
                    GPOINTER_TO_INT (width), "max-width-chars", GPOINTER_TO_INT (width), NULL);

  gtk_expression_bind (
      gtk_property_expression_new (GTK_TYPE_STRING_OBJECT,
                                   gtk_property_expression_new (GTK_TYPE_LIST_ITEM, NULL, "item"),
                                   "string"),
      label, "label", item);
  gtk_list_item_set_child (item, label);
}

static GtkListItemFactory *
make_choice_factory (int width)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (setup_choice_cb), GINT_TO_POINTER (width));
  return factory;
}

GtkWidget *
brv_drop_down_new (gboolean has_search)
{
  g_autoptr (GtkListItemFactory) narrow = make_choice_factory (26);
  g_autoptr (GtkListItemFactory) wide = make_choice_factory (40);
  GtkWidget *drop_down = gtk_drop_down_new (
      NULL, gtk_property_expression_new (GTK_TYPE_STRING_OBJECT, NULL, "string"));

  g_object_set (drop_down, "factory", narrow, "list-factory", wide, "enable-search", has_search,
                NULL);
  return drop_down;
}

void
brv_set_choices (gpointer chooser, const GPtrArray *titles, guint selected)
{
  g_autoptr (GtkStringList) list = gtk_string_list_new (NULL);

  for (guint i = 0; i < titles->len; i++)
    gtk_string_list_append (list, g_ptr_array_index (titles, i));
  g_object_set (chooser, "model", list, "selected", selected, NULL);
}

char *
brv_format_time (gint64 seconds)
{
  g_autoptr (GDateTime) time = g_date_time_new_from_unix_local (seconds);

  return time != NULL ? g_date_time_format (time, "%x %X") : g_strdup ("");
}

GtkWidget *
brv_severity_icon_new (BrvSeverity severity)
{
  static const struct
  {
    const char *icon, *css_class, *name;
  } looks[BRV_N_SEVERITIES] = {
    { "dialog-information-symbolic", "dim-label", N_ ("notice") },
    { "dialog-warning-symbolic", "warning", N_ ("warning") },
    { "dialog-error-symbolic", "error", N_ ("error") },
  };
  GtkWidget *icon = gtk_image_new_from_icon_name (looks[severity].icon);

  gtk_widget_add_css_class (icon, looks[severity].css_class);
  brv_set_accessible_name (icon, _ (looks[severity].name));
  return icon;
}
