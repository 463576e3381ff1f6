#include "window/brv-window-actions.h"

#define ENTRY_KEY "brv-entry"

static void
activated_cb (GObject *action, GVariant *parameter, BrvWindow *self)
{
  const BrvWindowAction *entry = g_object_get_data (action, ENTRY_KEY);

  entry->run (self, parameter);
}

static void
update_actions_cb (BrvWindow *self, BrvNeeds met, const BrvWindowAction *table)
{
  for (const BrvWindowAction *entry = table; entry->name != NULL; entry++)
    {
      GAction *action = g_action_map_lookup_action (G_ACTION_MAP (self), entry->name);

      g_simple_action_set_enabled (G_SIMPLE_ACTION (action), (entry->needs & ~met) == 0);
    }
}

void
brv_window_actions_add (BrvWindow *self, const BrvWindowAction *table)
{
  for (const BrvWindowAction *entry = table; entry->name != NULL; entry++)
    {
      const GVariantType *type =
          entry->parameter_type != NULL ? G_VARIANT_TYPE (entry->parameter_type) : NULL;
      g_autoptr (GSimpleAction) action = g_simple_action_new (entry->name, type);

      g_object_set_data (G_OBJECT (action), ENTRY_KEY, (gpointer) entry);
      g_signal_connect (action, "activate", G_CALLBACK (activated_cb), self);
      g_action_map_add_action (G_ACTION_MAP (self), G_ACTION (action));
    }
  g_signal_connect (self, "update-actions", G_CALLBACK (update_actions_cb), (gpointer) table);
}

void
brv_window_actions_set_accelerators (GtkApplication *application, const BrvWindowAction *table)
{
  for (const BrvWindowAction *entry = table; entry->name != NULL; entry++)
    if (entry->accelerators != NULL)
      {
        g_autofree char *name = g_strconcat ("win.", entry->name, NULL);
        g_auto (GStrv) keys = g_strsplit (entry->accelerators, " ", -1);

        gtk_application_set_accels_for_action (application, name, (const char *const *) keys);
      }
}
