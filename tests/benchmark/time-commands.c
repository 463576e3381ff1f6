/* Gives the window's commands on a catalogue, each for the first time, and prints the longest
 * stall that each causes: time-commands CATALOG. A few records are added or changed. */

#include <stdio.h>

#include "brv-stopwatch.h"
#include "change/brv-rule-row.h"
#include "charset/brv-speller.h"
#include "history/brv-bin-job.h"

#define N_SELECTED 3000
#define LONG_FIELD_SIZE 9000

static BrvWindow *window;

static void
report (const char *name)
{
  brv_stopwatch_rest ();
  printf ("%-34s %5d ms\n", name, brv_stopwatch_take_stall ());
}

static void
close_dialogs (void)
{
  g_autoptr (GList) toplevels = gtk_window_list_toplevels ();

  for (GList *item = toplevels; item != NULL; item = item->next)
    if (gtk_window_get_transient_for (item->data) == GTK_WINDOW (window))
      gtk_window_close (item->data);
}

static void
give (gpointer widget, const char *command)
{
  g_autofree char *name = NULL;
  g_autoptr (GVariant) target = NULL;

  g_assert_true (g_action_parse_detailed_name (command, &name, &target, NULL));
  g_assert_true (gtk_widget_activate_action_variant (widget, name, target));
  brv_stopwatch_rest ();
  close_dialogs ();
  report (command);
}

static void
give_each (const char *commands)
{
  g_auto (GStrv) each = g_strsplit (commands, " ", -1);

  for (GStrv command = each; *command != NULL; command++)
    give (brv_record_pane_get_editor (window->pane), *command);
}

static void
scroll_to_end (gpointer dialog)
{
  GtkListView *view = brv_test_find (dialog, GTK_TYPE_LIST_VIEW, NULL);

  if (view != NULL)
    gtk_adjustment_set_value (gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (view)), G_MAXINT);
}

static void
give_to_selection (void)
{
  GtkListView *view = brv_test_find (window->list, GTK_TYPE_LIST_VIEW, NULL);
  g_autoptr (GArray) ids = NULL;
  GtkWidget *summary;

  give (view, "list.select-all");
  give_each ("win.export win.change win.duplicates");

  gtk_selection_model_select_range (gtk_list_view_get_model (view), 0, N_SELECTED, TRUE);
  ids = brv_list_pane_dup_selected (window->list);
  gtk_widget_activate_action (GTK_WIDGET (window), "win.validate", NULL);
  summary = brv_test_wait_for (GTK_TYPE_LABEL, "Records with problems");
  report ("win.validate");
  scroll_to_end (gtk_widget_get_root (summary));
  report ("a jump in its report");
  close_dialogs ();

  gtk_widget_activate_action (GTK_WIDGET (window), "win.delete-records", NULL);
  BRV_WAIT_UNTIL (brv_record_pane_get_id (window->pane) != 0);
  report ("win.delete-records");
  give_each ("win.bin");
  brv_bin_job_restore (GTK_WIDGET (window), window->library, ids);
  brv_stopwatch_rest ();
}

static void
use_palette (void)
{
  for (const BrvSet *set = brv_stored_sets; *set != BRV_SET_NONE; set++)
    {
      gtk_toggle_button_set_active (
          brv_test_find (window->palette, GTK_TYPE_TOGGLE_BUTTON, brv_charsets[*set].label), TRUE);
      brv_stopwatch_rest ();
    }
  gtk_editable_set_text (brv_test_find (window->palette, GTK_TYPE_SEARCH_ENTRY, NULL), "polish");
  report ("the palette's tables and search");
}

static void
preview_change (void)
{
  static const char *const entries[][2] = { { "place", "245" }, { "find", "e" } };
  GtkWidget *row;

  gtk_widget_activate_action (GTK_WIDGET (window), "win.change", NULL);
  row = brv_test_wait_for (BRV_TYPE_RULE_ROW, NULL);
  brv_stopwatch_rest ();
  for (gsize i = 0; i < G_N_ELEMENTS (entries); i++)
    gtk_editable_set_text (
        GTK_EDITABLE (gtk_widget_get_template_child (row, BRV_TYPE_RULE_ROW, entries[i][0])),
        entries[i][1]);
  brv_test_wait_for (GTK_TYPE_LABEL, "After");
  report ("the preview of a change");
  close_dialogs ();
}

static void
give_to_long_field (void)
{
  g_autoptr (BrvRecord) record = brv_library_dup_record (window->library, 1);
  g_autoptr (GString) note = g_string_new ("  \037a");

  while (note->len < LONG_FIELD_SIZE)
    g_string_append (note, "La t\302el\302evision et son public -- ");
  brv_record_add_field (record, "505", brv_span_of_string (note));
  brv_record_pane_start (window->pane, record, FALSE);
  report ("a field of 9,000 bytes");
  brv_test_go_to_line_end (window, G_MAXUINT);
  brv_test_type (window, "é");
  report ("a key in it");
  give_each ("editor.undo");
}

int
main (int argc, char **argv)
{
  g_return_val_if_fail (argc > 1, 2);
  window = brv_stopwatch_open (argv[1]);
  report ("the whole list");
  give_each ("win.next-record win.show-palette win.show-palette win.show-card win.show-card"
             " win.show-bytes win.zoom-in win.zoom-reset win.history win.batches win.bin"
             " win.preferences win.copy-from-server win.shortcuts win.about win.new-record"
             " editor.find win.import-samples");
  use_palette ();
  brv_test_go_to_line_end (window,
                           brv_record_find (brv_record_pane_get_record (window->pane), "008") + 1);
  give_each ("editor.coded-form");

  preview_change ();

  give_to_selection ();
  give_to_long_field ();

  brv_stopwatch_start_large_record ();
  report ("2,000 fields, with their bytes");
  give_each ("editor.new-field editor.undo editor.next-problem editor.sort-fields"
             " editor.repair-all selection.select-all clipboard.copy editor.change-case::upper"
             " editor.undo clipboard.cut clipboard.paste win.save win.history");
  brv_stopwatch_close ();
  return 0;
}
