#include "palette/brv-palette-button.h"

#include "palette/brv-palette.h"
#include "palette/brv-text-target.h"
#include "widgets/brv-widgets.h"

struct _BrvPaletteButton
{
  GtkToggleButton parent_instance;

  BrvPalette *palette; /* In the same dialog, and lives as long. */
};

enum
{
  PROP_PALETTE = 1
};

G_DEFINE_FINAL_TYPE (BrvPaletteButton, brv_palette_button, GTK_TYPE_TOGGLE_BUTTON)

static void
brv_palette_button_toggled (GtkToggleButton *button)
{
  GtkWidget *palette = GTK_WIDGET (BRV_PALETTE_BUTTON (button)->palette);

  if (gtk_widget_get_focus_child (palette) != NULL)
    brv_text_target_focus (palette);
  gtk_widget_set_visible (palette, gtk_toggle_button_get_active (button));
}

static gboolean
toggle_cb (GtkWidget *widget, GVariant *arguments, gpointer user_data)
{
  GtkToggleButton *button = GTK_TOGGLE_BUTTON (widget);

  gtk_toggle_button_set_active (button, !gtk_toggle_button_get_active (button));
  return TRUE;
}

static gboolean
find_character_cb (GtkWidget *widget, GVariant *arguments, gpointer user_data)
{
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (widget), TRUE);
  brv_palette_focus_search (BRV_PALETTE_BUTTON (widget)->palette);
  return TRUE;
}

static void
add_shortcut (GtkShortcutController *shortcuts, const char *key, GtkShortcutFunc func)
{
  gtk_shortcut_controller_add_shortcut (
      shortcuts, gtk_shortcut_new (gtk_shortcut_trigger_parse_string (key),
                                   gtk_callback_action_new (func, NULL, NULL)));
}

static void
brv_palette_button_set_property (GObject *object, guint id, const GValue *value,
                                 GParamSpec *property)
{
  if (id == PROP_PALETTE)
    BRV_PALETTE_BUTTON (object)->palette = g_value_get_object (value);
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, property);
}

static void
brv_palette_button_class_init (BrvPaletteButtonClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->set_property = brv_palette_button_set_property;
  GTK_TOGGLE_BUTTON_CLASS (klass)->toggled = brv_palette_button_toggled;
  g_object_class_install_property (object_class, PROP_PALETTE,
                                   g_param_spec_object ("palette", NULL, NULL, BRV_TYPE_PALETTE,
                                                        G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
}

static void
brv_palette_button_init (BrvPaletteButton *self)
{
  GtkShortcutController *shortcuts = GTK_SHORTCUT_CONTROLLER (gtk_shortcut_controller_new ());

  g_object_set (self, "label", "Æ", "has-frame", FALSE, "focus-on-click", FALSE, "tooltip-text",
                _ ("Character Palette"), NULL);
  brv_set_accessible_name (self, _ ("Character Palette"));

  gtk_shortcut_controller_set_scope (shortcuts, GTK_SHORTCUT_SCOPE_GLOBAL);
  add_shortcut (shortcuts, "F9", toggle_cb);
  add_shortcut (shortcuts, "<Control>e", find_character_cb);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (shortcuts));
}
