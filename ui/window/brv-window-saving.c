/* The window's actions that save, take a save back or prevent one, and closing once all is saved.
 */

#include "widgets/brv-compat.h"
#include "widgets/brv-widgets.h"
#include "window/brv-window-private.h"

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

void
brv_window_discard_record (BrvWindow *self)
{
  guint discard = brv_record_pane_discard (self->pane);
  AdwToast *toast;

  if (discard == 0)
    return;
  toast = adw_toast_new (_ ("New record discarded"));
  adw_toast_set_priority (toast, ADW_TOAST_PRIORITY_HIGH);
  adw_toast_set_button_label (toast, _ ("Undo"));
  adw_toast_set_action_name (toast, "win.undiscard-record");
  adw_toast_set_action_target (toast, "u", discard);
  brv_show_toast (self, toast);
}

static void
undiscard_record (BrvWindow *self, GVariant *discard)
{
  brv_record_pane_undiscard (self->pane, g_variant_get_uint32 (discard));
}

const BrvWindowAction brv_window_saving_actions[] = {
  { "save", save, BRV_NEEDS_OPEN_RECORD | BRV_NEEDS_WRITING, "<Control>s" },
  { "revert", revert, BRV_NEEDS_UNSAVED_EDITS | BRV_NEEDS_WRITING },
  { "undo-save", undo_save, BRV_NEEDS_LAST_SAVE | BRV_NEEDS_WRITING },
  { "undiscard-record", undiscard_record, BRV_NEEDS_WRITING, NULL, "u" },
  { NULL },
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

void
brv_window_add_read_only_action (BrvWindow *self)
{
  g_autoptr (GSimpleAction) action =
      g_simple_action_new_stateful ("read-only", NULL, g_variant_new_boolean (FALSE));

  g_signal_connect_swapped (action, "change-state", G_CALLBACK (read_only_switched_cb), self);
  g_action_map_add_action (G_ACTION_MAP (self), G_ACTION (action));
}

/* For a file that cannot be written, the switch is on and stays so. */
void
brv_window_update_read_only_action (BrvWindow *self)
{
  GAction *action = g_action_map_lookup_action (G_ACTION_MAP (self), "read-only");
  gboolean is_open = self->library != NULL;
  gboolean is_read_only = is_open && brv_library_get_read_only_cause (self->library) != NULL;

  g_simple_action_set_state (G_SIMPLE_ACTION (action), g_variant_new_boolean (is_read_only));
  g_simple_action_set_enabled (G_SIMPLE_ACTION (action),
                               is_open && (!is_read_only || brv_library_is_locked (self->library)));
}

static void
close_answered_cb (gpointer owner, guint response, GtkWidget *extra_child)
{
  if (response == 1)
    gtk_window_destroy (owner);
}

gboolean
brv_window_finish_saving (BrvWindow *self)
{
  BrvDrafts *drafts = brv_record_pane_get_drafts (self->pane);
  const BrvDraft *failed;

  if (drafts == NULL)
    return TRUE;

  /* More may have been typed while the window waited. Only a new request retries a failure. */
  if (!self->is_closing || !brv_record_pane_has_failed (self->pane))
    brv_record_pane_save (self->pane);
  self->is_closing = brv_drafts_is_saving (drafts);
  if (self->is_closing)
    return FALSE;

  failed = brv_drafts_find_failed (drafts);
  if (failed != NULL)
    brv_ask (self,
             &(BrvQuestion){ _ ("Close Without Saving?"),
                             failed->error->message,
                             { _ ("_Cancel"), _ ("C_lose") },
                             TRUE },
             close_answered_cb);
  return failed == NULL;
}
