/* Work on many records: which records it takes, what it says, and cancelling it. */

#include <glib/gstdio.h>

#include "brv-test-window.h"
#include "brv-test.h"
#include "catalog/batch/brv-change.h"
#include "catalog/brv-catalog-private.h"
#include "catalog/brv-history.h"
#include "change/brv-rule-row.h"
#include "print/brv-print.h"
#include "rewrite/brv-change-rule-text.h"
#include "session/brv-job-dialog.h"
#include "widgets/brv-progress.h"

typedef struct
{
  char *path;
  BrvCatalog *catalog; /* Another writer. */
  BrvWindow *window;
} Fixture;

static void
save (Fixture *fixture, gint64 id, const BrvFlavour *flavour, const char *text)
{
  g_autoptr (BrvRecord) record = brv_test_make_record (flavour, text);
  g_autoptr (BrvRecord) old = brv_record_new ();
  gint64 revision = 0;

  brv_catalog_load (fixture->catalog, id, old, &revision, NULL);
  g_assert_true (brv_catalog_save (fixture->catalog, &id, &revision, record, NULL));
}

/* @folder_name may be NULL. */
static void
set_up (Fixture *fixture, gconstpointer folder_name)
{
  g_autofree char *folder =
      brv_test_dup_temporary_path (folder_name != NULL ? folder_name : "disk");

  g_mkdir (folder, 0700);
  fixture->path = g_build_filename (folder, "test.breve", NULL);
  fixture->catalog = brv_catalog_open (fixture->path, BRV_OPEN_CREATE, NULL);
  save (fixture, 0, BRV_FLAVOUR (UNIMARC), "=200  1\\$aRed apple\n");
  save (fixture, 0, BRV_FLAVOUR (UNIMARC), "=200  1\\$aRed cherry\n");
  save (fixture, 0, BRV_FLAVOUR (MARC21), "=245  10$aGreen pear\n");
  fixture->window = brv_test_window_open (fixture->path);
}

static void
tear_down (Fixture *fixture, gconstpointer data)
{
  brv_test_window_close (fixture->window);
  brv_catalog_close (fixture->catalog);
  g_free (fixture->path);
}

static void
activate (Fixture *fixture, const char *action, GVariant *parameter)
{
  g_assert_true (
      gtk_widget_activate_action_variant (GTK_WIDGET (fixture->window), action, parameter));
}

static gpointer
wait_for_text (const char *text)
{
  return brv_test_wait_for (GTK_TYPE_LABEL, text);
}

static void
close_dialog_of (gpointer widget)
{
  gtk_window_close (GTK_WINDOW (gtk_widget_get_root (widget)));
}

static gboolean
can_click_undo (GtkWidget *widget)
{
  if (GTK_IS_BUTTON (widget)
      && g_strcmp0 (gtk_actionable_get_action_name (GTK_ACTIONABLE (widget)), "editor.undo") == 0)
    return gtk_widget_is_sensitive (widget);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (can_click_undo (child))
      return TRUE;
  return FALSE;
}

static void
choose_receiver (const char *title)
{
  AdwComboRow *row = brv_test_wait_for (ADW_TYPE_COMBO_ROW, "Receiver");
  GtkStringList *titles = GTK_STRING_LIST (adw_combo_row_get_model (row));
  guint position = 0;

  while (!g_str_equal (gtk_string_list_get_string (titles, position), title))
    position++;
  adw_combo_row_set_selected (row, position);
}

/* Returns the number of the batch, which changes two records. */
static gint64
change_red_to_blue (Fixture *fixture)
{
  g_autofree char *path = brv_test_dup_temporary_path ("rules.txt");
  g_autoptr (GPtrArray) rules = NULL;
  g_autoptr (BrvBatch) batch = NULL;

  g_file_set_contents (path, "replace 200$a \"Red\" \"Blue\"\n", -1, NULL);
  rules = brv_change_rules_load (path, NULL);
  batch = brv_change_apply (fixture->catalog, NULL, rules, "Blue", NULL, NULL);
  g_assert_cmpint (batch->n_changed, ==, 2);
  return batch->id;
}

static void
test_receiver_of_another_flavour (Fixture *fixture, gconstpointer data)
{
  activate (fixture, "win.export", NULL);
  choose_receiver ("MARC 21 in MARC-8");
  wait_for_text ("2 records are not MARC 21");
  wait_for_text ("written as UNIMARC, not as MARC 21");
  choose_receiver ("UNIMARC in ISO 5426");
  wait_for_text ("1 record is not UNIMARC");
  choose_receiver ("MAB2 in ISO 5426");
  wait_for_text ("3 records are not MAB2");
  choose_receiver ("UNIMARC in all the ISO sets");
  wait_for_text ("1 record is not UNIMARC");
  choose_receiver ("MARCXML");
  close_dialog_of (wait_for_text ("Everything fits"));
}

static void
test_network_folder (Fixture *fixture, gconstpointer data)
{
  wait_for_text ("in a network folder");
  brv_test_click ("Close");
}

static void
test_pdf_spares_a_catalog (Fixture *fixture, gconstpointer data)
{
  g_autofree char *path = brv_test_dup_temporary_path ("cards.pdf");
  g_autoptr (GArray) ids = brv_catalog_list (fixture->catalog, NULL);

  brv_catalog_close (brv_catalog_open (path, BRV_OPEN_CREATE, NULL));
  brv_print_cards (GTK_WINDOW (fixture->window), fixture->window->library, ids, path);
  wait_for_text ("it is a catalogue");
  brv_test_click ("Close");
  g_assert_true (brv_catalog_recognize (path));
}

/* The other writer has kept the job waiting, and lets it go on right after the click. */
static void
cancel_waiting_job (Fixture *fixture)
{
  GtkWidget *progress = brv_test_wait_for (BRV_TYPE_PROGRESS, NULL);

  g_signal_emit_by_name (brv_test_find (progress, GTK_TYPE_BUTTON, "Cancel"), "clicked");
  brv_db_run_script (fixture->catalog->db, "ROLLBACK");
  wait_for_text ("Cancelled; nothing was changed");
}

static void
test_cancel_undo (Fixture *fixture, gconstpointer data)
{
  gint64 batch_id = change_red_to_blue (fixture);
  g_autoptr (GPtrArray) batches = NULL;

  brv_db_run_script (fixture->catalog->db, "BEGIN IMMEDIATE");
  activate (fixture, "win.undo-batch", g_variant_new_int64 (batch_id));
  cancel_waiting_job (fixture);
  batches = brv_batch_list (fixture->catalog, NULL);
  g_assert_cmpuint (batches->len, ==, 1);
}

static void
test_cancel_deleting (Fixture *fixture, gconstpointer data)
{
  brv_db_run_script (fixture->catalog->db, "BEGIN IMMEDIATE");
  activate (fixture, "win.delete-records", NULL);
  cancel_waiting_job (fixture);
  g_assert_cmpint (brv_catalog_count (fixture->catalog), ==, 3);
  g_assert_false (brv_test_shows (fixture->window, "moved to the bin"));
}

static void
test_cancel_deleting_a_duplicate (Fixture *fixture, gconstpointer data)
{
  GtkListView *view = brv_test_find (fixture->window->list, GTK_TYPE_LIST_VIEW, NULL);
  GtkRoot *dialog;

  gtk_selection_model_select_range (gtk_list_view_get_model (view), 0, 2, TRUE);
  activate (fixture, "win.duplicates", NULL);
  dialog = gtk_widget_get_root (brv_test_wait_for (GTK_TYPE_BUTTON, "Right to Bin"));
  brv_db_run_script (fixture->catalog->db, "BEGIN IMMEDIATE");
  brv_test_click ("Right to Bin");
  cancel_waiting_job (fixture);
  g_assert_false (brv_test_shows (dialog, "No Duplicates Found"));

  /* The second click comes while the first is at work. */
  brv_test_click ("Right to Bin");
  brv_test_click ("Left to Bin");
  close_dialog_of (wait_for_text ("No Duplicates Found"));
  BRV_WAIT_UNTIL (!brv_library_is_busy (fixture->window->library));
  g_assert_cmpint (brv_catalog_count (fixture->catalog), ==, 2);
}

static void
test_cancel_emptying_the_bin (Fixture *fixture, gconstpointer data)
{
  g_autoptr (GArray) ids = brv_catalog_list (fixture->catalog, NULL);
  g_autoptr (GArray) bin = NULL;
  GtkWidget *button;

  brv_catalog_set_deleted (fixture->catalog, g_array_set_size (ids, 2), TRUE, NULL);
  brv_db_run_script (fixture->catalog->db, "BEGIN IMMEDIATE");
  activate (fixture, "win.bin", NULL);
  button = brv_test_wait_for (GTK_TYPE_BUTTON, "Empty");
  g_signal_emit_by_name (button, "clicked");
  wait_for_text ("Empty the Bin?");
  brv_test_click ("Empty");
  cancel_waiting_job (fixture);
  close_dialog_of (button);

  bin = brv_bin_list (fixture->catalog, NULL);
  g_assert_cmpuint (bin->len, ==, 2);
}

static gboolean
outlast_cancelling_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  gboolean is_set = brv_catalog_set_setting (catalog, "test", "set", error);

  g_cancellable_cancel (report->cancellable);
  return is_set;
}

static void
test_cancel_too_late (Fixture *fixture, gconstpointer data)
{
  static const BrvJobClass job_class = { .writes = TRUE, .work = outlast_cancelling_work };

  brv_job_dialog_run (fixture->window, fixture->window->library, "Test", &job_class, NULL);
  wait_for_text ("too late to cancel");
}

static void
test_batch_is_no_step_of_undo (Fixture *fixture, gconstpointer data)
{
  BrvRecordPane *pane = fixture->window->pane;
  BrvDocument *document;

  brv_record_pane_open (pane, 1);
  document = brv_editor_get_document (brv_record_pane_get_editor (pane));
  brv_test_go_to_line_end (fixture->window, G_MAXUINT);
  brv_test_type (fixture->window, "s");
  activate (fixture, "win.save", NULL);
  BRV_WAIT_UNTIL (!brv_library_is_busy (fixture->window->library));
  g_assert_true (can_click_undo (GTK_WIDGET (fixture->window)));

  change_red_to_blue (fixture);
  BRV_WAIT_UNTIL (strstr (brv_document_get_record (document)->data->str, "Blue") != NULL);
  g_assert_false (brv_document_can_undo (document));
  g_assert_false (can_click_undo (GTK_WIDGET (fixture->window)));
}

static void
wait_for_jobs (Fixture *fixture)
{
  BRV_WAIT_UNTIL (!brv_library_is_busy (fixture->window->library));
}

/* Into the record that change_red_to_blue() leaves alone. */
static void
type_into_pear (Fixture *fixture)
{
  brv_record_pane_open (fixture->window->pane, 3);
  brv_test_go_to_line_end (fixture->window, G_MAXUINT);
  brv_test_type (fixture->window, "s");
}

static void
save_typing_in_pear (Fixture *fixture)
{
  type_into_pear (fixture);
  activate (fixture, "win.save", NULL);
  wait_for_jobs (fixture);
  g_assert_true (can_click_undo (GTK_WIDGET (fixture->window)));
}

static void
test_batch_ends_undo_of_other_records (Fixture *fixture, gconstpointer data)
{
  static const char *const entries[][2] = { { "place", "200$a" },
                                            { "find", "Red" },
                                            { "text", "Blue" } };
  GtkWidget *row;

  save_typing_in_pear (fixture);
  activate (fixture, "win.change", NULL);
  row = brv_test_wait_for (BRV_TYPE_RULE_ROW, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (entries); i++)
    {
      GObject *entry = gtk_widget_get_template_child (row, BRV_TYPE_RULE_ROW, entries[i][0]);

      gtk_editable_set_text (GTK_EDITABLE (entry), entries[i][1]);
    }
  wait_for_text ("2 records will change");
  brv_test_click ("Apply");
  wait_for_text ("2 records changed");
  g_assert_false (can_click_undo (GTK_WIDGET (fixture->window)));
}

static void
test_undone_batch_ends_undo (Fixture *fixture, gconstpointer data)
{
  gint64 batch_id = change_red_to_blue (fixture);

  save_typing_in_pear (fixture);
  activate (fixture, "win.undo-batch", g_variant_new_int64 (batch_id));
  wait_for_text ("Undone");
  g_assert_false (can_click_undo (GTK_WIDGET (fixture->window)));
}

static void
test_batch_spares_undo_of_unsaved_typing (Fixture *fixture, gconstpointer data)
{
  gint64 batch_id = change_red_to_blue (fixture);

  activate (fixture, "win.undo-batch", g_variant_new_int64 (batch_id));
  type_into_pear (fixture);
  wait_for_text ("Undone");
  g_assert_true (can_click_undo (GTK_WIDGET (fixture->window)));
}

static void
answer (const char *question, const char *label)
{
  GtkWidget *around = wait_for_text (question);

  /* The nearest, since a question may lie within a window that has such a button too. */
  while (brv_test_find (around, GTK_TYPE_BUTTON, label) == NULL)
    around = gtk_widget_get_parent (around);
  g_signal_emit_by_name (brv_test_find (around, GTK_TYPE_BUTTON, label), "clicked");
}

static void
test_undoing_a_listed_batch_asks_first (Fixture *fixture, gconstpointer data)
{
  g_autoptr (GPtrArray) batches = NULL;
  GtkRoot *dialog;

  change_red_to_blue (fixture);
  activate (fixture, "win.batches", NULL);
  answer ("2 records changed", "Undo");
  dialog = gtk_widget_get_root (wait_for_text ("Imports and Changes"));
  answer ("2 records will be changed back", "Cancel");
  BRV_WAIT_UNTIL (!brv_test_shows (dialog, "will be changed back"));
  wait_for_jobs (fixture);
  batches = brv_batch_list (fixture->catalog, NULL);
  g_assert_cmpuint (batches->len, ==, 1);

  answer ("2 records changed", "Undo");
  answer ("2 records will be changed back", "Undo");
  wait_for_text ("Undone: 2 records changed");
  close_dialog_of (wait_for_text ("Imports and Changes"));
}

static void
test_scope_is_the_latest_search (Fixture *fixture, gconstpointer data)
{
  static const char *const actions[] = { "win.export", "win.change" };

  for (gsize i = 0; i < G_N_ELEMENTS (actions); i++)
    {
      brv_list_pane_search (fixture->window->list, "green");
      wait_for_text ("1 of 3 found");
      brv_list_pane_search (fixture->window->list, "red");
      activate (fixture, actions[i], NULL);
      close_dialog_of (wait_for_text ("The search result (2)"));
    }

  brv_list_pane_search (fixture->window->list, "green");
  activate (fixture, "win.validate", NULL);
  close_dialog_of (wait_for_text ("Records with problems: 1 of 1"));
}

static void
test_scope_of_a_failed_search (Fixture *fixture, gconstpointer data)
{
  g_autofree char *endless = g_strnfill (5000, 'x');
  GtkListView *view = brv_test_find (fixture->window->list, GTK_TYPE_LIST_VIEW, NULL);

  brv_list_pane_search (fixture->window->list, endless);
  activate (fixture, "win.change", NULL);
  brv_test_click ("Close");
  wait_for_text ("The query is too long");
  g_assert_cmpuint (g_list_model_get_n_items (G_LIST_MODEL (gtk_list_view_get_model (view))), ==,
                    0);
  g_assert_cmpuint (g_list_model_get_n_items (gtk_window_get_toplevels ()), ==, 1);
}

static void
test_selection_ends_with_its_search (Fixture *fixture, gconstpointer data)
{
  GtkListView *view = brv_test_find (fixture->window->list, GTK_TYPE_LIST_VIEW, NULL);

  gtk_selection_model_select_all (gtk_list_view_get_model (view));
  brv_list_pane_search (fixture->window->list, "apple");
  activate (fixture, "win.delete-records", NULL);
  wait_for_text ("moved to the bin");
  g_assert_cmpint (brv_catalog_count (fixture->catalog), ==, 2);
}

/* With no row to take, Delete takes the open record, which must not thereby become a row. */
static void
test_scope_leaves_an_empty_list_alone (Fixture *fixture, gconstpointer data)
{
  GtkListView *view = brv_test_find (fixture->window->list, GTK_TYPE_LIST_VIEW, NULL);
  GListModel *rows = G_LIST_MODEL (gtk_list_view_get_model (view));

  brv_list_pane_search (fixture->window->list, "quince");
  wait_for_text ("No Records Found");
  activate (fixture, "win.delete-records", NULL);
  g_assert_cmpuint (g_list_model_get_n_items (rows), ==, 0);
  wait_for_text ("0 of 2 found");
}

static void
add (const char *path, void (*test) (Fixture *fixture, gconstpointer data))
{
  g_test_add (path, Fixture, NULL, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  brv_test_init (&argc, &argv);
  brv_test_window_init ();

  add ("/jobs/receiver-of-another-flavour", test_receiver_of_another_flavour);
  add ("/jobs/pdf-spares-a-catalog", test_pdf_spares_a_catalog);
  add ("/jobs/batch-is-no-step-of-undo", test_batch_is_no_step_of_undo);
  add ("/jobs/batch-ends-undo-of-other-records", test_batch_ends_undo_of_other_records);
  add ("/jobs/undone-batch-ends-undo", test_undone_batch_ends_undo);
  add ("/jobs/batch-spares-undo-of-unsaved-typing", test_batch_spares_undo_of_unsaved_typing);
  add ("/jobs/undoing-a-listed-batch-asks-first", test_undoing_a_listed_batch_asks_first);
  add ("/jobs/scope/latest-search", test_scope_is_the_latest_search);
  add ("/jobs/scope/failed-search", test_scope_of_a_failed_search);
  add ("/jobs/scope/selection-ends-with-its-search", test_selection_ends_with_its_search);
  add ("/jobs/scope/empty-list-is-left-alone", test_scope_leaves_an_empty_list_alone);
  add ("/jobs/cancel/undo", test_cancel_undo);
  add ("/jobs/cancel/deleting", test_cancel_deleting);
  add ("/jobs/cancel/deleting-a-duplicate", test_cancel_deleting_a_duplicate);
  add ("/jobs/cancel/emptying-the-bin", test_cancel_emptying_the_bin);
  add ("/jobs/cancel/too-late", test_cancel_too_late);
  g_test_add ("/jobs/network-folder", Fixture, "nfs", set_up, test_network_folder, tear_down);
  return g_test_run ();
}
