#include "widgets/brv-widgets.h"

#define FILLING_KEY "brv-filling"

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
  if (is_set)
    gtk_widget_add_css_class (widget, name);
  else
    gtk_widget_remove_css_class (widget, name);
}

static GtkWidget *
get_first_item (gpointer container)
{
  if (GTK_IS_LIST_BOX (container))
    return GTK_WIDGET (gtk_list_box_get_row_at_index (container, 0));
  return gtk_widget_get_first_child (container);
}

void
brv_remove_children (gpointer container)
{
  for (GtkWidget *item = get_first_item (container); item != NULL;
       item = get_first_item (container))
    if (GTK_IS_LIST_BOX (container))
      gtk_list_box_remove (container, item);
    else
      gtk_widget_unparent (item);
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

void
brv_menu_append (GMenu *menu, const char *text, const char *action, GVariant *target)
{
  g_autoptr (GString) label = g_string_new (text);
  g_autoptr (GMenuItem) item = NULL;

  g_string_replace (label, "_", "__", 0);
  item = g_menu_item_new (label->str, NULL);
  g_menu_item_set_action_and_target_value (item, action, target);
  g_menu_append_item (menu, item);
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
    [BRV_SEVERITY_NOTICE] = { .icon = "dialog-information-symbolic", .css_class = "dim-label", .name = N_ ("notice"), },
    [BRV_SEVERITY_WARNING] = { .icon = "dialog-warning-symbolic", .css_class = "warning", .name = N_ ("warning"), },
    [BRV_SEVERITY_ERROR] = { .icon = "dialog-error-symbolic", .css_class = "error", .name = N_ ("error"), },
  };
  GtkWidget *icon = gtk_image_new_from_icon_name (looks[severity].icon);

  gtk_widget_add_css_class (icon, looks[severity].css_class);
  brv_set_accessible_name (icon, _ (looks[severity].name));
  return icon;
}
