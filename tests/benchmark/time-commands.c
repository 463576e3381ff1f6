/* Gives the window's commands on a catalogue, each for the first time, and prints the longest
 * stall that each causes: time-commands CATALOG */

#include <stdio.h>

#include "brv-stopwatch.h"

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

int
main (int argc, char **argv)
{
  g_return_val_if_fail (argc > 1, 2);
  window = brv_stopwatch_open (argv[1]);
  report ("the whole list");
  give_each ("win.next-record win.show-palette win.show-palette win.show-card win.show-card"
             " win.show-bytes win.zoom-in win.zoom-reset win.history win.batches win.bin"
             " win.preferences win.copy-from-server win.shortcuts win.about win.new-record");

  give (brv_test_find (window->list, GTK_TYPE_LIST_VIEW, NULL), "list.select-all");
  give_each ("win.export win.change win.duplicates win.validate");

  brv_stopwatch_start_large_record ();
  report ("2,000 fields, with their bytes");
  give_each ("editor.new-field editor.undo editor.next-problem editor.sort-fields"
             " editor.repair-all selection.select-all clipboard.copy editor.change-case::upper"
             " editor.undo clipboard.cut clipboard.paste win.zoom-in win.zoom-reset");
  brv_stopwatch_close ();
  return 0;
}
