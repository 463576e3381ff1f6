#include "palette/brv-cell-key-dialog.h"

#include "palette/brv-chart.h"
#include "widgets/brv-cell-keys.h"
#include "widgets/brv-dialog.h"
#include "widgets/brv-widgets.h"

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
    brv_cell_keys_assign (GPOINTER_TO_UINT (cell), NULL);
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
    brv_cell_keys_assign (GPOINTER_TO_UINT (cell), accelerator);

  gtk_window_close (GTK_WINDOW (dialog));
  return GDK_EVENT_STOP;
}

void
brv_cell_key_dialog_show (GtkWidget *parent, BrvChar cell)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource (BRV_RESOURCE_ROOT "palette/brv-cell-key-dialog.ui");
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
