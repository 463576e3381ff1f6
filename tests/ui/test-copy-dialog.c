/* Copy cataloguing in the real window, against the servers that run_with_servers.py lists. */

#include "base/brv-resources.h"
#include "brv-test-window.h"
#include "brv-test.h"
#include "remote/brv-copy-dialog.h"
#include "remote/brv-keyring.h"
#include "remote/brv-overlay-dialog.h"
#include "remote/brv-server-dialog.h"

#define MARKED_ISBN "978-0-306-40615-7"
#define MARKED_TITLE "Le Noël de Müller à Łódź"

typedef struct
{
  BrvWindow *window;
  BrvCatalog *catalog;
  GtkWidget *dialog;
} Fixture;

static GtkWidget *
find_window (GType type)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (const GList *link = windows; link != NULL; link = link->next)
    if (G_OBJECT_TYPE (link->data) == type && gtk_widget_get_visible (link->data))
      return link->data;
  return NULL;
}

static void
click (gpointer window, const char *label)
{
  g_signal_emit_by_name (brv_test_find (window, GTK_TYPE_BUTTON, label), "clicked");
}

static void
tick (gpointer window, const char *label, gboolean is_ticked)
{
  gtk_check_button_set_active (brv_test_find (window, GTK_TYPE_CHECK_BUTTON, label), is_ticked);
}

static void
fill_in (gpointer window, const char *title, const char *text)
{
  gtk_editable_set_text (brv_test_find (window, ADW_TYPE_ENTRY_ROW, title), text);
}

/* Types @text, unless that is NULL, and presses Enter. */
static void
enter (Fixture *fixture, const char *text)
{
  GtkEditable *entry = brv_test_find (fixture->dialog, GTK_TYPE_ENTRY, NULL);

  if (text != NULL)
    gtk_editable_set_text (entry, text);
  g_signal_emit_by_name (entry, "activate");
}

static void
open_dialog (Fixture *fixture)
{
  static const char *const names[] = { "Refusing", "Silent", "Cut", "Wrong", "Zebra" };

  g_action_group_activate_action (G_ACTION_GROUP (fixture->window), "copy-from-server", NULL);
  fixture->dialog = find_window (BRV_TYPE_COPY_DIALOG);
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    tick (fixture->dialog, names[i], g_str_equal (names[i], "Zebra"));
}

static void
set_up (Fixture *fixture, gconstpointer data)
{
  g_autofree char *name =
      g_strconcat (strrchr (g_test_get_path (), '/') + 1, BRV_CATALOG_ENDING, NULL);
  g_autofree char *path = g_build_filename (g_get_home_dir (), name, NULL);

  fixture->window = brv_test_window_open (path);
  fixture->catalog = brv_library_get_catalog (fixture->window->library);
  open_dialog (fixture);
}

static void
tear_down (Fixture *fixture, gconstpointer data)
{
  gtk_window_destroy (GTK_WINDOW (fixture->window));
}

static void
test_scan (Fixture *fixture, gconstpointer data)
{
  g_autoptr (BrvRecord) record = brv_record_new ();

  enter (fixture, MARKED_ISBN);
  BRV_WAIT_UNTIL (brv_test_shows (fixture->dialog, MARKED_TITLE));
  g_assert_false (brv_test_shows (fixture->dialog, "In the catalogue"));
  enter (fixture, NULL);
  BRV_WAIT_UNTIL (find_window (BRV_TYPE_COPY_DIALOG) == NULL);

  /* The next scan goes into the search box. */
  g_assert_true (gtk_widget_is_ancestor (gtk_window_get_focus (GTK_WINDOW (fixture->window)),
                                         GTK_WIDGET (fixture->window->list)));
  g_assert_true (brv_catalog_load (fixture->catalog, brv_record_pane_get_id (fixture->window->pane),
                                   record, NULL, NULL));
  g_assert_true (brv_span_contains (brv_span_of_string (record->data),
                                    "No\310el de M\311uller \301a \350\302od\302z"));

  open_dialog (fixture);
  enter (fixture, MARKED_ISBN);
  BRV_WAIT_UNTIL (brv_test_shows (fixture->dialog, "In the catalogue"));
}

static void
test_copy_withdraws_undo_save (Fixture *fixture, gconstpointer data)
{
  BrvDrafts *drafts = brv_record_pane_get_drafts (fixture->window->pane);

  g_action_group_activate_action (G_ACTION_GROUP (fixture->window), "new-record", NULL);
  brv_test_type (fixture->window, "Typed");
  brv_record_pane_save (fixture->window->pane);
  BRV_WAIT_UNTIL (brv_drafts_get_last_save (drafts) != NULL);

  enter (fixture, MARKED_ISBN);
  BRV_WAIT_UNTIL (brv_test_shows (fixture->dialog, MARKED_TITLE));
  enter (fixture, NULL);
  BRV_WAIT_UNTIL (find_window (BRV_TYPE_COPY_DIALOG) == NULL);
  g_assert_null (brv_drafts_get_last_save (drafts));
}

static void
test_next_scan_keeps_the_dialog (Fixture *fixture, gconstpointer data)
{
  enter (fixture, MARKED_ISBN);
  BRV_WAIT_UNTIL (brv_test_shows (fixture->dialog, MARKED_TITLE));
  enter (fixture, NULL);
  enter (fixture, "9791090636071");
  BRV_WAIT_UNTIL (!brv_library_is_busy (fixture->window->library));
  g_assert_cmpint (brv_catalog_count (fixture->catalog), ==, 1);
  g_assert_nonnull (find_window (BRV_TYPE_COPY_DIALOG));
}

static void
test_failures_leave_other_results (Fixture *fixture, gconstpointer data)
{
  tick (fixture->dialog, "Refusing", TRUE);
  tick (fixture->dialog, "Silent", TRUE);
  tick (fixture->dialog, "Cut", TRUE);
  tick (fixture->dialog, "Wrong", TRUE);
  enter (fixture, "Babička");
  BRV_WAIT_UNTIL (brv_test_shows (fixture->dialog, "Cannot connect")
                  && brv_test_shows (fixture->dialog, "connection was cut")
                  && brv_test_shows (fixture->dialog, "Database unavailable")
                  && brv_test_shows (fixture->dialog, "1 of 1"));

  click (fixture->dialog, "Stop");
  g_assert_nonnull (brv_test_find (fixture->dialog, GTK_TYPE_BUTTON, "Search"));
  g_assert_true (brv_test_shows (fixture->dialog, "Němcová, Božena"));
}

static void
test_closing_cancels (Fixture *fixture, gconstpointer data)
{
  tick (fixture->dialog, "Silent", TRUE);
  enter (fixture, "Nothingness");
  BRV_WAIT_UNTIL (brv_test_shows (fixture->dialog, "No records found"));
  g_object_add_weak_pointer (G_OBJECT (fixture->dialog), (gpointer *) &fixture->dialog);
  gtk_window_close (GTK_WINDOW (fixture->dialog));
  BRV_WAIT_UNTIL (fixture->dialog == NULL);
  g_assert_cmpint (brv_catalog_count (fixture->catalog), ==, 0);
}

static void
test_paging (Fixture *fixture, gconstpointer data)
{
  enter (fixture, "id:sample0*");
  BRV_WAIT_UNTIL (brv_test_shows (fixture->dialog, "5 of 9"));
  gtk_widget_activate (brv_test_find (fixture->dialog, GTK_TYPE_LIST_BOX_ROW, "Show More"));
  BRV_WAIT_UNTIL (brv_test_shows (fixture->dialog, "9 of 9"));
  g_assert_true (brv_test_shows (fixture->dialog, "Metai"));
  g_assert_false (brv_test_shows (fixture->dialog, "Show More"));
}

static void
test_list_of_isbns (Fixture *fixture, gconstpointer data)
{
  tick (fixture->dialog, "Refusing", TRUE);
  enter (fixture, "9791090636071\r\n0306406153\r\n" MARKED_ISBN "\r\n0306406152\r\n");
  BRV_WAIT_UNTIL (brv_test_shows (fixture->dialog, "1 of 1 · Zebra"));
  g_assert_true (brv_test_shows (fixture->dialog, "Refusing: Cannot connect"));
  g_assert_true (brv_test_shows (fixture->dialog, "No records found"));
  g_assert_true (brv_test_shows (fixture->dialog, "Wrong check digit: 0306406153"));

  click (fixture->dialog, "Add All Found");
  BRV_WAIT_UNTIL (brv_test_shows (fixture->dialog, "In the catalogue"));
  g_assert_cmpint (brv_catalog_count (fixture->catalog), ==, 1);
}

static void
test_overlay (Fixture *fixture, gconstpointer data)
{
  g_autoptr (BrvRecord) ours = brv_test_make_record (
      BRV_FLAVOUR (UNIMARC), "=001  17\n=200  1\\$aNoel\n=210  \\\\$aParis\n=995  \\\\$fB17\n");
  const BrvRecord *result;
  GtkWidget *overlay;

  brv_record_pane_start (fixture->window->pane, ours, TRUE);
  enter (fixture, MARKED_ISBN);
  BRV_WAIT_UNTIL (brv_test_shows (fixture->dialog, MARKED_TITLE));
  click (fixture->dialog, "Lay over");
  overlay = find_window (BRV_TYPE_OVERLAY_DIALOG);
  tick (overlay, "Paris", TRUE);
  tick (overlay, "0378-5955", FALSE);
  click (overlay, "Apply");

  result = brv_record_pane_get_record (fixture->window->pane);
  g_assert_null (find_window (BRV_TYPE_COPY_DIALOG));
  brv_test_assert_bytes (brv_record_get_identifier (result), "31 37");
  g_assert_cmpint (brv_record_find (result, "010"), >, 0);
  g_assert_cmpint (brv_record_find (result, "011"), ==, -1);
  g_assert_null (strstr (result->data->str, "Noel"));
  g_assert_nonnull (strstr (result->data->str, "Paris"));
  g_assert_nonnull (strstr (result->data->str, "B17"));
}

static gboolean
has_password (const BrvServer *server, const char *expected)
{
  g_autofree char *password = brv_keyring_dup_password (server, NULL);

  return g_str_equal (password, expected);
}

static void
test_adding_and_removing_a_server (Fixture *fixture, gconstpointer data)
{
  g_autoptr (GPtrArray) servers = NULL;
  g_autoptr (BrvServer) elsewhere = brv_server_new ("127.0.0.1:211");
  GtkWidget *form;

  click (fixture->dialog, "Add Server");
  form = find_window (BRV_TYPE_SERVER_DIALOG);
  fill_in (form, "Name", "<Ours> & _Co");
  fill_in (form, "Address", "ftp://127.0.0.1");
  click (form, "Save");
  g_assert_true (brv_test_shows (form, "The address must be"));

  fill_in (form, "Address", " 127.0.0.1:210 ");
  fill_in (form, "User name", "ali");
  fill_in (form, "password", "sesame");
  click (form, "Save");
  g_assert_true (brv_test_shows (fixture->dialog, "<Ours> & _Co"));
  servers = brv_servers_load (NULL);
  g_assert_cmpstr (brv_servers_find (servers, "<Ours> & _Co")->address, ==, "127.0.0.1:210");
  BRV_WAIT_UNTIL (has_password (brv_servers_find (servers, "<Ours> & _Co"), "sesame"));
  brv_server_set (&elsewhere->user, "ali");
  g_assert_true (has_password (elsewhere, ""));

  g_signal_emit_by_name (gtk_widget_get_next_sibling (
                             brv_test_find (fixture->dialog, GTK_TYPE_CHECK_BUTTON, "<Ours>")),
                         "clicked");
  click (find_window (BRV_TYPE_SERVER_DIALOG), "Remove");
  click (brv_test_wait_for (GTK_TYPE_WINDOW, "Remove This Server?"), "Remove");
  BRV_WAIT_UNTIL (!brv_test_shows (fixture->dialog, "<Ours>"));
  BRV_WAIT_UNTIL (has_password (brv_servers_find (servers, "<Ours> & _Co"), ""));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  brv_init ();
  brv_test_window_init ();

  g_test_add ("/copy-dialog/scan", Fixture, NULL, set_up, test_scan, tear_down);
  g_test_add ("/copy-dialog/next-scan-keeps-the-dialog", Fixture, NULL, set_up,
              test_next_scan_keeps_the_dialog, tear_down);
  g_test_add ("/copy-dialog/copy-withdraws-undo-save", Fixture, NULL, set_up,
              test_copy_withdraws_undo_save, tear_down);
  g_test_add ("/copy-dialog/failures-leave-other-results", Fixture, NULL, set_up,
              test_failures_leave_other_results, tear_down);
  g_test_add ("/copy-dialog/closing-cancels", Fixture, NULL, set_up, test_closing_cancels,
              tear_down);
  g_test_add ("/copy-dialog/paging", Fixture, NULL, set_up, test_paging, tear_down);
  g_test_add ("/copy-dialog/list-of-isbns", Fixture, NULL, set_up, test_list_of_isbns, tear_down);
  g_test_add ("/copy-dialog/overlay", Fixture, NULL, set_up, test_overlay, tear_down);
  g_test_add ("/copy-dialog/adding-and-removing-a-server", Fixture, NULL, set_up,
              test_adding_and_removing_a_server, tear_down);
  return g_test_run ();
}
