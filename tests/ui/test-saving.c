/* Saving, the ways back from it, and the read-only switch, on the real widgets. */

#include "brv-test-window.h"
#include "brv-test.h"
#include "catalog/brv-history.h"
#include "catalog/brv-numbering.h"
#include "catalog/brv-user-templates.h"
#include "catalog/db/brv-db.h"
#include "editor/brv-save-status.h"
#include "history/brv-bin-job.h"
#include "record/brv-transcode.h"
#include "widgets/brv-settings.h"

typedef struct
{
  char *path;
  BrvCatalog *catalog; /* Another program. */
  BrvWindow *window;
  BrvDb *obstacle;
} Fixture;

static void
save_elsewhere (Fixture *fixture, gint64 id, const char *identifier, const char *title)
{
  g_autofree char *text = g_strdup_printf ("=001  %s\n=200  1\\$a%s\n", identifier, title);
  g_autoptr (BrvRecord) record = brv_test_make_record (BRV_FLAVOUR (UNIMARC), text);
  gint64 revision = brv_catalog_get_revision (fixture->catalog, id);

  g_assert_true (brv_catalog_save (fixture->catalog, &id, &revision, record, NULL));
}

static void
set_up (Fixture *fixture, gconstpointer data)
{
  fixture->path = brv_test_dup_temporary_path ("test.breve");
  fixture->catalog = brv_catalog_open (fixture->path, BRV_OPEN_CREATE, NULL);
  save_elsewhere (fixture, 0, "a", "One");
  save_elsewhere (fixture, 0, "b", "Two");
  fixture->window = brv_test_window_open (fixture->path);
  g_object_add_weak_pointer (G_OBJECT (fixture->window), (gpointer *) &fixture->window);
}

static void
tear_down (Fixture *fixture, gconstpointer data)
{
  if (fixture->window != NULL)
    brv_test_window_close (fixture->window);
  brv_catalog_close (fixture->catalog);
  g_free (fixture->path);
}

/* Saves wait, as they do behind another program's import. */
static void
hold_saves (Fixture *fixture)
{
  fixture->obstacle = brv_db_open (fixture->path, "", fixture->path, SQLITE_OPEN_READWRITE);
  brv_db_run_script (fixture->obstacle, "BEGIN IMMEDIATE");
  g_assert_true (brv_db_check (fixture->obstacle, NULL));
}

static void
release_saves (Fixture *fixture)
{
  brv_db_run_script (fixture->obstacle, "ROLLBACK");
  g_clear_pointer (&fixture->obstacle, brv_db_close);
}

static void
wait_for_jobs (BrvWindow *window)
{
  BRV_WAIT_UNTIL (!brv_library_is_busy (window->library));
}

static void
activate (BrvWindow *window, const char *action)
{
  g_assert_true (gtk_widget_activate_action (GTK_WIDGET (window->pane), action, NULL));
}

static gboolean
is_enabled (BrvWindow *window, const char *action)
{
  return g_action_group_get_action_enabled (G_ACTION_GROUP (window), action);
}

static void
open_record (BrvWindow *window, gint64 id)
{
  gtk_widget_activate_action (GTK_WIDGET (window), "win.open-record", "(xs)", id, "");
}

static void
append_to (BrvWindow *window, const char *tag, const char *text)
{
  BrvDocument *document = brv_editor_get_document (brv_record_pane_get_editor (window->pane));
  int field = brv_record_find (brv_document_get_record (document), tag);

  brv_test_go_to_line_end (window, brv_document_find_line (document, field));
  brv_test_type (window, text);
}

static void
start_record (BrvWindow *window, const char *title)
{
  activate (window, "win.new-record");
  append_to (window, "200", title);
}

static gboolean
is_stored (Fixture *fixture, gint64 id, const char *bytes)
{
  g_autoptr (BrvRecord) record = brv_record_new ();

  return brv_catalog_load (fixture->catalog, id, record, NULL, NULL)
         && strstr (record->data->str, bytes) != NULL;
}

static gboolean
is_open (BrvWindow *window, const char *bytes)
{
  return strstr (brv_record_pane_get_record (window->pane)->data->str, bytes) != NULL;
}

static guint
count_bin (Fixture *fixture)
{
  g_autoptr (GArray) ids = brv_bin_list (fixture->catalog, NULL);

  return ids->len;
}

static gboolean
status_says (BrvWindow *window, const char *text)
{
  return brv_test_find (window, BRV_TYPE_SAVE_STATUS, text) != NULL;
}

static void
edit_and_save (BrvWindow *window, gint64 id, const char *text)
{
  open_record (window, id);
  append_to (window, "200", text);
  activate (window, "win.save");
  wait_for_jobs (window);
}

/* The record before is saved by being left. */
static void
edit (BrvWindow *window, gint64 id, const char *text)
{
  open_record (window, id);
  wait_for_jobs (window);
  append_to (window, "200", text);
}

/* Only 50 records keep their undo steps, and the one that is being opened must not be let go. */
static void
test_many_edited_records (Fixture *fixture, gconstpointer data)
{
  BrvWindow *window = fixture->window;

  while (brv_catalog_count (fixture->catalog) < 52)
    save_elsewhere (fixture, 0, "c", "More");
  for (gint64 id = 1; id <= 50; id++)
    edit (window, id, "!");
  edit (window, 1, "?");
  edit (window, 51, "!");
  edit (window, 1, "+");

  /* Each of these is now the one that was left longest ago. */
  edit (window, 52, "!");
  for (gint64 id = 2; id <= 5; id++)
    edit (window, id, "+");
  g_assert_true (is_stored (fixture, 1, "One!?+\036"));
  g_assert_true (is_stored (fixture, 4, "More!+\036"));

  open_record (window, 1);
  activate (window, "editor.undo");
  g_assert_true (is_open (window, "One!?\036"));
}

static void
test_change_is_shown_and_reverted (Fixture *fixture, gconstpointer data)
{
  BrvWindow *window = fixture->window;

  brv_test_wait_for (BRV_TYPE_SAVE_STATUS, "No changes");
  append_to (window, "200", "!");
  g_assert_true (status_says (window, "Changed"));
  brv_test_click ("Revert");
  g_assert_true (status_says (window, "No changes"));
  g_assert_true (is_open (window, "One\036"));

  activate (window, "editor.undo");
  g_assert_true (is_open (window, "One!"));
  activate (window, "win.save");
  g_assert_true (status_says (window, "Saving"));
  wait_for_jobs (window);
  g_assert_true (status_says (window, "Saved “One!”"));
}

static void
test_save_is_undone_from_another_record (Fixture *fixture, gconstpointer data)
{
  append_to (fixture->window, "200", "!");
  activate (fixture->window, "win.next-record");
  brv_test_wait_for (BRV_TYPE_SAVE_STATUS, "Saved “One!”");
  g_assert_true (is_open (fixture->window, "Two"));

  brv_test_click ("Undo Save");
  brv_test_wait_for (BRV_TYPE_SAVE_STATUS, "“One” is as it was before");
  g_assert_true (is_open (fixture->window, "One\036"));
  g_assert_true (is_stored (fixture, 1, "One\036"));
  g_assert_false (is_enabled (fixture->window, "undo-save"));
}

static void
test_undoing_a_first_save_uses_the_bin (Fixture *fixture, gconstpointer data)
{
  start_record (fixture->window, "Three");
  open_record (fixture->window, 1);
  brv_test_wait_for (BRV_TYPE_SAVE_STATUS, "Added");
  brv_test_click ("Undo Save");
  wait_for_jobs (fixture->window);
  g_assert_cmpint (brv_catalog_count (fixture->catalog), ==, 2);
  g_assert_cmpuint (count_bin (fixture), ==, 1);
  g_assert_true (is_open (fixture->window, "One"));
}

static void
test_undoing_a_save_spares_later_changes (Fixture *fixture, gconstpointer data)
{
  edit_and_save (fixture->window, 1, "!");
  open_record (fixture->window, 2);
  save_elsewhere (fixture, 1, "a", "Theirs");
  activate (fixture->window, "win.undo-save");
  BRV_WAIT_UNTIL (!is_enabled (fixture->window, "undo-save"));
  wait_for_jobs (fixture->window);
  g_assert_true (is_stored (fixture, 1, "Theirs"));
}

static void
test_failed_save_takes_no_keys (Fixture *fixture, gconstpointer data)
{
  append_to (fixture->window, "200", " mine");
  save_elsewhere (fixture, 1, "a", "Theirs");
  activate (fixture->window, "win.next-record");
  append_to (fixture->window, "200", " ha");
  brv_test_wait_for (GTK_TYPE_LABEL, "Another record was not saved");
  brv_test_type (fixture->window, "lves");

  brv_test_click ("Go to It");
  g_assert_true (is_open (fixture->window, "One mine\036"));
  brv_test_click ("Revert");
  g_assert_true (is_open (fixture->window, "Theirs"));
  wait_for_jobs (fixture->window);
  g_assert_true (is_stored (fixture, 2, "Two halves"));
}

static void
test_record_comes_back_without_the_focus (Fixture *fixture, gconstpointer data)
{
  BrvWindow *window = fixture->window;

  append_to (window, "200", " mine");
  save_elsewhere (fixture, 1, "a", "Theirs");
  open_record (window, 2);
  wait_for_jobs (window);
  g_assert_true (is_open (window, "One mine"));
  g_assert_false (gtk_widget_is_focus (GTK_WIDGET (brv_record_pane_get_editor (window->pane))));
  activate (window, "win.revert");
}

static void
test_last_changed_first (Fixture *fixture, gconstpointer data)
{
  BrvWindow *window = fixture->window;

  save_elsewhere (fixture, 0, "c", "Three");
  edit_and_save (window, 2, "!");
  edit_and_save (window, 1, "!");
  gtk_widget_activate_action (GTK_WIDGET (window), "win.sort", "s", "changed");
  wait_for_jobs (window);
  edit_and_save (window, 2, "?");
  activate (window, "win.next-record");
  g_assert_cmpint (brv_record_pane_get_id (window->pane), ==, 1);
  activate (window, "win.next-record");
  g_assert_cmpint (brv_record_pane_get_id (window->pane), ==, 3);
  g_settings_reset (brv_settings_get (), "sort");
}

static void
test_deleting_a_new_record_discards_it (Fixture *fixture, gconstpointer data)
{
  start_record (fixture->window, "Three");
  activate (fixture->window, "win.delete-records");
  g_assert_true (is_open (fixture->window, "Three"));
  brv_test_click ("Discard");
  wait_for_jobs (fixture->window);
  g_assert_null (brv_record_pane_get_record (fixture->window->pane));
  g_assert_false (is_stored (fixture, 3, ""));

  brv_test_click ("Undo");
  g_assert_true (is_open (fixture->window, "Three"));
  activate (fixture->window, "win.delete-records");
  brv_test_click ("Discard");
  brv_test_window_close (fixture->window);
  g_assert_false (is_stored (fixture, 3, ""));
}

static void
test_deleting_during_a_first_save (Fixture *fixture, gconstpointer data)
{
  hold_saves (fixture);
  start_record (fixture->window, "Three");
  activate (fixture->window, "win.save");
  brv_test_type (fixture->window, "!");
  activate (fixture->window, "win.delete-records");
  brv_test_click ("Discard");
  release_saves (fixture);
  wait_for_jobs (fixture->window);
  g_assert_cmpint (brv_catalog_count (fixture->catalog), ==, 2);

  brv_test_click ("Undo");
  activate (fixture->window, "win.save");
  wait_for_jobs (fixture->window);
  g_assert_true (is_stored (fixture, 3, "Three!"));
  g_assert_cmpuint (count_bin (fixture), ==, 0);
}

static void
test_deleted_record_stays_deleted (Fixture *fixture, gconstpointer data)
{
  hold_saves (fixture);
  append_to (fixture->window, "200", "!");
  activate (fixture->window, "win.save");
  brv_test_type (fixture->window, "?");
  activate (fixture->window, "win.delete-records");
  release_saves (fixture);
  wait_for_jobs (fixture->window);
  g_assert_cmpuint (count_bin (fixture), ==, 1);
  g_assert_true (is_stored (fixture, 1, "One!?"));
  g_assert_false (is_enabled (fixture->window, "undo-save"));
}

static void
test_typing_after_close (Fixture *fixture, gconstpointer data)
{
  hold_saves (fixture);
  append_to (fixture->window, "200", " before");
  gtk_window_close (GTK_WINDOW (fixture->window));
  brv_test_type (fixture->window, " after");
  release_saves (fixture);
  BRV_WAIT_UNTIL (fixture->window == NULL);
  g_assert_true (is_stored (fixture, 1, "One before after"));
}

static void
test_new_record_after_close (Fixture *fixture, gconstpointer data)
{
  hold_saves (fixture);
  append_to (fixture->window, "200", "!");
  gtk_window_close (GTK_WINDOW (fixture->window));
  start_record (fixture->window, "Three");
  release_saves (fixture);
  BRV_WAIT_UNTIL (fixture->window == NULL);
  g_assert_true (is_stored (fixture, 1, "One!"));
  g_assert_true (is_stored (fixture, 3, "Three"));
}

static BrvWindow *
open_second_window (BrvWindow *first)
{
  BrvWindow *second;

  activate (first, "win.new-window");
  second = gtk_application_get_windows (gtk_window_get_application (GTK_WINDOW (first)))->data;
  g_assert_true (second != first);
  BRV_WAIT_UNTIL (second->has_listed);
  return second;
}

static void
test_two_windows_issue_two_numbers (Fixture *fixture, gconstpointer data)
{
  BrvWindow *second = open_second_window (fixture->window);

  start_record (fixture->window, "First");
  start_record (second, "Second");
  g_assert_true (is_open (second, "001000004\036"));
  brv_test_window_close (second);
  brv_test_window_close (fixture->window);
  g_assert_true (is_stored (fixture, 3, "001000004\036"));
  g_assert_true (is_stored (fixture, 4, "001000003\036"));
}

static void
test_taken_number_is_replaced (Fixture *fixture, gconstpointer data)
{
  BrvWindow *window = fixture->window;

  start_record (window, "Mine");
  save_elsewhere (fixture, 0, "000003", "Theirs");
  activate (window, "win.save");
  brv_test_type (window, " too");
  activate (window, "win.save");
  brv_test_wait_for (GTK_TYPE_LABEL, "has taken the number 000003, so the new one is 000004");
  wait_for_jobs (window);
  g_assert_true (is_stored (fixture, 4, "001000004\036"));
  g_assert_true (is_stored (fixture, 4, "Mine too"));
  g_assert_false (is_enabled (window, "revert"));

  activate (window, "editor.undo");
  g_assert_false (is_open (window, "too"));
  g_assert_true (is_open (window, "001000004\036"));
}

static void
test_typed_number_is_kept (Fixture *fixture, gconstpointer data)
{
  start_record (fixture->window, "Mine");
  append_to (fixture->window, "001", "7");
  save_elsewhere (fixture, 0, "000003", "Theirs");
  save_elsewhere (fixture, 0, "0000037", "Theirs");
  activate (fixture->window, "win.save");
  wait_for_jobs (fixture->window);
  g_assert_true (is_stored (fixture, 5, "0010000037\036"));
}

static void
test_keeping_both_gives_two_numbers (Fixture *fixture, gconstpointer data)
{
  append_to (fixture->window, "200", " mine");
  save_elsewhere (fixture, 1, "a", "Theirs");
  activate (fixture->window, "win.save");
  brv_test_click ("Compare");
  brv_test_click ("Keep Both");
  BRV_WAIT_UNTIL (is_stored (fixture, 3, "One mine"));
  g_assert_true (is_stored (fixture, 3, "001000003\036"));
  g_assert_true (is_stored (fixture, 1, "001a\036"));
}

static void
test_undone_edit_gives_way (Fixture *fixture, gconstpointer data)
{
  append_to (fixture->window, "200", "!");
  save_elsewhere (fixture, 1, "a", "Theirs");
  g_signal_emit_by_name (fixture->window->library, "changed");
  g_assert_true (is_open (fixture->window, "One!"));
  activate (fixture->window, "editor.undo");
  BRV_WAIT_UNTIL (is_open (fixture->window, "Theirs"));
}

static void
test_kept_copy_keeps_its_number (Fixture *fixture, gconstpointer data)
{
  test_keeping_both_gives_two_numbers (fixture, data);
  activate (fixture->window, "editor.undo");
  g_assert_true (is_open (fixture->window, "001000003\036"));
}

static void
test_number_in_the_bin_is_not_issued (Fixture *fixture, gconstpointer data)
{
  activate (fixture->window, "win.new-record");
  start_record (fixture->window, "Mine");
  activate (fixture->window, "win.save");
  wait_for_jobs (fixture->window);
  activate (fixture->window, "win.delete-records");
  wait_for_jobs (fixture->window);
  g_assert_true (is_stored (fixture, 3, "001000004\036"));
  g_assert_cmpint (brv_catalog_get_next_number (fixture->catalog, 0), ==, 5);
}

static void
test_read_only_stops_edits (Fixture *fixture, gconstpointer data)
{
  static const char *const edits[] = { "editor.undo",       "editor.delete-field",
                                       "editor.new-field",  "editor.repair-all",
                                       "editor.coded-form", "editor.delimiter" };
  static const char *const writers[] = { "new-record", "new-from-template", "duplicate",
                                         "import",     "import-samples",    "copy-from-server",
                                         "change",     "undo-batch",        "delete-records",
                                         "save",       "undelete-records",  "save-template",
                                         "undo-save" };
  BrvWindow *window = fixture->window;
  BrvEditor *editor = brv_record_pane_get_editor (window->pane);
  g_autoptr (BrvRecord) before = NULL;

  append_to (window, "200", " Мocква");
  brv_test_wait_for (GTK_TYPE_BUTTON, "Repair");
  activate (window, "win.read-only");
  brv_test_wait_for (GTK_TYPE_LABEL, "Read-only is switched on");
  wait_for_jobs (window);
  g_assert_true (is_stored (fixture, 1, "One "));
  before = brv_record_copy (brv_record_pane_get_record (window->pane));

  append_to (window, "200", "x");
  g_signal_emit_by_name (editor, "backspace");
  gtk_widget_activate_action (GTK_WIDGET (window->palette), "palette.insert", "u",
                              BRV_CHAR (BRV_SET_ISO5426, 0x61));
  for (gsize i = 0; i < G_N_ELEMENTS (edits); i++)
    activate (window, edits[i]);
  g_assert_null (brv_test_find (window, GTK_TYPE_BUTTON, "Repair"));
  g_assert_true (brv_record_equal (before, brv_record_pane_get_record (window->pane)));
  for (gsize i = 0; i < G_N_ELEMENTS (writers); i++)
    g_assert_false (is_enabled (window, writers[i]));

  brv_test_click ("Allow Changes");
  edit_and_save (window, 2, "!");
  g_assert_true (is_stored (fixture, 2, "Two!"));
}

static void
test_read_only_stops_jobs (Fixture *fixture, gconstpointer data)
{
  g_autoptr (GArray) ids = brv_catalog_list (fixture->catalog, NULL);

  g_action_group_change_action_state (G_ACTION_GROUP (fixture->window), "read-only",
                                      g_variant_new_boolean (TRUE));
  brv_bin_job_delete (GTK_WIDGET (fixture->window), fixture->window->library, ids);
  wait_for_jobs (fixture->window);
  g_assert_cmpuint (count_bin (fixture), ==, 0);
  brv_test_click ("Close");
}

static void
add_half_typed_tag (BrvWindow *window)
{
  g_autoptr (BrvRecord) record = brv_record_copy (brv_record_pane_get_record (window->pane));

  brv_record_add_field (record, "60 ", brv_span_of_text ("  \037aCats"));
  brv_record_pane_replace (window->pane, record);
}

static void
test_half_typed_tag_makes_no_template (Fixture *fixture, gconstpointer data)
{
  g_auto (GStrv) names = NULL;

  add_half_typed_tag (fixture->window);
  activate (fixture->window, "win.save-template");
  brv_test_click ("Save");
  brv_test_wait_for (GTK_TYPE_LABEL, "The tag “60_” is incomplete");
  brv_test_click ("Close");
  names = brv_user_templates_list (fixture->catalog, NULL);
  g_assert_cmpuint (g_strv_length (names), ==, 0);
  g_assert_true (is_open (fixture->window, "Cats"));
  activate (fixture->window, "win.revert");
}

static void
test_saving_elsewhere_asks_about_a_tag (Fixture *fixture, gconstpointer data)
{
  add_half_typed_tag (fixture->window);
  activate (fixture->window, "win.save");
  brv_test_click ("Save Elsewhere");
  brv_test_wait_for (GTK_TYPE_BUTTON, "Save Anyway");
  brv_test_click ("Cancel");
  g_assert_true (is_open (fixture->window, "Cats"));
  activate (fixture->window, "win.revert");
}

static GtkWidget *
get_row (BrvWindow *window, guint position)
{
  GtkWidget *view = brv_test_find (window->list, GTK_TYPE_LIST_VIEW, NULL);
  GtkWidget *row = gtk_widget_get_first_child (view);

  for (guint i = 0; i < position; i++)
    row = gtk_widget_get_next_sibling (row);
  return row;
}

static void
click_row (BrvWindow *window, guint position)
{
  GtkWidget *row = get_row (window, position);

  gtk_widget_activate_action (row, "list.select-item", "(ubb)", position, FALSE, FALSE);
  g_assert_true (gtk_widget_grab_focus (row));
  wait_for_jobs (window);
}

static void
test_deleting_after_a_failed_save_asks (Fixture *fixture, gconstpointer data)
{
  BrvWindow *window = fixture->window;

  append_to (window, "200", " mine");
  save_elsewhere (fixture, 1, "a", "Theirs");
  click_row (window, 1);
  g_assert_true (is_open (window, "One mine"));
  g_assert_true (gtk_widget_is_focus (get_row (window, 0)));

  activate (window, "win.delete-records");
  brv_test_wait_for (GTK_TYPE_LABEL, "What you typed in “One mine”");
  brv_test_click ("Cancel");
  wait_for_jobs (window);
  g_assert_cmpuint (count_bin (fixture), ==, 0);
  g_assert_true (is_open (window, "One mine"));
  activate (window, "win.revert");
}

static void
test_new_record_takes_the_focus_back (Fixture *fixture, gconstpointer data)
{
  BrvWindow *window = fixture->window;

  start_record (window, "Three");
  add_half_typed_tag (window);
  click_row (window, 1);
  g_assert_true (is_open (window, "Three"));
  g_assert_false (gtk_widget_is_focus (get_row (window, 1)));

  activate (window, "win.delete-records");
  g_assert_true (is_open (window, "Three"));
  brv_test_click ("Discard");
  g_assert_null (brv_record_pane_get_record (window->pane));
}

static void
test_binned_record_does_not_stay_open (Fixture *fixture, gconstpointer data)
{
  BrvWindow *window = fixture->window;

  add_half_typed_tag (window);
  activate (window, "win.delete-records");
  g_assert_true (is_open (window, "Cats"));
  brv_test_click ("Move to Bin");
  BRV_WAIT_UNTIL (count_bin (fixture) == 1);
  wait_for_jobs (window);
  g_assert_cmpint (brv_record_pane_get_id (window->pane), !=, 1);
  g_assert_null (brv_drafts_find_failed (brv_record_pane_get_drafts (window->pane)));
}

static gboolean
is_exported (Fixture *fixture, gint64 id, const char *unicode)
{
  BrvEncodeOptions options = { .encoding = BRV_ENCODING (UTF8) };
  g_autoptr (BrvEncoder) encoder = brv_encoder_new (&options, NULL);
  g_autoptr (BrvRecord) stored = brv_record_new ();
  g_autoptr (BrvRecord) encoded = brv_record_new ();

  g_assert_true (brv_catalog_load (fixture->catalog, id, stored, NULL, NULL));
  brv_record_encode (stored, encoder, encoded);
  return strstr (encoded->data->str, unicode) != NULL;
}

static void
test_each_version_keeps_its_code_points (Fixture *fixture, gconstpointer data)
{
  static const char *const first = "\u00E9te\u0301";
  static const char *const second = "e\u0301l\u00E8ve";
  g_autoptr (BrvRecord) version = NULL;

  save_elsewhere (fixture, 1, "first", first);
  BRV_WAIT_UNTIL (is_open (fixture->window, "first"));
  version = brv_library_dup_record (fixture->window->library, 1);
  save_elsewhere (fixture, 1, "second", second);
  BRV_WAIT_UNTIL (is_open (fixture->window, "second"));
  append_to (fixture->window, "001", "!");
  activate (fixture->window, "win.save");
  wait_for_jobs (fixture->window);
  g_assert_true (is_exported (fixture, 1, second));

  brv_record_pane_restore (fixture->window->pane, version);
  wait_for_jobs (fixture->window);
  g_assert_true (is_exported (fixture, 1, first));

  activate (fixture->window, "editor.undo");
  activate (fixture->window, "win.save");
  wait_for_jobs (fixture->window);
  g_assert_true (is_exported (fixture, 1, second));
}

static void
test_failed_discard_is_told (Fixture *fixture, gconstpointer data)
{
  hold_saves (fixture);
  start_record (fixture->window, "Three");
  activate (fixture->window, "win.save");
  brv_library_set_locked (fixture->window->library, TRUE);
  brv_record_pane_discard (fixture->window->pane);
  release_saves (fixture);
  brv_test_wait_for (GTK_TYPE_LABEL, "Is Still in the Catalogue");
  brv_test_click ("Close");
  g_assert_cmpint (brv_catalog_count (fixture->catalog), ==, 3);
}

static void
add_test (const char *name, void (*test) (Fixture *, gconstpointer))
{
  g_autofree char *path = g_strconcat ("/saving/", name, NULL);

  g_test_add (path, Fixture, NULL, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  brv_test_init (&argc, &argv);
  brv_test_window_init ();
  add_test ("many-edited-records", test_many_edited_records);
  add_test ("change-is-shown-and-reverted", test_change_is_shown_and_reverted);
  add_test ("save-is-undone-from-another-record", test_save_is_undone_from_another_record);
  add_test ("undoing-a-first-save-uses-the-bin", test_undoing_a_first_save_uses_the_bin);
  add_test ("undoing-a-save-spares-later-changes", test_undoing_a_save_spares_later_changes);
  add_test ("failed-save-takes-no-keys", test_failed_save_takes_no_keys);
  add_test ("record-comes-back-without-the-focus", test_record_comes_back_without_the_focus);
  add_test ("last-changed-first", test_last_changed_first);
  add_test ("deleting-a-new-record-discards-it", test_deleting_a_new_record_discards_it);
  add_test ("deleting-during-a-first-save", test_deleting_during_a_first_save);
  add_test ("deleted-record-stays-deleted", test_deleted_record_stays_deleted);
  add_test ("typing-after-close", test_typing_after_close);
  add_test ("new-record-after-close", test_new_record_after_close);
  add_test ("two-windows-issue-two-numbers", test_two_windows_issue_two_numbers);
  add_test ("taken-number-is-replaced", test_taken_number_is_replaced);
  add_test ("typed-number-is-kept", test_typed_number_is_kept);
  add_test ("keeping-both-gives-two-numbers", test_keeping_both_gives_two_numbers);
  add_test ("undone-edit-gives-way", test_undone_edit_gives_way);
  add_test ("kept-copy-keeps-its-number", test_kept_copy_keeps_its_number);
  add_test ("number-in-the-bin-is-not-issued", test_number_in_the_bin_is_not_issued);
  add_test ("read-only-stops-edits", test_read_only_stops_edits);
  add_test ("read-only-stops-jobs", test_read_only_stops_jobs);
  add_test ("half-typed-tag-makes-no-template", test_half_typed_tag_makes_no_template);
  add_test ("saving-elsewhere-asks-about-a-tag", test_saving_elsewhere_asks_about_a_tag);
  add_test ("deleting-after-a-failed-save-asks", test_deleting_after_a_failed_save_asks);
  add_test ("new-record-takes-the-focus-back", test_new_record_takes_the_focus_back);
  add_test ("binned-record-does-not-stay-open", test_binned_record_does_not_stay_open);
  add_test ("each-version-keeps-its-code-points", test_each_version_keeps_its_code_points);
  add_test ("failed-discard-is-told", test_failed_discard_is_told);
  return g_test_run ();
}
