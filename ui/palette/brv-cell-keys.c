#include "palette/brv-cell-keys.h"

#include "charset/brv-cell-search.h"
#include "palette/brv-chart.h"
#include "widgets/brv-settings.h"
#include "widgets/brv-widgets.h"

BrvChar
brv_cell_keys_match (GdkEvent *event)
{
  g_autoptr (GVariant) keys = g_settings_get_value (brv_settings_get (), "cell-keys");
  const char *id, *accelerator;
  GVariantIter iter;

  g_variant_iter_init (&iter, keys);
  while (g_variant_iter_next (&iter, "{&s&s}", &id, &accelerator))
    {
      GdkModifierType modifiers;
      guint keyval;

      if (gtk_accelerator_parse (accelerator, &keyval, &modifiers)
          && gdk_key_event_matches (event, keyval, modifiers) == GDK_KEY_MATCH_EXACT)
        return brv_cell_parse_id (id);
    }
  return 0;
}

char *
brv_cell_keys_dup_label (BrvChar cell)
{
  g_autoptr (GVariant) keys = g_settings_get_value (brv_settings_get (), "cell-keys");
  g_autofree char *id = brv_cell_dup_id (cell);
  GdkModifierType modifiers;
  const char *accelerator;
  guint keyval;

  if (!g_variant_lookup (keys, id, "&s", &accelerator)
      || !gtk_accelerator_parse (accelerator, &keyval, &modifiers))
    return NULL;
  return gtk_accelerator_get_label (keyval, modifiers);
}

/* A NULL @accelerator takes the cell's key away. Any other cell that has this key loses it. */
static void
assign (BrvChar cell, const char *accelerator)
{
  g_autoptr (GVariant) keys = g_settings_get_value (brv_settings_get (), "cell-keys");
  g_auto (GVariantBuilder) kept = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a{ss}"));
  g_autofree char *id = brv_cell_dup_id (cell);
  const char *other_id, *other_accelerator;
  GVariantIter iter;

  g_variant_iter_init (&iter, keys);
  while (g_variant_iter_next (&iter, "{&s&s}", &other_id, &other_accelerator))
    if (!g_str_equal (other_id, id) && g_strcmp0 (other_accelerator, accelerator) != 0)
      g_variant_builder_add (&kept, "{ss}", other_id, other_accelerator);
  if (accelerator != NULL)
    g_variant_builder_add (&kept, "{ss}", id, accelerator);
  g_settings_set_value (brv_settings_get (), "cell-keys", g_variant_builder_end (&kept));
}

static gboolean
is_taken (const char *accelerator)
{
  g_auto (GStrv) actions = gtk_application_get_actions_for_accel (
      GTK_APPLICATION (g_application_get_default ()), accelerator);

  return actions[0] != NULL;
}

static gboolean
key_pressed_cb (GtkEventController *controller, guint keyval, guint keycode, GdkModifierType state,
                gpointer cell)
{
  GtkWidget *dialog = gtk_event_controller_get_widget (controller);
  GdkModifierType modifiers = state & gtk_accelerator_get_default_mod_mask ();
  g_autofree char *accelerator = gtk_accelerator_name (gdk_keyval_to_lower (keyval), modifiers);
  gboolean is_shortcut =
      (modifiers & ~GDK_SHIFT_MASK) != 0 || (keyval >= GDK_KEY_F1 && keyval <= GDK_KEY_F12);

  if (keyval == GDK_KEY_BackSpace && modifiers == 0)
    assign (GPOINTER_TO_UINT (cell), NULL);
  else if (!is_shortcut
           || gdk_key_event_is_modifier (gtk_event_controller_get_current_event (controller)))
    return GDK_EVENT_PROPAGATE;
  else if (is_taken (accelerator))
    {
      gtk_label_set_text (g_object_get_data (G_OBJECT (dialog), "hint"),
                          _ ("Breve uses that key already; press another."));
      return GDK_EVENT_STOP;
    }
  else
    assign (GPOINTER_TO_UINT (cell), accelerator);

  gtk_window_close (GTK_WINDOW (dialog));
  return GDK_EVENT_STOP;
}

void
brv_cell_keys_choose (GtkWidget *parent, BrvChar cell)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource (BRV_RESOURCE_ROOT "palette/brv-cell-keys.ui");
  GObject *dialog = gtk_builder_get_object (builder, "dialog");
  GtkEventController *keys = gtk_event_controller_key_new ();
  g_autofree char *title = brv_cell_dup_title (cell);

  gtk_window_set_title (GTK_WINDOW (dialog), title);
  g_object_set_data (dialog, "hint", gtk_builder_get_object (builder, "hint"));
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect (keys, "key-pressed", G_CALLBACK (key_pressed_cb), GUINT_TO_POINTER (cell));
  gtk_widget_add_controller (GTK_WIDGET (dialog), keys);
  brv_dialog_present (dialog, parent);
}
