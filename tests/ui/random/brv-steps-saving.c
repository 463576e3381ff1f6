/* Steps that save, take a save back, prevent one, or deal with one that has failed. */

#include "brv-steps.h"
#include "catalog/brv-history.h"

static void
save (BrvScene *scene)
{
  BrvDocument *document = brv_editor_get_document (brv_user_get_editor (scene->user));
  BrvLine *line = brv_user_get_prose_line (scene->user);
  g_autofree char *before = line != NULL ? g_strdup (line->contents->str) : NULL;
  guint column = brv_document_get_selection (document).cursor.column;

  brv_user_activate (scene->user, "win.save", NULL);
  if (before == NULL)
    return;

  line = brv_user_get_prose_line (scene->user);
  if (line == NULL || !g_str_equal (line->contents->str, before)
      || brv_document_get_selection (document).cursor.column != column)
    brv_model_record_fail (brv_user_get_record (scene->user), "saving has moved the cursor", before,
                           line != NULL ? line->contents->str : NULL);
}

static void
revert (BrvScene *scene)
{
  brv_step_travel (scene, "win.revert");
}

/* NULL if it has had no other. */
static char *
dup_previous_text (BrvModel *model, gint64 id)
{
  BrvCatalog *catalog = brv_model_get_catalog (model);
  g_autoptr (GPtrArray) versions = brv_history_list (catalog, id, NULL);
  g_autoptr (BrvRecord) record = brv_record_new ();
  const BrvVersion *previous;

  if (versions->len < 2)
    return NULL;
  previous = g_ptr_array_index (versions, 1);
  g_assert_true (brv_history_load (catalog, id, previous->id, record, NULL));
  return brv_model_dup_text (record);
}

static void
undo_save (BrvScene *scene)
{
  BrvUser *user = scene->user;
  g_autofree char *previous = NULL;
  g_autofree char *stored = NULL;
  BrvModelRecord *record;
  gint64 id;

  brv_step_save_all (scene);
  brv_user_wait_for_news (user);
  if (!brv_user_can_activate (user, "undo-save"))
    return;

  id = brv_drafts_get_last_save (brv_record_pane_get_drafts (user->window->pane))->id;
  record = brv_model_find (scene->model, id);
  stored = brv_model_dup_stored_text (scene->model, id);
  previous = dup_previous_text (scene->model, id);
  if (previous != NULL)
    brv_model_record_edit (record, user->number, stored, previous);
  else
    brv_model_record_set_binned (record, user->number, TRUE);
  brv_user_activate (user, "win.undo-save", NULL);
  user->box = NULL;
}

static void
switch_read_only (BrvScene *scene)
{
  brv_user_activate (scene->user, "win.read-only", NULL);
}

static GtkWidget *
find_button (BrvUser *user, const char *label)
{
  return brv_test_find (user->window->pane, GTK_TYPE_BUTTON, label);
}

static void
answer_conflict (BrvUser *user, const char *label)
{
  g_test_message ("%s", label);
  g_signal_emit_by_name (find_button (user, "Compare"), "clicked");
  BRV_WAIT_UNTIL (brv_user_answer (user, "Two Edits of One Record", label));
}

static void
resolve_conflict (BrvScene *scene)
{
  BrvUser *user = scene->user;
  BrvModelRecord *record = brv_user_get_record (user);
  gint64 id = brv_record_pane_get_id (user->window->pane);
  g_autofree char *theirs = brv_model_dup_stored_text (scene->model, id);
  g_autofree char *mine = brv_user_dup_text (user);

  switch (brv_scene_pick (scene, 3))
    {
    case 0:
      brv_model_record_edit (record, user->number, theirs, mine);
      answer_conflict (user, "Keep Mine");
      break;
    case 1:
      brv_model_record_edit (record, user->number, mine, theirs);
      answer_conflict (user, "Take Theirs");
      break;
    default:
      brv_model_split (scene->model, record, user->number, mine, theirs);
      answer_conflict (user, "Keep Both");
    }
}

static void
delete_half_tags (BrvUser *user)
{
  BrvDocument *document = brv_editor_get_document (brv_user_get_editor (user));

  for (guint line = brv_document_get_lines (document)->len - 1; line > 0; line--)
    if (strchr (brv_document_get_line (document, line)->tag, ' ') != NULL)
      {
        brv_test_go_to_line_end (user->window, line);
        brv_user_activate (user, "editor.delete-field", NULL);
      }
}

gboolean
brv_step_has_failure (BrvUser *user)
{
  return find_button (user, "Go to It") != NULL || find_button (user, "Compare") != NULL
         || find_button (user, "Try Again") != NULL;
}

static void
deal_with_failure (BrvScene *scene)
{
  BrvUser *user = scene->user;

  brv_user_release_jobs (user);
  user->box = NULL;
  if (find_button (user, "Go to It") != NULL)
    g_signal_emit_by_name (find_button (user, "Go to It"), "clicked");
  brv_user_wait (user);

  if (find_button (user, "Try Again") != NULL)
    {
      g_autofree char *text = brv_user_dup_text (user);

      brv_model_record_revive (brv_user_get_record (user), user->number, text);
    }
  if (brv_user_get_record (user) != NULL)
    delete_half_tags (user);
  if (find_button (user, "Compare") != NULL)
    resolve_conflict (scene);
  else
    brv_user_activate (user, "win.save", NULL);
  brv_user_wait (user);
}

void
brv_step_save_all (BrvScene *scene)
{
  if (brv_user_is_read_only (scene->user))
    switch_read_only (scene);
  brv_user_activate (scene->user, "win.save", NULL);
  brv_user_release_jobs (scene->user);
  while (brv_step_has_failure (scene->user))
    deal_with_failure (scene);
}

const BrvStep brv_saving_steps[] = {
  { "save", save, 6, BRV_STEP_NEEDS_RECORD },
  { "revert", revert, 2, BRV_STEP_NEEDS_RECORD },
  { "undo the last save", undo_save, 2, BRV_STEP_NEEDS_JOBS },
  { "switch read-only on", switch_read_only, 1, BRV_STEP_NEEDS_WRITING },
  { "switch read-only off", switch_read_only, 15, BRV_STEP_NEEDS_READ_ONLY },
  { "deal with a failed save", deal_with_failure, 20,
    BRV_STEP_NEEDS_FAILURE | BRV_STEP_NEEDS_JOBS },
  { NULL },
};
