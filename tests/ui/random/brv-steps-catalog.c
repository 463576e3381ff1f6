/* Steps in the list of records, and on the catalogue as a whole. */

#include "brv-steps.h"
#include "catalog/batch/brv-batch.h"
#include "change/brv-rule-row.h"

/* An empty catalogue has another page, where none of these steps can be taken. */
#define MIN_RECORDS 30
#define MAX_SELECTED 3

/* A record as it was before a batch change. */
typedef struct
{
  gint64 id;
  char *text;
} Change;

static void
click_row (BrvScene *scene)
{
  guint position = brv_scene_pick (scene, brv_user_get_listed (scene->user)->len);

  brv_user_click_row (scene->user, position, FALSE);
}

/* Two windows, or two edits, seldom meet in one record unless a few are favoured. */
static void
open_favourite (BrvScene *scene)
{
  gint64 id = 1 + brv_scene_pick (scene, 3);

  brv_user_activate (scene->user, "win.open-record", g_variant_new ("(xs)", id, "200"));
  scene->user->box = NULL;
}

static void
go_to_neighbour (BrvScene *scene)
{
  const char *action = g_rand_boolean (scene->rand) ? "win.next-record" : "win.previous-record";

  brv_user_activate (scene->user, action, NULL);
}

static void
edit_every_record (BrvScene *scene)
{
  for (gint64 id = 1; id <= BRV_MODEL_N_RECORDS; id++)
    {
      brv_user_activate (scene->user, "win.open-record", g_variant_new ("(xs)", id, "200"));
      brv_step_type_word (scene);
    }
  brv_user_release_jobs (scene->user);
  open_favourite (scene);
}

static void
go_to_search_box (BrvUser *user)
{
  brv_user_activate (user, "win.search", NULL);
  user->box = brv_user_get_search_box (user);
}

static void
type_query (BrvUser *user, const char *query)
{
  const char *found;

  brv_user_type (user, query);
  found = gtk_editable_get_text (user->box);
  if (!g_str_equal (found, query))
    brv_model_record_fail (brv_user_get_record (user), "the search box has not got the query",
                           query, found);
}

static void
search (BrvScene *scene)
{
  go_to_search_box (scene->user);
  type_query (scene->user, brv_model_pick_subject (scene->rand));
}

static void
clear_search (BrvScene *scene)
{
  go_to_search_box (scene->user);
  type_query (scene->user, "");
}

/* A scanner types the digits and Enter. */
static void
scan_two_books (BrvScene *scene)
{
  go_to_search_box (scene->user);
  for (guint i = 0; i < 2; i++)
    {
      g_autofree char *isbn = brv_model_dup_isbn (1 + brv_scene_pick (scene, BRV_MODEL_N_RECORDS));

      type_query (scene->user, isbn);
      if (g_rand_boolean (scene->rand))
        brv_user_wait (scene->user);
      brv_user_press_enter (scene->user);
      brv_user_wait (scene->user);
    }
}

static void
sort (BrvScene *scene)
{
  static const char *const orders[] = { "added", "title", "author", "year", "changed" };
  const char *order = orders[brv_scene_pick (scene, G_N_ELEMENTS (orders))];

  brv_user_activate (scene->user, "win.sort", g_variant_new_string (order));
  if (g_rand_boolean (scene->rand))
    brv_user_activate (scene->user, "win.sort-descending", NULL);
}

static gboolean
can_spare_records (BrvScene *scene)
{
  return brv_catalog_count (brv_model_get_catalog (scene->model)) > MIN_RECORDS;
}

/* Delete takes the selected rows, or else the open record. */
static void
delete_records (BrvScene *scene)
{
  BrvUser *user = scene->user;
  g_autoptr (GArray) selected = brv_list_pane_dup_selected (user->window->list);
  BrvModelRecord *open = brv_user_get_record (user);
  gint64 open_id = brv_record_pane_get_id (user->window->pane);

  if (!can_spare_records (scene))
    return;
  brv_user_activate (user, "win.delete-records", NULL);
  user->box = NULL;

  /* The user gives up a new record, but not an edit that could not be saved. */
  if (open_id == 0)
    brv_user_answer (user, "Delete Without Saving?", "Discard");
  else if (brv_user_answer (user, "Delete Without Saving?", "Cancel"))
    return;

  g_array_set_size (user->deleted, 0);
  g_array_append_vals (user->deleted, selected->data, selected->len);
  for (guint i = 0; i < selected->len; i++)
    brv_model_record_set_binned (brv_model_find (scene->model, g_array_index (selected, gint64, i)),
                                 user->number, TRUE);
  if (selected->len == 0 && open_id != 0)
    brv_model_record_set_binned (open, user->number, TRUE);
  else if (selected->len == 0 && open != NULL)
    brv_model_record_discard (open, user->number);
}

static void
delete_several (BrvScene *scene)
{
  guint n_rows = brv_user_get_listed (scene->user)->len;

  if (!can_spare_records (scene))
    return;
  for (guint i = 0; i < MAX_SELECTED; i++)
    brv_user_click_row (scene->user, brv_scene_pick (scene, n_rows), i > 0);
  delete_records (scene);
}

/* As the Undo of the toast does it. */
static void
undelete_records (BrvScene *scene)
{
  BrvUser *user = scene->user;
  GArray *ids = user->deleted;

  if (ids->len == 0)
    return;
  for (guint i = 0; i < ids->len; i++)
    brv_model_record_set_binned (brv_model_find (scene->model, g_array_index (ids, gint64, i)),
                                 user->number, FALSE);
  brv_user_activate (
      user, "win.undelete-records",
      g_variant_new_fixed_array (G_VARIANT_TYPE_INT64, ids->data, ids->len, sizeof (gint64)));
  g_array_set_size (ids, 0);
  user->box = NULL;
}

static void
undo_discarding (BrvScene *scene)
{
  BrvUser *user = scene->user;
  g_autofree char *text = NULL;

  if (!brv_user_answer (user, "New record discarded", "Undo"))
    return;
  text = brv_user_dup_text (user);
  brv_model_record_set_binned (brv_user_get_record (user), user->number, FALSE);
  brv_model_record_revive (brv_user_get_record (user), user->number, text);
}

static void
duplicate (BrvScene *scene)
{
  brv_user_activate (scene->user, "win.duplicate", NULL);
  brv_user_add_record (scene->user);
  scene->user->box = NULL;
}

static void
change_clear (gpointer change)
{
  g_free (((Change *) change)->text);
}

GPtrArray *
brv_step_batches_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
}

/* Tells the model that those records get another agency. Returns an array of Change. */
static GArray *
expect_changes (BrvModel *model, const GArray *ids, const char *replacement)
{
  GArray *changes = g_array_new (FALSE, FALSE, sizeof (Change));

  g_array_set_clear_func (changes, change_clear);
  for (guint i = 0; i < ids->len; i++)
    {
      gint64 id = g_array_index (ids, gint64, i);
      g_autofree char *before = brv_model_dup_stored_text (model, id);
      g_autoptr (GString) after = g_string_new (before);
      Change change = { .id = id };

      if (g_string_replace (after, BRV_MODEL_AGENCY, replacement, 0) == 0)
        continue;
      brv_model_record_edit (brv_model_find (model, id), BRV_MODEL_BATCH, before, after->str);
      change.text = g_steal_pointer (&before);
      g_array_append_val (changes, change);
    }
  return changes;
}

static void
fill_rule (GtkWidget *row, const char *entry, const char *text)
{
  gtk_editable_set_text (
      GTK_EDITABLE (gtk_widget_get_template_child (row, BRV_TYPE_RULE_ROW, entry)), text);
}

/* Returns the dialog. It is asked for while the search is still running. */
static GtkRoot *
show_change_dialog (BrvUser *user, const char *query, const char *replacement)
{
  GtkWidget *row;

  gtk_selection_model_unselect_all (brv_user_get_rows (user));
  brv_user_activate (user, "win.save", NULL);
  go_to_search_box (user);
  type_query (user, query);
  brv_user_activate (user, "win.change", NULL);
  brv_user_release_jobs (user);
  user->box = NULL;

  row = brv_test_wait_for (BRV_TYPE_RULE_ROW, NULL);
  fill_rule (row, "place", "801$b");
  fill_rule (row, "find", BRV_MODEL_AGENCY);
  fill_rule (row, "text", replacement);
  return gtk_widget_get_root (row);
}

/* It could only take the batch back in the open record, and would seem to do so in all. */
static void
try_undo_of_header (BrvUser *user, const char *replacement)
{
  g_autofree char *before = brv_user_dup_text (user);
  g_autofree char *after = NULL;

  if (before == NULL || strstr (before, replacement) == NULL)
    return;
  brv_user_activate (user, "editor.undo", NULL);
  after = brv_user_dup_text (user);
  if (!g_str_equal (before, after))
    brv_model_record_fail (brv_user_get_record (user), "Undo has taken a batch back in it alone",
                           before, after);
}

static void
change_found_records (BrvScene *scene)
{
  const char *query = brv_scene_pick (scene, 4) > 0 ? brv_model_pick_subject (scene->rand) : "";
  g_autofree char *word = brv_model_dup_new_word (scene->model);
  g_autofree char *replacement = g_strconcat (BRV_MODEL_AGENCY, word, NULL);
  GtkRoot *dialog = show_change_dialog (scene->user, query, replacement);
  g_autoptr (GArray) found = brv_model_search (scene->model, query);
  g_autoptr (GArray) changes = expect_changes (scene->model, found, replacement);

  if (changes->len == 0)
    {
      gtk_window_close (GTK_WINDOW (dialog));
      return;
    }
  brv_test_click ("Apply");
  brv_user_wait (scene->user);
  try_undo_of_header (scene->user, replacement);
  g_ptr_array_add (scene->batches, g_steal_pointer (&changes));
}

/* Even a record that was edited since goes back, and keeps that edit in its history. */
static void
expect_batch_undone (BrvScene *scene)
{
  g_autoptr (GArray) changes = g_ptr_array_steal_index (scene->batches, scene->batches->len - 1);

  for (guint i = 0; i < changes->len; i++)
    {
      const Change *change = &g_array_index (changes, Change, i);
      g_autofree char *stored = brv_model_dup_stored_text (scene->model, change->id);

      brv_model_record_edit (brv_model_find (scene->model, change->id), BRV_MODEL_BATCH, stored,
                             change->text);
    }
}

static void
undo_batch (BrvScene *scene)
{
  g_autoptr (GPtrArray) batches = brv_batch_list (brv_model_get_catalog (scene->model), NULL);
  const BrvBatch *latest;

  g_assert_cmpuint (batches->len, ==, scene->batches->len);
  if (batches->len == 0)
    return;
  latest = g_ptr_array_index (batches, 0);
  brv_user_activate (scene->user, "win.save", NULL);
  brv_user_release_jobs (scene->user);
  expect_batch_undone (scene);
  brv_user_activate (scene->user, "win.undo-batch", g_variant_new_int64 (latest->id));
  scene->user->box = NULL;
}

const BrvStep brv_catalog_steps[] = {
  { "click a row", click_row, 6, BRV_STEP_NEEDS_ROWS },
  { "open a favourite record", open_favourite, 10 },
  { "go to the next or previous record", go_to_neighbour, 6 },
  { "edit every record", edit_every_record, 1, BRV_STEP_NEEDS_JOBS | BRV_STEP_NEEDS_HELD },
  { "search", search, 3 },
  { "clear the search", clear_search, 4 },
  { "scan two books", scan_two_books, 2 },
  { "sort", sort, 3 },
  { "delete", delete_records, 3, BRV_STEP_NEEDS_WRITING },
  { "delete several", delete_several, 1, BRV_STEP_NEEDS_WRITING | BRV_STEP_NEEDS_ROWS },
  { "undo deleting", undelete_records, 4, BRV_STEP_NEEDS_WRITING },
  { "undo discarding", undo_discarding, 3, BRV_STEP_NEEDS_WRITING },
  { "duplicate", duplicate, 1, BRV_STEP_NEEDS_EDITING },
  { "batch change", change_found_records, 2, BRV_STEP_NEEDS_JOBS },
  { "undo the batch change", undo_batch, 2, BRV_STEP_NEEDS_JOBS },
  { NULL },
};
