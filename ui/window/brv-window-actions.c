/* Turns the tables of actions into GActions, and keeps them enabled when they can be used. */

#include "widgets/brv-settings.h"
#include "window/brv-window-private.h"

#define ENTRY_KEY "brv-entry"

static const BrvWindowAction *const tables[] = { brv_window_catalog_actions,
                                                 brv_window_record_actions,
                                                 brv_window_saving_actions,
                                                 brv_window_view_actions };

/* Actions that are simply settings, and the keys of actions that are not in the tables. */
static const char *const setting_keys[] = { "show-palette", "show-card", "show-bytes", "sort",
                                            "sort-descending" };
static const char *const other_accelerators[][2] = {
  { "win.show-palette", "F9" },    { "win.show-bytes", "<Control>b" },
  { "editor.find", "<Control>h" }, { "editor.coded-form", "F4" },
  { "editor.next-problem", "F8" }, { "editor.repair-all", "<Shift>F8" },
  { "editor.focus", "F6" },        { "window.close", "<Control>w" },
};

static void
activated_cb (GObject *action, GVariant *parameter, BrvWindow *self)
{
  ((const BrvWindowAction *) g_object_get_data (action, ENTRY_KEY))->run (self, parameter);
}

void
brv_window_add_actions (BrvWindow *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++)
    for (const BrvWindowAction *entry = tables[i]; entry->name != NULL; entry++)
      {
        g_autoptr (GSimpleAction) action = g_simple_action_new (
            entry->name,
            entry->parameter_type != NULL ? G_VARIANT_TYPE (entry->parameter_type) : NULL);

        g_object_set_data (G_OBJECT (action), ENTRY_KEY, (gpointer) entry);
        g_signal_connect (action, "activate", G_CALLBACK (activated_cb), self);
        g_action_map_add_action (G_ACTION_MAP (self), G_ACTION (action));
      }

  for (gsize i = 0; i < G_N_ELEMENTS (setting_keys); i++)
    {
      g_autoptr (GAction) action = g_settings_create_action (brv_settings_get (), setting_keys[i]);

      g_action_map_add_action (G_ACTION_MAP (self), action);
    }
  brv_window_add_read_only_action (self);
  brv_window_update_actions (self);
}

/* GTK 4.18 can keep a window's actions after freeing it, and would tell it of a changed setting. */
void
brv_window_remove_setting_actions (BrvWindow *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (setting_keys); i++)
    g_action_map_remove_action (G_ACTION_MAP (self), setting_keys[i]);
}

static gboolean
can_undo_save (BrvWindow *self)
{
  BrvDrafts *drafts = brv_record_pane_get_drafts (self->pane);
  const BrvLastSave *last = drafts != NULL ? brv_drafts_get_last_save (drafts) : NULL;

  return last != NULL && !last->is_undo && !brv_drafts_is_saving (drafts)
         && !brv_record_pane_can_revert (self->pane);
}

static BrvNeeds
get_met_needs (BrvWindow *self)
{
  BrvNeeds met = BRV_NEEDS_CATALOG;

  if (self->library == NULL)
    return 0;
  if (brv_library_get_read_only_cause (self->library) == NULL)
    met |= BRV_NEEDS_WRITING;
  if (!brv_list_pane_is_empty (self->list))
    met |= BRV_NEEDS_RECORDS;
  if (brv_record_pane_get_record (self->pane) != NULL)
    met |= BRV_NEEDS_OPEN_RECORD | BRV_NEEDS_RECORDS;
  if (brv_record_pane_can_revert (self->pane))
    met |= BRV_NEEDS_UNSAVED_EDITS;
  if (can_undo_save (self))
    met |= BRV_NEEDS_LAST_SAVE;
  return met;
}

void
brv_window_update_actions (BrvWindow *self)
{
  BrvNeeds met = get_met_needs (self);

  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++)
    for (const BrvWindowAction *entry = tables[i]; entry->name != NULL; entry++)
      g_simple_action_set_enabled (
          G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), entry->name)),
          (entry->needs & ~met) == 0);
  brv_window_update_read_only_action (self);
}

void
brv_window_set_accelerators (GtkApplication *application)
{
  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++)
    for (const BrvWindowAction *entry = tables[i]; entry->name != NULL; entry++)
      {
        g_autofree char *name = g_strconcat ("win.", entry->name, NULL);
        g_auto (GStrv) keys =
            entry->accelerators != NULL ? g_strsplit (entry->accelerators, " ", -1) : NULL;

        if (keys != NULL)
          gtk_application_set_accels_for_action (application, name, (const char *const *) keys);
      }

  for (gsize i = 0; i < G_N_ELEMENTS (other_accelerators); i++)
    gtk_application_set_accels_for_action (application, other_accelerators[i][0],
                                           (const char *[]){ other_accelerators[i][1], NULL });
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
