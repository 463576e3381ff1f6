/* The real widgets, worked without a keyboard. */

#include <glib/gstdio.h>

#include "brv-test-window.h"
#include "brv-test.h"
#include "catalog/brv-history.h"
#include "change/brv-rule-row.h"
#include "charset/brv-cell-search.h"
#include "editor/brv-bytes-view.h"
#include "editor/brv-coded-form.h"
#include "editor/brv-suggestions.h"
#include "palette/brv-chart.h"
#include "print/brv-print.h"
#include "widgets/brv-diff-view.h"
#include "widgets/brv-fonts.h"
#include "widgets/brv-paragraph.h"
#include "widgets/brv-settings.h"

#define COMMON "=100  \\\\$a20020531d2002    m  y0frey0103    ba\n=101  0\\$afre\n"
#define SOURCE "=801  \\0$aFR$bTest\n"

typedef struct
{
  char *folder;
  char *path;
  BrvCatalog *catalog; /* Another writer. */
  BrvWindow *window;
  BrvEditor *editor;
} Fixture;

static void
save (Fixture *fixture, gint64 id, const char *text)
{
  g_autoptr (BrvRecord) record = brv_test_make_record (BRV_FLAVOUR (UNIMARC), text);
  g_autoptr (BrvRecord) old = brv_record_new ();
  gint64 revision = 0;

  brv_catalog_load (fixture->catalog, id, old, &revision, NULL);
  g_assert_true (brv_catalog_save (fixture->catalog, &id, &revision, record, NULL));
}

static void
set_up (Fixture *fixture, gconstpointer data)
{
  fixture->folder = brv_test_dup_temporary_path ("shelf");
  fixture->path = g_build_filename (fixture->folder, "test.breve", NULL);
  g_mkdir (fixture->folder, 0700);
  fixture->catalog = brv_catalog_open (fixture->path, BRV_OPEN_CREATE, NULL);
  save (fixture, 0, "=001  1\n" COMMON "=200  1\\$ae\n" SOURCE);
  save (fixture, 0,
        "=001  2\n=005  20020531120000.0\n" COMMON
        "=200  1\\$a<b>Ziemia & co\n=700  \\1$aReymont$bWładysław\n" SOURCE);
  fixture->window = brv_test_window_open (fixture->path);
  fixture->editor = brv_record_pane_get_editor (fixture->window->pane);
}

static void
tear_down (Fixture *fixture, gconstpointer data)
{
  brv_test_window_close (fixture->window);
  brv_catalog_close (fixture->catalog);
  g_free (fixture->path);
  g_free (fixture->folder);
}

static void
activate (Fixture *fixture, const char *action)
{
  g_assert_true (gtk_widget_activate_action (GTK_WIDGET (fixture->editor), action, NULL));
}

static void
go_to_end_of (Fixture *fixture, const char *tag)
{
  BrvDocument *document = brv_editor_get_document (fixture->editor);

  brv_test_go_to_line_end (
      fixture->window,
      brv_document_find_line (document, brv_record_find (brv_document_get_record (document), tag)));
}

static gboolean
is_stored (Fixture *fixture, gint64 id, const char *bytes)
{
  g_autoptr (BrvRecord) record = brv_record_new ();

  return brv_catalog_load (fixture->catalog, id, record, NULL, NULL)
         && strstr (record->data->str, bytes) != NULL;
}

static gboolean
is_open (Fixture *fixture, const char *bytes)
{
  return strstr (brv_record_pane_get_record (fixture->window->pane)->data->str, bytes) != NULL;
}

static guint
count_versions (Fixture *fixture, gint64 id)
{
  g_autoptr (GPtrArray) versions = brv_history_list (fixture->catalog, id, NULL);

  return versions->len;
}

static void
close_dialog (GtkWidget *inside)
{
  gtk_window_close (GTK_WINDOW (gtk_widget_get_root (inside)));
}

static void
test_a_mark_alone_is_a_change (Fixture *fixture, gconstpointer data)
{
  go_to_end_of (fixture, "200");
  gtk_widget_activate_action (GTK_WIDGET (fixture->window->palette), "palette.insert", "u",
                              BRV_CHAR (BRV_SET_ISO5426, 0x42));
  brv_test_wait_for (GTK_TYPE_LABEL, "é = 4/2 + 6/5 · C2 65 · U+00E9");
  activate (fixture, "win.next-record");
  BRV_WAIT_UNTIL (is_stored (fixture, 1, "\037a\302e\036"));
  g_assert_cmpuint (count_versions (fixture, 1), ==, 2);
}

static void
test_only_real_changes_are_stamped (Fixture *fixture, gconstpointer data)
{
  activate (fixture, "win.next-record");
  go_to_end_of (fixture, "200");
  brv_test_type (fixture->window, "x");
  g_signal_emit_by_name (fixture->editor, "backspace");
  activate (fixture, "win.save");
  g_assert_false (brv_drafts_is_saving (brv_record_pane_get_drafts (fixture->window->pane)));

  brv_test_type (fixture->window, "!");
  activate (fixture, "win.save");
  BRV_WAIT_UNTIL (is_stored (fixture, 2, "co!"));
  g_assert_false (is_stored (fixture, 2, "20020531120000.0"));
  g_assert_cmpuint (count_versions (fixture, 2), ==, 2);
}

static void
test_cursor_stops_at_every_letter (Fixture *fixture, gconstpointer data)
{
  BrvDocument *document = brv_editor_get_document (fixture->editor);
  BrvPosition cursor;

  go_to_end_of (fixture, "200");
  brv_test_type (fixture->window, "ế i͡a ᾦ ɔ̀ אב");
  activate (fixture, "editor.delimiter");
  brv_test_type (fixture->window, "ex");
  for (cursor = brv_document_get_selection (document).cursor; cursor.column > 0; cursor.column--)
    {
      g_signal_emit_by_name (fixture->editor, "move-cursor", GTK_MOVEMENT_LOGICAL_POSITIONS, -1,
                             FALSE);
      g_assert_cmpuint (brv_document_get_selection (document).cursor.column, ==, cursor.column - 1);
    }
}

static void
test_fields_paste_exactly (Fixture *fixture, gconstpointer data)
{
  go_to_end_of (fixture, "200");
  gtk_widget_activate_action (GTK_WIDGET (fixture->editor), "editor.insert-char", "u",
                              BRV_CHAR_UMLAUT);
  g_signal_emit_by_name (fixture->editor, "move-cursor", GTK_MOVEMENT_PARAGRAPH_ENDS, -1, TRUE);
  g_signal_emit_by_name (fixture->editor, "cut-clipboard");
  g_assert_false (is_open (fixture, "\036200"));

  activate (fixture, "win.next-record");
  g_signal_emit_by_name (fixture->editor, "paste-clipboard");
  BRV_WAIT_UNTIL (is_open (fixture, "2001 \037a\311e\036"));
}

static gboolean
is_last_tag_styled (GtkTextBuffer *buffer)
{
  g_autoptr (GSList) styles = NULL;
  GtkTextIter iter;

  gtk_text_buffer_get_iter_at_line (buffer, &iter, gtk_text_buffer_get_line_count (buffer) - 1);
  styles = gtk_text_iter_get_tags (&iter);
  return styles != NULL;
}

static void
test_long_record_is_styled_and_validated (Fixture *fixture, gconstpointer data)
{
  g_autoptr (BrvRecord) record = brv_library_dup_record (fixture->window->library, 1);

  while (record->n_fields < 600)
    brv_record_add_field (record, "830", brv_span_of_text ("  \037aNote"));
  brv_record_add_field (record, "010", brv_span_of_text ("  \037a2-07-036822-0"));
  brv_record_pane_start (fixture->window->pane, record, FALSE);
  BRV_WAIT_UNTIL (is_last_tag_styled (GTK_TEXT_BUFFER (brv_editor_get_buffer (fixture->editor))));
  g_assert_nonnull (brv_test_wait_for (GTK_TYPE_INSCRIPTION, "check digit"));
}

static gboolean
has_bytes_at_cursor (GtkTextBuffer *bytes, const char *expected)
{
  g_autofree char *text = NULL;
  GtkTextIter start, end;

  gtk_text_buffer_get_iter_at_mark (bytes, &start, gtk_text_buffer_get_insert (bytes));
  gtk_text_buffer_get_end_iter (bytes, &end);
  text = gtk_text_iter_get_text (&start, &end);
  return g_str_equal (text, expected);
}

static void
test_bytes_follow_a_long_field (Fixture *fixture, gconstpointer data)
{
  g_autofree char *words = g_strnfill (1200, 'x');
  GtkTextBuffer *bytes;

  g_settings_set_boolean (brv_settings_get (), "show-bytes", TRUE);
  bytes = gtk_text_view_get_buffer (brv_test_wait_for (BRV_TYPE_BYTES_VIEW, NULL));
  go_to_end_of (fixture, "200");
  brv_test_type (fixture->window, words);
  brv_test_type (fixture->window, "é");
  BRV_WAIT_UNTIL (has_bytes_at_cursor (bytes, "C2 65\n801  20 30 1F 61 46 52 1F 62 54 65 73 74"));

  go_to_end_of (fixture, "801");
  activate (fixture, "editor.move-up");
  activate (fixture, "editor.move-down");
  brv_test_type (fixture->window, "ß");
  BRV_WAIT_UNTIL (has_bytes_at_cursor (bytes, "FB"));
  g_assert_cmpint (gtk_text_buffer_get_line_count (bytes), ==, 8);
  g_settings_reset (brv_settings_get (), "show-bytes");
}

static void
test_long_comparison_is_shown_whole (Fixture *fixture, gconstpointer data)
{
  g_autoptr (GString) text = g_string_new ("=001  1\n");

  for (guint i = 1; i <= 100; i++)
    g_string_append_printf (text, "=300  \\\\$aNote %u\n", i);
  save (fixture, 1, text->str);
  activate (fixture, "win.history");
  close_dialog (brv_test_wait_for (BRV_TYPE_DIFF_VIEW, "Note 100"));
}

static void
test_report_tells_repeated_fields_apart (Fixture *fixture, gconstpointer data)
{
  GtkWidget *problem;

  save (fixture, 2,
        "=001  2\n=010  \\\\$a2-07-036822-X\n=010  \\\\$a2-07-036822-0\n" COMMON
        "=200  1\\$aTitle\n" SOURCE);
  activate (fixture, "win.validate");
  problem = brv_test_wait_for (GTK_TYPE_LABEL, "record 2, 010 (2) $a");
  gtk_widget_activate (gtk_widget_get_parent (gtk_widget_get_parent (problem)));
  g_assert_cmpuint (
      brv_document_get_selection (brv_editor_get_document (fixture->editor)).cursor.line, ==, 3);
  g_assert_nonnull (brv_test_wait_for (GTK_TYPE_INSCRIPTION, "010 (2) $a"));
  close_dialog (problem);
}

static void
test_record_text_is_not_markup (Fixture *fixture, gconstpointer data)
{
  activate (fixture, "win.next-record");
  g_assert_nonnull (brv_test_wait_for (BRV_TYPE_PARAGRAPH, "<b>Ziemia & co"));
}

static void
test_one_click_repairs (Fixture *fixture, gconstpointer data)
{
  go_to_end_of (fixture, "200");
  brv_test_type (fixture->window, " Мocква");
  brv_test_click ("Repair");
  brv_test_click ("Repair");
  g_assert_true (is_open (fixture, "\033)N\355\317\323\313\327\301"));
}

static void
test_coded_form (Fixture *fixture, gconstpointer data)
{
  GtkEditable *date;

  go_to_end_of (fixture, "100");
  activate (fixture, "editor.coded-form");
  brv_test_wait_for (GTK_TYPE_LABEL, "French (fre)");
  date = brv_test_find (brv_test_wait_for (BRV_TYPE_CODED_FORM, NULL), GTK_TYPE_ENTRY, "20020531");
  gtk_editable_set_text (date, "1999");
  g_assert_true (is_open (fixture, "\037a1999    d2002    m  y0frey0103    ba\036"));
  close_dialog (GTK_WIDGET (date));
}

static void
test_heading_is_completed (Fixture *fixture, gconstpointer data)
{
  BrvDocument *document = brv_editor_get_document (fixture->editor);
  g_autoptr (GPtrArray) suggestions = NULL;

  brv_test_type (fixture->window, "\n");
  brv_test_type (fixture->window, "701  rey");
  suggestions = brv_suggest (document, NULL, fixture->catalog, "", FALSE);
  g_assert_cmpuint (suggestions->len, ==, 1);
  brv_suggestion_apply (suggestions->pdata[0], document);
  g_assert_true (is_open (fixture, "701 1\037aReymont\037bW\370adys\370aw\036"));
}

static void
test_other_writer_is_seen (Fixture *fixture, gconstpointer data)
{
  save (fixture, 1, "=001  1\n=200  1\\$aTheirs\n");
  save (fixture, 0, "=001  3\n");
  brv_test_wait_for (GTK_TYPE_LABEL, "3 records");
  g_assert_true (is_open (fixture, "Theirs"));
}

static void
test_two_edits_conflict (Fixture *fixture, gconstpointer data)
{
  go_to_end_of (fixture, "200");
  brv_test_type (fixture->window, " mine");
  save (fixture, 1, "=001  1\n=200  1\\$aTheirs\n");
  activate (fixture, "win.next-record");

  brv_test_wait_for (GTK_TYPE_LABEL, "was changed elsewhere");
  g_assert_true (is_open (fixture, "e mine"));
  brv_test_click ("Compare");
  brv_test_click ("Keep Both");
  BRV_WAIT_UNTIL (is_stored (fixture, 3, "e mine"));
  g_assert_true (is_stored (fixture, 1, "Theirs"));
}

static void
test_failed_save_stays_on_screen (Fixture *fixture, gconstpointer data)
{
  g_autofree char *away = brv_test_dup_temporary_path ("away");

  go_to_end_of (fixture, "200");
  brv_test_type (fixture->window, " mine");
  g_assert_no_errno (g_rename (fixture->folder, away));
  activate (fixture, "win.next-record");
  brv_test_wait_for (GTK_TYPE_BUTTON, "Save Elsewhere");
  g_assert_true (is_open (fixture, "e mine"));

  gtk_window_close (GTK_WINDOW (fixture->window));
  brv_test_wait_for (GTK_TYPE_LABEL, "Close Without Saving?");
  brv_test_click ("Cancel");

  g_assert_no_errno (g_rename (away, fixture->folder));
  brv_test_click ("Try Again");
  BRV_WAIT_UNTIL (is_stored (fixture, 1, "e mine"));
}

static void
test_history_restores (Fixture *fixture, gconstpointer data)
{
  GtkListView *versions;

  go_to_end_of (fixture, "200");
  brv_test_type (fixture->window, "ü");
  activate (fixture, "win.history");
  versions = brv_test_find (gtk_widget_get_root (brv_test_wait_for (BRV_TYPE_PARAGRAPH, "ü4/8")),
                            GTK_TYPE_LIST_VIEW, NULL);
  gtk_selection_model_select_item (gtk_list_view_get_model (versions), 1, TRUE);
  brv_test_click ("Restore");
  BRV_WAIT_UNTIL (count_versions (fixture, 1) == 3);
  g_assert_true (is_stored (fixture, 1, "\037ae\036"));
}

static void
test_bin (Fixture *fixture, gconstpointer data)
{
  activate (fixture, "win.delete-records");
  BRV_WAIT_UNTIL (brv_record_pane_get_id (fixture->window->pane) == 2);
  g_assert_cmpint (brv_catalog_count (fixture->catalog), ==, 1);

  activate (fixture, "win.bin");
  brv_test_click ("Restore");
  close_dialog (brv_test_wait_for (GTK_TYPE_LABEL, "The Bin Is Empty"));
  g_assert_cmpint (brv_catalog_count (fixture->catalog), ==, 2);
}

static void
test_duplicate_is_found (Fixture *fixture, gconstpointer data)
{
  activate (fixture, "win.next-record");
  activate (fixture, "win.duplicate");
  BRV_WAIT_UNTIL (is_stored (fixture, 3, "001000003\036"));
  activate (fixture, "win.duplicates");
  brv_test_click ("Right to Bin");
  BRV_WAIT_UNTIL (brv_catalog_count (fixture->catalog) == 2);
  close_dialog (brv_test_wait_for (GTK_TYPE_LABEL, "No Duplicates Found"));
}

static void
test_batch_change_and_undo (Fixture *fixture, gconstpointer data)
{
  static const char *const entries[][2] = { { "place", "801$b" },
                                            { "find", "Test" },
                                            { "text", "Łódź" } };
  GtkWidget *row;

  activate (fixture, "win.change");
  row = brv_test_wait_for (BRV_TYPE_RULE_ROW, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (entries); i++)
    gtk_editable_set_text (
        GTK_EDITABLE (gtk_widget_get_template_child (row, BRV_TYPE_RULE_ROW, entries[i][0])),
        entries[i][1]);
  brv_test_wait_for (GTK_TYPE_LABEL, "2 records will change");
  brv_test_click ("Apply");
  BRV_WAIT_UNTIL (is_open (fixture, "\037b\350\302od\302z"));

  brv_test_click ("Undo");
  BRV_WAIT_UNTIL (is_open (fixture, "\037bTest"));
  g_assert_true (is_stored (fixture, 2, "\037bTest"));
}

static void
test_import_report_opens_its_record (Fixture *fixture, gconstpointer data)
{
  g_autofree char *path = brv_test_dup_temporary_path ("in.mrk");
  GtkWidget *problem;

  g_assert_true (
      g_file_set_contents (path, "=LDR  00000nam a2200000   4500\n=245  10$aCafÃ©\n", -1, NULL));
  brv_window_import (fixture->window, (const char *[]){ path, NULL });
  brv_test_wait_for (GTK_TYPE_LABEL, "CafÃ©");
  gtk_switch_set_active (brv_test_wait_for (GTK_TYPE_SWITCH, NULL), TRUE);
  brv_test_wait_for (GTK_TYPE_LABEL, "Café");
  brv_test_click ("Import");

  problem = brv_test_wait_for (GTK_TYPE_LABEL, "record 1, 245 $a");
  g_signal_emit_by_name (gtk_widget_get_ancestor (problem, GTK_TYPE_LIST_VIEW), "activate", 0);
  g_assert_true (is_open (fixture, "Caf\302e"));
  close_dialog (problem);
}

static void
test_samples_validate_and_check (Fixture *fixture, gconstpointer data)
{
  activate (fixture, "win.import-samples");
  brv_test_wait_for (GTK_TYPE_LABEL, "27 records");
  activate (fixture, "win.validate");
  close_dialog (brv_test_wait_for (GTK_TYPE_LABEL, "Records with problems: 0 of 27"));
  activate (fixture, "win.check");
  close_dialog (brv_test_wait_for (GTK_TYPE_LABEL, "The Catalogue Is Sound"));
}

static void
test_cards_as_pdf (Fixture *fixture, gconstpointer data)
{
  g_autofree char *path = brv_test_dup_temporary_path ("cards.pdf");
  g_autoptr (GArray) ids = brv_catalog_list (fixture->catalog, NULL);
  g_autofree char *text = NULL;

  brv_print_cards (GTK_WINDOW (fixture->window), fixture->window->library, ids, path);
  brv_test_wait_for (GTK_TYPE_LABEL, "cards.pdf");
  g_assert_true (g_spawn_sync (NULL, (char *[]){ "pdftotext", path, "-", NULL }, NULL,
                               G_SPAWN_SEARCH_PATH, NULL, NULL, &text, NULL, NULL, NULL));
  g_assert_nonnull (strstr (text, "Reymont, Władysław\n<b>Ziemia & co"));
}

static void
test_palette_has_every_cell (Fixture *fixture, gconstpointer data)
{
  static const struct
  {
    BrvSet set;
    guint n_cells;
  } tables[] = { { BRV_SET_ISO5426, 76 }, { BRV_SET_ISO5428, 73 }, { BRV_SET_ISO6438, 60 } };

  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++)
    {
      GtkGrid *grid;
      guint count = 0;

      gtk_toggle_button_set_active (
          brv_test_wait_for (GTK_TYPE_TOGGLE_BUTTON, brv_charsets[tables[i].set].label), TRUE);
      grid = brv_test_find (brv_test_wait_for (BRV_TYPE_CHART, NULL), GTK_TYPE_GRID, NULL);
      for (int code = 0x20; code < 0x80; code++)
        {
          GtkWidget *cell = gtk_grid_get_child_at (grid, code / 16, 4 + code % 16);

          if (GTK_IS_BUTTON (cell))
            g_assert_cmphex (g_variant_get_uint32 (
                                 gtk_actionable_get_action_target_value (GTK_ACTIONABLE (cell))),
                             ==, BRV_CHAR (tables[i].set, code));
          count += GTK_IS_BUTTON (cell);
        }
      g_assert_cmpuint (count, ==, tables[i].n_cells);
    }
}

static void
test_letter_is_drawn_whole_from_one_font (Fixture *fixture, gconstpointer data)
{
  g_autofree char *missing = NULL;
  guint count;

  g_settings_set_string (brv_settings_get (), "font", "Cantarell");
  g_assert_null (brv_fonts_find_substitute ("é", strlen ("é")));
  g_assert_cmpstr (brv_fonts_find_substitute ("G̳", strlen ("G̳")), ==, "Gentium Plus");
  g_settings_reset (brv_settings_get (), "font");
  missing = brv_fonts_dup_missing ("Cantarell", &count);
  g_assert_nonnull (strstr (missing, "◌̳"));
}

int
main (int argc, char **argv)
{
  brv_test_init (&argc, &argv);
  brv_test_window_init ();
  g_test_add ("/window/a-mark-alone-is-a-change", Fixture, NULL, set_up,
              test_a_mark_alone_is_a_change, tear_down);
  g_test_add ("/window/only-real-changes-are-stamped", Fixture, NULL, set_up,
              test_only_real_changes_are_stamped, tear_down);
  g_test_add ("/window/cursor-stops-at-every-letter", Fixture, NULL, set_up,
              test_cursor_stops_at_every_letter, tear_down);
  g_test_add ("/window/fields-paste-exactly", Fixture, NULL, set_up, test_fields_paste_exactly,
              tear_down);
  g_test_add ("/window/long-record-is-styled-and-validated", Fixture, NULL, set_up,
              test_long_record_is_styled_and_validated, tear_down);
  g_test_add ("/window/bytes-follow-a-long-field", Fixture, NULL, set_up,
              test_bytes_follow_a_long_field, tear_down);
  g_test_add ("/window/long-comparison-is-shown-whole", Fixture, NULL, set_up,
              test_long_comparison_is_shown_whole, tear_down);
  g_test_add ("/window/report-tells-repeated-fields-apart", Fixture, NULL, set_up,
              test_report_tells_repeated_fields_apart, tear_down);
  g_test_add ("/window/record-text-is-not-markup", Fixture, NULL, set_up,
              test_record_text_is_not_markup, tear_down);
  g_test_add ("/window/one-click-repairs", Fixture, NULL, set_up, test_one_click_repairs,
              tear_down);
  g_test_add ("/window/coded-form", Fixture, NULL, set_up, test_coded_form, tear_down);
  g_test_add ("/window/heading-is-completed", Fixture, NULL, set_up, test_heading_is_completed,
              tear_down);
  g_test_add ("/window/other-writer-is-seen", Fixture, NULL, set_up, test_other_writer_is_seen,
              tear_down);
  g_test_add ("/window/two-edits-conflict", Fixture, NULL, set_up, test_two_edits_conflict,
              tear_down);
  g_test_add ("/window/failed-save-stays-on-screen", Fixture, NULL, set_up,
              test_failed_save_stays_on_screen, tear_down);
  g_test_add ("/window/history-restores", Fixture, NULL, set_up, test_history_restores, tear_down);
  g_test_add ("/window/bin", Fixture, NULL, set_up, test_bin, tear_down);
  g_test_add ("/window/duplicate-is-found", Fixture, NULL, set_up, test_duplicate_is_found,
              tear_down);
  g_test_add ("/window/batch-change-and-undo", Fixture, NULL, set_up, test_batch_change_and_undo,
              tear_down);
  g_test_add ("/window/import-report-opens-its-record", Fixture, NULL, set_up,
              test_import_report_opens_its_record, tear_down);
  g_test_add ("/window/samples-validate-and-check", Fixture, NULL, set_up,
              test_samples_validate_and_check, tear_down);
  g_test_add ("/window/cards-as-pdf", Fixture, NULL, set_up, test_cards_as_pdf, tear_down);
  g_test_add ("/window/palette-has-every-cell", Fixture, NULL, set_up, test_palette_has_every_cell,
              tear_down);
  g_test_add ("/window/letter-is-drawn-whole-from-one-font", Fixture, NULL, set_up,
              test_letter_is_drawn_whole_from_one_font, tear_down);
  return g_test_run ();
}
