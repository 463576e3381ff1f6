#include "palette/brv-text-target.h"

#include "editor/brv-editor.h"
#include "palette/brv-text-marks.h"
#include "widgets/brv-cell-keys.h"
#include "widgets/brv-settings.h"

#define TARGET_KEY "brv-text-target"
#define HAS_KEYS_KEY "brv-has-cell-keys"

static GType palette_type;

GtkWidget *
brv_text_target_get (GtkWidget *widget)
{
  GtkRoot *window = gtk_widget_get_root (widget);
  g_autoptr (GtkWidget) target = g_weak_ref_get (g_object_get_data (G_OBJECT (window), TARGET_KEY));

  /* Its window holds a reference. */
  return target != NULL && gtk_widget_get_root (target) == window ? target : NULL;
}

void
brv_text_target_focus (GtkWidget *widget)
{
  GtkWidget *target = brv_text_target_get (widget);
  GtkWidget *popover;

  if (target == NULL)
    return;

  /* The click on the palette has closed it. */
  popover = gtk_widget_get_ancestor (target, GTK_TYPE_POPOVER);
  if (popover != NULL)
    gtk_popover_popup (GTK_POPOVER (popover));

  if (GTK_IS_TEXT (target))
    gtk_text_grab_focus_without_selecting (GTK_TEXT (target));
  else
    gtk_widget_grab_focus (target);
}

void
brv_text_target_insert (GtkWidget *widget, BrvChar cell)
{
  GtkWidget *target = brv_text_target_get (widget);

  if (BRV_IS_EDITOR (target))
    gtk_widget_activate_action (target, "editor.insert-char", "u", cell);
  else if (target != NULL && gtk_editable_get_editable (GTK_EDITABLE (target)))
    {
      brv_editable_insert_cell (GTK_EDITABLE (target), cell,
                                g_settings_get_boolean (brv_settings_get (), "marks-wait"));
      brv_text_target_focus (target);
    }
  else
    gtk_widget_error_bell (widget);
}

static gboolean
key_pressed_cb (GtkEventController *controller)
{
  BrvChar cell = brv_cell_keys_match (gtk_event_controller_get_current_event (controller));

  if (cell == 0)
    return GDK_EVENT_PROPAGATE;
  brv_text_target_insert (gtk_event_controller_get_widget (controller), cell);
  return GDK_EVENT_STOP;
}

static void
add_cell_keys (GtkWidget *text)
{
  GtkEventController *keys;

  if (g_object_get_data (G_OBJECT (text), HAS_KEYS_KEY) != NULL)
    return;
  keys = gtk_event_controller_key_new ();
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect (keys, "key-pressed", G_CALLBACK (key_pressed_cb), NULL);
  gtk_widget_add_controller (text, keys);
  g_object_set_data (G_OBJECT (text), HAS_KEYS_KEY, keys);
}

static void
focus_changed_cb (GtkWindow *window, GParamSpec *property, GWeakRef *target)
{
  GtkWidget *focus = gtk_window_get_focus (window);

  if (GTK_IS_TEXT (focus))
    add_cell_keys (focus);
  if ((GTK_IS_TEXT (focus) || BRV_IS_EDITOR (focus))
      && gtk_widget_get_ancestor (focus, palette_type) == NULL)
    g_weak_ref_set (target, focus);
}

static void
target_free (gpointer target)
{
  g_weak_ref_clear (target);
  g_free (target);
}

static void
windows_changed_cb (GListModel *windows, guint position, guint n_removed, guint n_added)
{
  for (guint i = position; i < position + n_added; i++)
    {
      g_autoptr (GObject) window = g_list_model_get_item (windows, i);
      GWeakRef *target = g_new (GWeakRef, 1);

      g_weak_ref_init (target, NULL);
      g_object_set_data_full (window, TARGET_KEY, target, target_free);
      g_signal_connect (window, "notify::focus-widget", G_CALLBACK (focus_changed_cb), target);
    }
}

void
brv_text_targets_watch (GType palette)
{
  GListModel *windows = gtk_window_get_toplevels ();

  palette_type = palette;
  windows_changed_cb (windows, 0, 0, g_list_model_get_n_items (windows));
  g_signal_connect (windows, "items-changed", G_CALLBACK (windows_changed_cb), NULL);
}
