#include "window/brv-window-saving.h"

#include "window/brv-window-records.h"

static void
save (BrvWindow *self, GVariant *parameter)
{
  brv_record_pane_save (self->pane);
}

static void
revert (BrvWindow *self, GVariant *parameter)
{
  brv_record_pane_revert (self->pane);
}

static void
undo_save (BrvWindow *self, GVariant *parameter)
{
  const BrvLastSave *last = brv_drafts_get_last_save (brv_record_pane_get_drafts (self->pane));
  g_autoptr (GArray) ids = brv_ids_new ();

  if (last->replaced != NULL)
    {
      brv_record_pane_undo_last_save (self->pane);
      return;
    }
  g_array_append_val (ids, last->id);
  brv_window_move_to_bin (self, ids);
}

const BrvWindowAction brv_window_saving_actions[] = {
  {
      .name = "save",
      .run = save,
      .needs = BRV_NEEDS_OPEN_RECORD | BRV_NEEDS_WRITING,
      .accelerators = "<Control>s",
  },
  { .name = "revert", .run = revert, .needs = BRV_NEEDS_UNSAVED_EDITS | BRV_NEEDS_WRITING },
  { .name = "undo-save", .run = undo_save, .needs = BRV_NEEDS_LAST_SAVE | BRV_NEEDS_WRITING },
  { .name = NULL },
};

static void
read_only_switched_cb (BrvWindow *self, GVariant *state)
{
  gboolean is_locked = g_variant_get_boolean (state);

  if (self->library == NULL)
    return;
  if (is_locked)
    brv_record_pane_save (self->pane);
  brv_library_set_locked (self->library, is_locked);
  brv_window_update_actions (self);
}

/* For a file that cannot be written, the switch is on and stays so. */
static void
update_read_only_action (BrvWindow *self)
{
  GAction *action = g_action_map_lookup_action (G_ACTION_MAP (self), "read-only");
  gboolean is_open = self->library != NULL;
  gboolean is_read_only = is_open && brv_library_get_read_only_cause (self->library) != NULL;

  g_simple_action_set_state (G_SIMPLE_ACTION (action), g_variant_new_boolean (is_read_only));
  g_simple_action_set_enabled (G_SIMPLE_ACTION (action),
                               is_open && (!is_read_only || brv_library_is_locked (self->library)));
}

void
brv_window_add_read_only_action (BrvWindow *self)
{
  g_autoptr (GSimpleAction) action =
      g_simple_action_new_stateful ("read-only", NULL, g_variant_new_boolean (FALSE));

  g_signal_connect_swapped (action, "change-state", G_CALLBACK (read_only_switched_cb), self);
  g_action_map_add_action (G_ACTION_MAP (self), G_ACTION (action));
  g_signal_connect (self, "update-actions", G_CALLBACK (update_read_only_action), NULL);
}
