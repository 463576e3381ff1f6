/* Steps in the open record, and in the text boxes around it. */

#include "brv-steps.h"
#include "editor/brv-find-bar.h"

/* The letter æ: its cell in ISO 5426, its stored byte, and its UTF-8. */
#define CELL BRV_CHAR (BRV_SET_ISO5426, 0x71)
#define CELL_STORED "\361"
#define CELL_TEXT "æ"

/* The open record as it was before an edit. */
typedef struct
{
  BrvUser *user;
  BrvModelRecord *record;
  char *text;
} Edit;

static Edit
edit_begin (BrvUser *user)
{
  return (Edit){
    .user = user,
    .record = brv_user_get_record (user),
    .text = brv_user_dup_text (user),
  };
}

static void
edit_clear (Edit *edit)
{
  g_free (edit->text);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Edit, edit_clear)

/* Whether taking @bytes out of the open record, at one place, gives what it was. */
static gboolean
is_insertion (const Edit *edit, const char *bytes)
{
  const BrvRecord *open = brv_record_pane_get_record (edit->user->window->pane);
  const char *data = open->data->str;

  for (const char *at = strstr (data, bytes); at != NULL; at = strstr (at + 1, bytes))
    {
      g_autoptr (BrvRecord) without = brv_record_copy (open);
      g_autoptr (GString) rest = g_string_new (data);
      g_autofree char *text = NULL;

      g_string_erase (rest, at - data, (gssize) strlen (bytes));
      brv_record_set_data (without, brv_span_of_string (rest));
      text = brv_model_dup_text (without);
      if (g_str_equal (text, edit->text))
        return TRUE;
    }
  return FALSE;
}

/* In a read-only window the model hears of no edit, and so allows no change. */
static void
edit_expect_insertion (const Edit *edit, const char *bytes)
{
  g_autofree char *after = brv_user_dup_text (edit->user);

  if (brv_user_is_read_only (edit->user))
    return;
  if (brv_user_get_record (edit->user) != edit->record || !is_insertion (edit, bytes))
    brv_model_record_fail (edit->record, "it has not gained just what was put in", bytes, after);
  brv_model_record_edit (edit->record, edit->user->number, edit->text, after);
}

static gboolean
go_to_prose (BrvScene *scene)
{
  BrvUser *user = scene->user;

  if (user->box == NULL && gtk_widget_is_focus (GTK_WIDGET (brv_user_get_editor (user)))
      && brv_user_get_prose_line (user) != NULL)
    return TRUE;
  return brv_user_click_in_prose (user, scene->rand);
}

static void
click_in_record (BrvScene *scene)
{
  brv_user_click_in_prose (scene->user, scene->rand);
}

static void
type_at_cursor (BrvScene *scene)
{
  g_autofree char *word = brv_model_dup_new_word (scene->model);
  g_auto (Edit) edit = edit_begin (scene->user);

  brv_user_type (scene->user, word);
  edit_expect_insertion (&edit, word);
}

void
brv_step_type_word (BrvScene *scene)
{
  if (go_to_prose (scene))
    type_at_cursor (scene);
}

static void
click_cell (BrvScene *scene)
{
  g_auto (Edit) edit = edit_begin (scene->user);

  if (!go_to_prose (scene))
    return;
  brv_user_click_cell (scene->user, CELL);
  edit_expect_insertion (&edit, CELL_STORED);
}

static void
type_field (BrvScene *scene)
{
  g_autofree char *word = brv_model_dup_new_word (scene->model);
  g_autofree char *field = g_strconcat ("300  \037a", word, "\036", NULL);
  g_auto (Edit) edit = edit_begin (scene->user);

  if (!brv_user_click_in_prose (scene->user, scene->rand))
    return;
  brv_user_press_enter (scene->user);
  brv_user_type (scene->user, "300  ");
  brv_user_type (scene->user, word);
  edit_expect_insertion (&edit, field);
}

static void
leave_empty_line (BrvScene *scene)
{
  if (brv_user_click_in_prose (scene->user, scene->rand))
    brv_user_press_enter (scene->user);
}

/* The record cannot be saved until that is mended. */
static void
leave_half_a_tag (BrvScene *scene)
{
  if (!brv_user_click_in_prose (scene->user, scene->rand))
    return;
  brv_user_press_enter (scene->user);
  brv_user_type (scene->user, "65");
}

static void
wait_for_clipboard (BrvUser *user, BrvModelRecord *record, const char *word)
{
  const BrvRecord *open;

  do
    {
      g_main_context_iteration (NULL, TRUE);
      open = brv_record_pane_get_record (user->window->pane);
    }
  while (brv_user_get_record (user) == record && strstr (open->data->str, word) == NULL);
}

/* The record may be read anew while the text is on its way, unless it has an edit of its own. */
static void
paste (BrvScene *scene, const char *word, const char *text, const char *bytes)
{
  g_auto (Edit) edit = { 0 };

  if (!go_to_prose (scene))
    return;
  type_at_cursor (scene);
  edit = edit_begin (scene->user);
  brv_user_paste (scene->user, text);
  wait_for_clipboard (scene->user, edit.record, word);
  edit_expect_insertion (&edit, bytes);
}

static void
paste_word (BrvScene *scene)
{
  g_autofree char *word = brv_model_dup_new_word (scene->model);

  paste (scene, word, word, word);
}

static void
paste_field (BrvScene *scene)
{
  g_autofree char *word = brv_model_dup_new_word (scene->model);
  g_autofree char *text = g_strconcat ("=300  \\\\$aPasted", word, "\n", NULL);
  g_autofree char *field = g_strconcat ("300  \037aPasted", word, "\036", NULL);

  paste (scene, word, text, field);
}

static void
clipboard_read_cb (GObject *clipboard, GAsyncResult *result, gpointer is_read)
{
  g_free (gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL));
  *(gboolean *) is_read = TRUE;
}

/* For a paste that is to have no effect: a later reading of the clipboard ends after its own. */
static void
let_paste_arrive (BrvUser *user)
{
  gboolean is_read = FALSE;

  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (GTK_WIDGET (user->window)), NULL,
                                 clipboard_read_cb, &is_read);
  BRV_WAIT_UNTIL (is_read);
}

static void
paste_prose_over_all (BrvScene *scene)
{
  if (!brv_user_click_in_prose (scene->user, scene->rand))
    return;
  g_signal_emit_by_name (brv_user_get_editor (scene->user), "select-all", TRUE);
  brv_user_paste (scene->user, "Dear colleague, here is the record.");
  let_paste_arrive (scene->user);
}

void
brv_step_travel (BrvScene *scene, const char *action)
{
  g_auto (Edit) edit = edit_begin (scene->user);
  g_autofree char *after = NULL;

  brv_user_activate (scene->user, action, NULL);
  scene->user->box = NULL;
  after = brv_user_dup_text (scene->user);
  if (!brv_model_record_has_version (edit.record, after))
    brv_model_record_fail (edit.record, "it has gone back to what it never was", NULL, after);
  if (!brv_user_is_read_only (scene->user) && !g_str_equal (after, edit.text))
    brv_model_record_edit (edit.record, scene->user->number, edit.text, after);
}

static void
undo (BrvScene *scene)
{
  brv_step_travel (scene, "editor.undo");
}

static void
redo (BrvScene *scene)
{
  brv_step_travel (scene, "editor.redo");
}

static void
start_record (BrvScene *scene)
{
  brv_user_activate (scene->user, "win.new-record", NULL);
  brv_user_add_record (scene->user);
  scene->user->box = NULL;
  if (brv_scene_pick (scene, 4) > 0)
    type_at_cursor (scene);
}

static void
find_in_record (BrvScene *scene)
{
  GtkWidget *bar;

  brv_user_activate (scene->user, "editor.find", NULL);
  bar = brv_test_find (scene->user->window, BRV_TYPE_FIND_BAR, NULL);
  scene->user->box = GTK_EDITABLE (gtk_widget_get_template_child (bar, BRV_TYPE_FIND_BAR, "text"));
}

static void
expect_in_box (BrvUser *user, const char *text)
{
  const char *found = gtk_editable_get_text (user->box);

  if (strstr (found, text) == NULL)
    brv_model_record_fail (brv_user_get_record (user), "text has missed the box that it was for",
                           text, found);
}

static void
type_in_box (BrvScene *scene)
{
  g_autofree char *word = brv_model_dup_new_word (scene->model);

  brv_user_type (scene->user, word);
  expect_in_box (scene->user, word);
}

static void
click_cell_for_box (BrvScene *scene)
{
  brv_user_click_cell (scene->user, CELL);
  expect_in_box (scene->user, CELL_TEXT);
}

const BrvStep brv_record_steps[] = {
  { "click in the record", click_in_record, 3, BRV_STEP_NEEDS_RECORD },
  { "type a word", brv_step_type_word, 20, BRV_STEP_NEEDS_RECORD },
  { "click a cell of the palette", click_cell, 4, BRV_STEP_NEEDS_RECORD },
  { "type a field", type_field, 3, BRV_STEP_NEEDS_RECORD },
  { "leave an empty line", leave_empty_line, 2, BRV_STEP_NEEDS_RECORD },
  { "leave half a tag", leave_half_a_tag, 1, BRV_STEP_NEEDS_RECORD },
  { "paste a word", paste_word, 2, BRV_STEP_NEEDS_EDITING },
  { "paste a field", paste_field, 2, BRV_STEP_NEEDS_EDITING },
  { "select all, and paste prose", paste_prose_over_all, 1, BRV_STEP_NEEDS_RECORD },
  { "undo", undo, 6, BRV_STEP_NEEDS_RECORD },
  { "redo", redo, 3, BRV_STEP_NEEDS_RECORD },
  { "start a record", start_record, 4, BRV_STEP_NEEDS_WRITING },
  { "find in the record", find_in_record, 1, BRV_STEP_NEEDS_RECORD },
  { "type in a box", type_in_box, 6, BRV_STEP_NEEDS_BOX },
  { "click a cell for a box", click_cell_for_box, 10, BRV_STEP_NEEDS_BOX },
  { NULL },
};
