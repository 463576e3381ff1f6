/* What is typed, scanned, pasted or picked goes where it was aimed, and harms nothing else. */

#include "brv-test-window.h"
#include "brv-test.h"
#include "editor/brv-coded-form.h"
#include "editor/brv-suggestions.h"
#include "palette/brv-palette-button.h"
#include "widgets/brv-settings.h"

#define FIRST_ISBN "9780306406157"
#define SECOND_ISBN "9782070368228"
#define UNKNOWN_ISBN "9791090636071"
#define GENERAL_DATA "=100  \\\\$a20020531d2002    m  y0frey0103    ba\n"

#define ACUTE BRV_CHAR (BRV_SET_ISO5426, 0x42)
#define CIRCUMFLEX BRV_CHAR (BRV_SET_ISO5426, 0x43)
#define L_WITH_SLASH BRV_CHAR (BRV_SET_ISO5426, 0x68)

typedef struct
{
  BrvCatalog *catalog; /* Another writer. */
  BrvWindow *window;
  BrvEditor *editor;
  GtkEditable *search;
} Fixture;

static void
save_record (Fixture *fixture, gint64 id, const BrvRecord *record)
{
  g_autoptr (BrvRecord) old = brv_record_new ();
  gint64 revision = 0;

  brv_catalog_load (fixture->catalog, id, old, &revision, NULL);
  g_assert_true (brv_catalog_save (fixture->catalog, &id, &revision, record, NULL));
}

static void
save (Fixture *fixture, gint64 id, const BrvFlavour *flavour, const char *text)
{
  g_autoptr (BrvRecord) record = brv_test_make_record (flavour, text);

  save_record (fixture, id, record);
}

static void
set_up (Fixture *fixture, gconstpointer data)
{
  g_autofree char *path = brv_test_dup_temporary_path ("test.breve");

  fixture->catalog = brv_catalog_open (path, BRV_OPEN_CREATE, NULL);
  save (fixture, 0, BRV_FLAVOUR (UNIMARC),
        "=001  1\n=005  20020531120000.0\n" GENERAL_DATA "=200  1\\$aOne\n=300  \\\\$aNote\n");
  save (fixture, 0, BRV_FLAVOUR (UNIMARC), "=001  2\n=010  \\\\$a" FIRST_ISBN "\n=200  1\\$aTwo\n");
  save (fixture, 0, BRV_FLAVOUR (UNIMARC),
        "=001  3\n=010  \\\\$a" SECOND_ISBN "\n=200  1\\$aThree\n");
  fixture->window = brv_test_window_open (path);
  fixture->editor = brv_record_pane_get_editor (fixture->window->pane);
  BRV_WAIT_UNTIL (gtk_widget_get_mapped (GTK_WIDGET (fixture->editor)));
  fixture->search = brv_test_find (fixture->window->list, GTK_TYPE_SEARCH_ENTRY, NULL);
}

static void
tear_down (Fixture *fixture, gconstpointer data)
{
  brv_test_window_close (fixture->window);
  brv_catalog_close (fixture->catalog);
}

static void
activate (Fixture *fixture, const char *action)
{
  g_assert_true (gtk_widget_activate_action (GTK_WIDGET (fixture->editor), action, NULL));
}

static void
wait_for_jobs (Fixture *fixture)
{
  BRV_WAIT_UNTIL (!brv_library_is_busy (fixture->window->library));
}

static BrvDocument *
get_document (Fixture *fixture)
{
  return brv_editor_get_document (fixture->editor);
}

static void
select_range (Fixture *fixture, BrvPosition anchor, BrvPosition cursor)
{
  gtk_widget_grab_focus (GTK_WIDGET (fixture->editor));
  brv_document_select (get_document (fixture), anchor, cursor);
  brv_editor_refresh (fixture->editor);
}

static gboolean
is_open (Fixture *fixture, const char *bytes)
{
  return strstr (brv_record_pane_get_record (fixture->window->pane)->data->str, bytes) != NULL;
}

static gboolean
is_stored (Fixture *fixture, gint64 id, const char *bytes)
{
  g_autoptr (BrvRecord) record = brv_record_new ();

  return brv_catalog_load (fixture->catalog, id, record, NULL, NULL)
         && strstr (record->data->str, bytes) != NULL;
}

static void
assert_unedited (Fixture *fixture)
{
  g_assert_false (brv_document_can_undo (get_document (fixture)));
}

/* Types into whatever has the focus, and over its selection, as GTK does with a key. */
static void
type_keys (gpointer window, const char *keys)
{
  for (const char *key = keys; *key != 0; key++)
    {
      GtkWidget *focus = gtk_window_get_focus (window);

      if (GTK_IS_TEXT (focus) && *key == '\n')
        {
          g_signal_emit_by_name (focus, "activate");
          continue;
        }
      if (GTK_IS_TEXT (focus))
        gtk_editable_delete_selection (GTK_EDITABLE (focus));
      else
        gtk_text_buffer_delete_selection (gtk_text_view_get_buffer (GTK_TEXT_VIEW (focus)), TRUE,
                                          TRUE);
      g_signal_emit_by_name (focus, "insert-at-cursor", (char[]){ *key, 0 });
    }
}

static void
paste (Fixture *fixture, const char *text)
{
  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (fixture->editor)), text);
  g_signal_emit_by_name (fixture->editor, "paste-clipboard");
}

static void
paste_in_vain (Fixture *fixture, const char *text)
{
  paste (fixture, text);
  brv_test_wait_for (GTK_TYPE_LABEL, "Not pasted");
  assert_unedited (fixture);
}

static void
pick (gpointer palette, BrvChar cell)
{
  g_assert_true (gtk_widget_activate_action (palette, "palette.insert", "u", cell));
}

static void
test_scans_open_their_records (Fixture *fixture, gconstpointer data)
{
  activate (fixture, "win.search");
  type_keys (fixture->window, FIRST_ISBN);
  wait_for_jobs (fixture);
  type_keys (fixture->window, "\n");
  g_assert_true (is_open (fixture, "Two"));

  /* This one is faster than the search, and the next has begun before it ends. */
  type_keys (fixture->window, SECOND_ISBN "\n979");
  wait_for_jobs (fixture);
  g_assert_true (is_open (fixture, "Three"));
  g_assert_cmpstr (gtk_editable_get_text (fixture->search), ==, "979");
  assert_unedited (fixture);
}

static void
test_scan_without_a_hit (Fixture *fixture, gconstpointer data)
{
  activate (fixture, "win.search");
  type_keys (fixture->window, UNKNOWN_ISBN "\n");
  wait_for_jobs (fixture);
  g_assert_true (is_open (fixture, "One"));

  type_keys (fixture->window, "\n" SECOND_ISBN "\n");
  wait_for_jobs (fixture);
  g_assert_true (is_open (fixture, "Three"));
}

static void
test_late_hit_leaves_the_editor_alone (Fixture *fixture, gconstpointer data)
{
  activate (fixture, "win.search");
  type_keys (fixture->window, FIRST_ISBN "\n");
  activate (fixture, "editor.focus");
  type_keys (fixture->window, " mo");
  wait_for_jobs (fixture);
  type_keys (fixture->window, "re");
  g_assert_true (is_open (fixture, "\037aOne more\036"));
}

static void
test_new_record_starts_at_first_prompt (Fixture *fixture, gconstpointer data)
{
  activate (fixture, "win.new-record");
  type_keys (fixture->window, FIRST_ISBN);
  g_assert_true (is_open (fixture, "010  \037a" FIRST_ISBN));
}

static void
test_computed_leader_positions (Fixture *fixture, gconstpointer data)
{
  /* ISO 2709 computes 0-4, 10-16 and 20-23, MARC 21 also 9, and MAB2 all but its status and type.
   */
  const struct
  {
    const BrvFlavour *flavour;
    const char *typed_over;
  } cases[] = {
    { BRV_FLAVOUR (UNIMARC), ".....77777.......777...." },
    { BRV_FLAVOUR (MARC21), ".....7777........777...." },
    { BRV_FLAVOUR (MAB2), ".....7.................7" },
    { BRV_FLAVOUR (OTHER), ".....77777.......777...." },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (BrvRecord) record = brv_record_new ();
      g_autofree char *blanked = g_strdelimit (g_strdup (cases[i].typed_over), "7", ' ');

      record->flavour = cases[i].flavour;
      brv_record_set_leader (record, brv_span_of_text ("........................"));
      brv_record_pane_start (fixture->window->pane, record, FALSE);
      for (guint column = BRV_TAG_LENGTH; column < BRV_TAG_LENGTH + BRV_LEADER_SIZE; column++)
        {
          select_range (fixture, (BrvPosition){ 0, column }, (BrvPosition){ 0, column + 1 });
          type_keys (fixture->window, "7");
        }
      g_assert_cmpstr (brv_document_get_record (get_document (fixture))->leader, ==,
                       cases[i].typed_over);

      select_range (fixture, (BrvPosition){ 0, 0 }, (BrvPosition){ 0, G_MAXUINT });
      g_signal_emit_by_name (fixture->editor, "backspace");
      g_assert_cmpstr (brv_document_get_record (get_document (fixture))->leader, ==, blanked);
    }
}

static void
test_paste_into_computed_positions (Fixture *fixture, gconstpointer data)
{
  BrvPosition status = { 0, BRV_TAG_LENGTH + 5 };

  select_range (fixture, status, status);
  paste_in_vain (fixture, FIRST_ISBN);
}

static void
test_prose_over_the_whole_record (Fixture *fixture, gconstpointer data)
{
  gtk_widget_grab_focus (GTK_WIDGET (fixture->editor));
  g_signal_emit_by_name (fixture->editor, "select-all", TRUE);
  paste_in_vain (fixture, "Dear Sir,\nI enclose a book.\n");
  type_keys (fixture->window, FIRST_ISBN);
  pick (fixture->window->palette, L_WITH_SLASH);
  activate (fixture, "editor.delimiter");
  assert_unedited (fixture);

  paste (fixture, "=200  1\\$aOther\n");
  BRV_WAIT_UNTIL (is_open (fixture, "Other"));
  g_assert_cmpuint (brv_document_get_record (get_document (fixture))->n_fields, ==, 1);
}

static void
test_prose_over_fields (Fixture *fixture, gconstpointer data)
{
  select_range (fixture, (BrvPosition){ 4, 0 }, (BrvPosition){ 5, 0 });
  paste_in_vain (fixture, "Some words");

  type_keys (fixture->window, "2051 New");
  g_assert_true (is_open (fixture, "ba\0362051 \037aNew\036300  \037aNote\036"));
}

static void
test_prose_at_a_tag (Fixture *fixture, gconstpointer data)
{
  select_range (fixture, (BrvPosition){ 4, 0 }, (BrvPosition){ 4, 0 });
  paste_in_vain (fixture, "1984 and after");
}

static void
test_two_records_are_not_cut_to_one (Fixture *fixture, gconstpointer data)
{
  g_signal_emit_by_name (fixture->editor, "select-all", TRUE);
  paste_in_vain (fixture, "=LDR  00000nam  2200000   450 \n=200  1\\$aA\n\n"
                          "=LDR  00000nam  2200000   450 \n=200  1\\$aB\n");
}

static void
test_late_paste_stays_out_of_next_record (Fixture *fixture, gconstpointer data)
{
  paste (fixture, " late");
  activate (fixture, "win.next-record");
  paste (fixture, " timely");
  BRV_WAIT_UNTIL (is_open (fixture, "timely"));
  g_assert_false (is_open (fixture, "late"));
}

static void
test_menu_deletes_the_selection (Fixture *fixture, gconstpointer data)
{
  select_range (fixture, (BrvPosition){ 4, 0 }, (BrvPosition){ 5, 0 });
  activate (fixture, "selection.delete");
  g_assert_false (is_open (fixture, "One"));
}

static void
test_saving_keeps_the_cursor (Fixture *fixture, gconstpointer data)
{
  brv_test_go_to_line_end (fixture->window, 3);
  type_keys (fixture->window, "\n");
  brv_test_go_to_line_end (fixture->window, 5);
  type_keys (fixture->window, " and");
  activate (fixture, "win.save");
  wait_for_jobs (fixture);
  type_keys (fixture->window, " all\n");
  activate (fixture, "win.save");
  wait_for_jobs (fixture);
  type_keys (fixture->window, "205  New");
  g_assert_true (is_open (fixture, "\037aOne and all\036205  \037aNew\036300  \037aNote\036"));
}

static void
test_palette_serves_the_search_box (Fixture *fixture, gconstpointer data)
{
  BrvPalette *palette = fixture->window->palette;

  activate (fixture, "win.search");
  pick (palette, L_WITH_SLASH);
  type_keys (fixture->window, "o");
  pick (palette, ACUTE);
  type_keys (fixture->window, "dz");
  activate (fixture, "win.find-character");
  type_keys (fixture->window, "acute\n ia");
  pick (palette, BRV_CHAR_LEFT_HALF);
  gtk_widget_activate_action (GTK_WIDGET (palette), "palette.non-sort", NULL);
  g_assert_cmpstr (gtk_editable_get_text (fixture->search), ==, "Łódź i͡a");
  assert_unedited (fixture);

  activate (fixture, "editor.focus");
  pick (palette, ACUTE);
  g_assert_true (is_open (fixture, "On\302e"));
}

static void
test_marks_in_a_text_box (Fixture *fixture, gconstpointer data)
{
  BrvPalette *palette = fixture->window->palette;
  GtkEditable *find;

  activate (fixture, "editor.find");
  find = GTK_EDITABLE (gtk_window_get_focus (GTK_WINDOW (fixture->window)));
  pick (palette, ACUTE);
  g_assert_cmpstr (gtk_editable_get_text (find), ==, "◌́");
  pick (palette, CIRCUMFLEX);
  type_keys (fixture->window, "e ao");
  g_assert_cmpstr (gtk_editable_get_text (find), ==, "ế ao");

  gtk_editable_select_region (find, 2, 4);
  pick (palette, CIRCUMFLEX);
  g_assert_cmpstr (gtk_editable_get_text (find), ==, "ế âô");

  gtk_editable_set_position (find, -1);
  g_settings_set_boolean (brv_settings_get (), "marks-wait", TRUE);
  pick (palette, ACUTE);
  g_settings_reset (brv_settings_get (), "marks-wait");
  type_keys (fixture->window, "y");
  g_assert_cmpstr (gtk_editable_get_text (find), ==, "ế âôý");
  assert_unedited (fixture);
}

static void
test_palette_in_a_dialog (Fixture *fixture, gconstpointer action)
{
  GtkToggleButton *button;
  GtkWindow *dialog;
  GtkEditable *box;

  activate (fixture, action);
  button = brv_test_wait_for (BRV_TYPE_PALETTE_BUTTON, NULL);
  dialog = GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (button)));
  box = brv_test_find (dialog, GTK_TYPE_ENTRY, NULL);
  gtk_widget_grab_focus (GTK_WIDGET (box));
  type_keys (dialog, "e");

  gtk_toggle_button_set_active (button, TRUE);
  pick (brv_test_find (dialog, BRV_TYPE_PALETTE, NULL), ACUTE);
  brv_palette_focus_search (brv_test_find (dialog, BRV_TYPE_PALETTE, NULL));
  type_keys (dialog, "L\n!");
  g_assert_cmpstr (gtk_editable_get_text (box), ==, "éŁ!");
  assert_unedited (fixture);
  gtk_window_close (dialog);
}

/* Types a field after the last, and takes the only suggestion for its first value. */
static void
complete (Fixture *fixture, const char *head, const char *own_subfield)
{
  g_autoptr (GPtrArray) suggestions = NULL;
  BrvPosition cursor;

  brv_test_go_to_line_end (fixture->window, G_MAXUINT);
  type_keys (fixture->window, head);
  cursor = brv_document_get_selection (get_document (fixture)).cursor;
  activate (fixture, "editor.delimiter");
  type_keys (fixture->window, own_subfield);
  select_range (fixture, cursor, cursor);

  suggestions = brv_suggest (get_document (fixture), NULL, fixture->catalog, "", FALSE);
  g_assert_cmpuint (suggestions->len, ==, 1);
  brv_suggestion_apply (suggestions->pdata[0], get_document (fixture));
}

static void
test_completion_leaves_links_behind (Fixture *fixture, gconstpointer data)
{
  save (
      fixture, 2, BRV_FLAVOUR (UNIMARC),
      "=702  \\1$6a01$3123$aTolstoj$bLev$5FR-751:A 12$8vol. 2\n=702  \\1$6a02$3123$aTolstoj$bLev\n");
  save (fixture, 3, BRV_FLAVOUR (MARC21),
        "=700  1\\$6880-01$81\\c$3v. 2$aTolstoy, Leo$0(DLC)n1$5DLC\n");
  save (fixture, 0, BRV_FLAVOUR (MARC21), "=245  10$aTitle\n");

  complete (fixture, "\n702 1tol", "6a07");
  g_assert_true (is_open (fixture, "702 1\0373123\037aTolstoj\037bLev\0376a07\036"));

  brv_record_pane_open (fixture->window->pane, 4);
  complete (fixture, "\n7001 tol", "5MH");
  g_assert_true (is_open (fixture, "7001 \037aTolstoy, Leo\0370(DLC)n1\0375MH\036"));
}

/* Returns the entry for the date in the form of field 100. */
static GtkEditable *
open_form (Fixture *fixture)
{
  brv_test_go_to_line_end (fixture->window, 3);
  activate (fixture, "editor.coded-form");
  brv_test_wait_for (GTK_TYPE_LABEL, "French (fre)");
  return brv_test_find (brv_test_wait_for (BRV_TYPE_CODED_FORM, NULL), GTK_TYPE_ENTRY, "20020531");
}

static void
test_form_follows_its_field (Fixture *fixture, gconstpointer data)
{
  GtkEditable *date = open_form (fixture);

  save (fixture, 1, BRV_FLAVOUR (UNIMARC),
        "=001  1\n=005  20030101120000.0\n=010  \\\\$a" UNKNOWN_ISBN "\n" GENERAL_DATA
        "=200  1\\$aTheirs\n");
  BRV_WAIT_UNTIL (is_open (fixture, "Theirs"));
  gtk_editable_set_text (date, "19990101");
  g_assert_true (is_open (fixture, "\037a" UNKNOWN_ISBN "\036100  \037a19990101d2002"));
  gtk_window_close (GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (date))));
}

static void
test_form_closes_without_its_field (Fixture *fixture, gconstpointer data)
{
  GtkRoot *form = gtk_widget_get_root (GTK_WIDGET (open_form (fixture)));

  g_object_add_weak_pointer (G_OBJECT (form), (gpointer *) &form);
  save (fixture, 1, BRV_FLAVOUR (UNIMARC), "=001  1\n=005  20030101120000.0\n=200  1\\$aTheirs\n");
  brv_test_wait_for (GTK_TYPE_LABEL, "Field 100 was changed elsewhere");
  BRV_WAIT_UNTIL (form == NULL);
}

static void
test_half_typed_tag_is_not_saved (Fixture *fixture, gconstpointer data)
{
  brv_test_go_to_line_end (fixture->window, G_MAXUINT);
  type_keys (fixture->window, "\n60");
  brv_test_go_to_line_end (fixture->window, G_MAXUINT);
  type_keys (fixture->window, "Cats");
  activate (fixture, "win.next-record");
  brv_test_wait_for (GTK_TYPE_LABEL, "The tag “60_” is incomplete");
  g_assert_false (is_stored (fixture, 1, "Cats"));
  g_assert_true (is_open (fixture, "Cats"));

  select_range (fixture, (BrvPosition){ 6, 2 }, (BrvPosition){ 6, 2 });
  type_keys (fixture->window, "6");
  activate (fixture, "win.save");
  BRV_WAIT_UNTIL (is_stored (fixture, 1, "606  \037aCats"));
}

static void
test_imported_odd_tag_is_saved (Fixture *fixture, gconstpointer data)
{
  g_autoptr (BrvRecord) record = brv_library_dup_record (fixture->window->library, 2);

  brv_record_add_field (record, "65 ", brv_span_of_text ("  \037aOdd"));
  save_record (fixture, 2, record);
  activate (fixture, "win.next-record");
  brv_test_go_to_line_end (fixture->window, G_MAXUINT);
  type_keys (fixture->window, "er");
  activate (fixture, "win.save");
  wait_for_jobs (fixture);
  g_assert_true (is_stored (fixture, 2, "65   \037aOdder"));

  activate (fixture, "editor.delete-field");
  activate (fixture, "win.save");
  wait_for_jobs (fixture);
  g_assert_false (is_stored (fixture, 2, "Odder"));
  activate (fixture, "editor.undo");
  activate (fixture, "win.save");
  wait_for_jobs (fixture);
  g_assert_true (is_stored (fixture, 2, "65   \037aOdder"));
}

int
main (int argc, char **argv)
{
  static const struct
  {
    const char *path;
    void (*run) (Fixture *fixture, gconstpointer data);
    const char *data;
  } tests[] = {
    { "/typing/scans-open-their-records", test_scans_open_their_records },
    { "/typing/scan-without-a-hit", test_scan_without_a_hit },
    { "/typing/late-hit-leaves-the-editor-alone", test_late_hit_leaves_the_editor_alone },
    { "/typing/new-record-starts-at-first-prompt", test_new_record_starts_at_first_prompt },
    { "/typing/computed-leader-positions", test_computed_leader_positions },
    { "/typing/paste-into-computed-positions", test_paste_into_computed_positions },
    { "/typing/prose-over-the-whole-record", test_prose_over_the_whole_record },
    { "/typing/prose-over-fields", test_prose_over_fields },
    { "/typing/prose-at-a-tag", test_prose_at_a_tag },
    { "/typing/two-records-are-not-cut-to-one", test_two_records_are_not_cut_to_one },
    { "/typing/late-paste-stays-out-of-next-record", test_late_paste_stays_out_of_next_record },
    { "/typing/menu-deletes-the-selection", test_menu_deletes_the_selection },
    { "/typing/saving-keeps-the-cursor", test_saving_keeps_the_cursor },
    { "/typing/palette-serves-the-search-box", test_palette_serves_the_search_box },
    { "/typing/marks-in-a-text-box", test_marks_in_a_text_box },
    { "/typing/completion-leaves-links-behind", test_completion_leaves_links_behind },
    { "/typing/form-follows-its-field", test_form_follows_its_field },
    { "/typing/form-closes-without-its-field", test_form_closes_without_its_field },
    { "/typing/half-typed-tag-is-not-saved", test_half_typed_tag_is_not_saved },
    { "/typing/imported-odd-tag-is-saved", test_imported_odd_tag_is_saved },
    { "/typing/palette-in-batch-change", test_palette_in_a_dialog, "win.change" },
    { "/typing/palette-in-copy-search", test_palette_in_a_dialog, "win.copy-from-server" },
  };

  brv_test_init (&argc, &argv);
  brv_test_window_init ();
  for (gsize i = 0; i < G_N_ELEMENTS (tests); i++)
    g_test_add (tests[i].path, Fixture, tests[i].data, set_up, tests[i].run, tear_down);
  return g_test_run ();
}
