#include "brv-test.h"
#include "charset/brv-cell-search.h"
#include "document/brv-document-clipboard.h"
#include "document/brv-document-deleting.h"
#include "document/brv-document-fields.h"
#include "document/brv-document-marks.h"
#include "document/brv-document-text.h"
#include "document/brv-document-typing.h"
#include "document/brv-document.h"
#include "document/brv-rendering.h"

#define LATIN(column, row) BRV_CHAR (BRV_SET_ISO5426, (column) *16 + (row))
#define GREEK(column, row) BRV_CHAR (BRV_SET_ISO5428, (column) *16 + (row))
#define ACUTE LATIN (4, 2)

/* The value of 200 $a starts here, after the tag, the indicators, the delimiter and the code. */
#define VALUE 7

static void
select_columns (BrvDocument *document, guint line, guint start, guint end)
{
  brv_document_select (document, (BrvPosition){ line, start }, (BrvPosition){ line, end });
}

/* A record whose only field has these stored bytes in its $a, with the cursor after them. */
static BrvDocument *
open_value (const char *stored)
{
  g_autoptr (BrvRecord) record = brv_test_make_record (BRV_FLAVOUR (UNIMARC), "");
  g_autofree char *contents = g_strconcat ("1 \037a", stored, NULL);
  BrvDocument *document;

  brv_record_add_field (record, "200", brv_span_of_text (contents));
  document = brv_document_new (record);
  select_columns (document, 1, G_MAXUINT, G_MAXUINT);
  return document;
}

static BrvDocument *
open_fields (const char *text)
{
  g_autoptr (BrvRecord) record = brv_test_make_record (BRV_FLAVOUR (UNIMARC), text);

  return brv_document_new (record);
}

static void
assert_value (BrvDocument *document, const char *hex)
{
  brv_test_assert_bytes (
      brv_span_from (brv_record_get_contents (brv_document_get_record (document), 0), 4), hex);
}

/* With "$" for a delimiter and "|" after each field. */
static void
assert_fields (BrvDocument *document, const char *expected)
{
  g_autofree char *data = g_strdup (brv_document_get_record (document)->data->str);

  g_assert_cmpstr (g_strdelimit (g_strdelimit (data, "\x1F", '$'), "\x1E", '|'), ==, expected);
}

static void
assert_shown (BrvDocument *document, const char *expected)
{
  g_autoptr (BrvRendering) rendering =
      brv_rendering_new (brv_document_get_line (document, 1), BRV_FLAVOUR (UNIMARC));

  g_assert_cmpstr (rendering->text->str + rendering->spots[VALUE].index, ==, expected);
}

static void
test_edit_touches_only_its_letters (void)
{
  g_autoptr (BrvDocument) document = open_value ("\xC9u\xC8u \xC3\xC2"
                                                 "e\xA4\xB3\x98");

  brv_document_type (document, " ü");
  assert_value (document, "C9 75 C8 75 20 C3 C2 65 A4 B3 98 20 C8 75");
}

static void
test_umlaut_in_mab2 (void)
{
  g_autoptr (BrvRecord) record = brv_record_new ();
  g_autoptr (BrvDocument) document = NULL;

  record->flavour = BRV_FLAVOUR (MAB2);
  document = brv_document_new (record);
  brv_document_start_field (document);
  brv_document_type (document, "331 üë");
  assert_fields (document, "331 \xC9u\xC8"
                           "e|");
}

static void
test_mark_goes_on_letter_before (void)
{
  g_autoptr (BrvDocument) document = open_value ("e");

  brv_document_insert_char (document, LATIN (4, 3), FALSE);
  assert_value (document, "C3 65");
  brv_document_insert_char (document, LATIN (5, 6), FALSE);
  brv_document_insert_char (document, ACUTE, FALSE);
  assert_value (document, "C2 C3 D6 65");
}

static void
test_greek_marks_in_standard_order (void)
{
  g_autoptr (BrvDocument) document = open_value ("");

  brv_document_insert_char (document, GREEK (7, 13), FALSE);
  brv_document_insert_char (document, GREEK (2, 7), FALSE);
  brv_document_insert_char (document, GREEK (2, 5), FALSE);
  brv_document_insert_char (document, GREEK (2, 4), FALSE);
  assert_value (document, "1B 29 53 A4 A5 A7 FD 1B 29 50");
  assert_shown (document, "ᾦ");
}

static void
test_mark_waits (void)
{
  g_autoptr (BrvDocument) document = open_value ("a ");

  brv_document_insert_char (document, ACUTE, FALSE);
  assert_shown (document, "a ◌́");
  brv_document_type (document, "e");
  brv_document_insert_char (document, LATIN (4, 9), TRUE);
  brv_document_type (document, "u");
  assert_value (document, "61 20 C2 65 C9 75");
}

static void
test_waiting_mark_falls_on_next_letter (void)
{
  g_autoptr (BrvDocument) document = open_value ("ete");

  select_columns (document, 1, VALUE, VALUE);
  brv_document_insert_char (document, ACUTE, FALSE);
  select_columns (document, 1, VALUE + 4, VALUE + 4);
  assert_shown (document, "éte");
  g_assert_cmpuint (brv_document_get_selection (document).cursor.column, ==, VALUE + 3);
  brv_document_undo (document);
  assert_value (document, "65 74 65");
}

static void
test_mark_on_selection (void)
{
  g_autoptr (BrvDocument) document = open_value ("kh a");

  select_columns (document, 1, VALUE, VALUE + 4);
  brv_document_insert_char (document, LATIN (5, 8), FALSE);
  assert_value (document, "D8 6B D8 68 20 D8 61");
}

static void
test_mark_on_letter_outside_the_sets (void)
{
  g_autoptr (BrvDocument) document = open_value ("");

  brv_document_type (document, "ə");
  brv_document_insert_char (document, ACUTE, FALSE);
  assert_value (document, "1B 25 47 C9 99 CC 81 1B 25 40");
}

static void
test_ligature (void)
{
  g_autoptr (BrvDocument) document = open_value ("ia");

  brv_document_insert_char (document, BRV_CHAR_LEFT_HALF, FALSE);
  brv_document_type (document, "ng");
  brv_document_insert_char (document, BRV_CHAR_TILDE_RIGHT_HALF, FALSE);
  assert_value (document, "DD 69 DE 61 DD 6E DF 67");
  assert_shown (document, "i͡an͠g");
  brv_document_backspace (document);
  assert_value (document, "DD 69 DE 61 6E 67");
}

static void
test_non_sort (void)
{
  g_autoptr (BrvDocument) document = open_value ("Le pont");

  select_columns (document, 1, VALUE, VALUE + 3);
  brv_document_toggle_non_sort (document);
  assert_value (document, "88 4C 65 20 89 70 6F 6E 74");
  select_columns (document, 1, VALUE, VALUE + 5);
  brv_document_toggle_non_sort (document);
  assert_shown (document, "Le pont");
}

static void
test_backspace_takes_marks_first (void)
{
  g_autoptr (BrvDocument) document = open_value ("x\xC2\xC3"
                                                 "e");

  brv_document_backspace (document);
  assert_value (document, "78 C3 65");
  brv_document_backspace (document);
  assert_value (document, "78 65");
  brv_document_backspace (document);
  assert_value (document, "78");
}

static void
test_typing_a_field (void)
{
  g_autoptr (BrvDocument) document = open_fields ("");

  brv_document_start_field (document);
  brv_document_type (document, "2001#$9");
  brv_document_type_delimiter (document);
  brv_document_type (document, "e‡");
  brv_document_type_delimiter (document);
  brv_document_start_field (document);
  brv_document_type (document, "001x");
  brv_document_start_field (document);
  assert_fields (document, "2001 $a$9$e\xB6|001x|");
  g_assert_cmpuint (brv_record_get_contents (brv_document_get_record (document), 0).data[4], ==,
                    '$');
}

static void
test_tab_visits_parts (void)
{
  static const BrvPosition stops[] = {
    { 1, 0 }, { 1, 3 }, { 2, 0 }, { 2, 3 }, { 2, 7 }, { 2, 11 }
  };
  g_autoptr (BrvDocument) document = open_fields ("=001  x\n=200  1\\$aab$ec\n");

  select_columns (document, 0, BRV_TAG_LENGTH, BRV_TAG_LENGTH);
  for (gsize i = 0; i < G_N_ELEMENTS (stops); i++)
    {
      g_assert_true (brv_document_go_to_part (document, TRUE));
      g_assert_cmpint (
          brv_position_compare (brv_document_get_selection (document).cursor, stops[i]), ==, 0);
    }
  g_assert_false (brv_document_go_to_part (document, TRUE));
}

static void
test_deleting_across_fields (void)
{
  g_autoptr (BrvDocument) document =
      open_fields ("=200  1\\$aone\n=210  \\\\$atwo\n=215  \\\\$athree$cfour\n");

  brv_document_select (document, (BrvPosition){ 1, VALUE + 1 }, (BrvPosition){ 3, VALUE + 9 });
  brv_document_delete (document);
  assert_fields (document, "2001 $ao|215  $cur|");
}

static void
test_undo_by_words (void)
{
  g_autoptr (BrvDocument) document = open_value ("");

  for (const char *key = "ab cd"; *key != 0; key++)
    brv_document_type (document, (char[]){ *key, 0 });
  brv_document_undo (document);
  assert_shown (document, "ab ");
  brv_document_undo (document);
  g_assert_false (brv_document_can_undo (document));
  brv_document_redo (document);
  brv_document_redo (document);
  assert_shown (document, "ab cd");
}

static void
test_moving_fields (void)
{
  g_autoptr (BrvDocument) document = open_fields ("=001  a\n=002  b\n=003  c\n");

  select_columns (document, 3, 0, 0);
  for (guint i = 0; i < 3; i++)
    brv_document_move_fields (document, TRUE);
  assert_fields (document, "003c|001a|002b|");
  brv_document_delete_fields (document);
  assert_fields (document, "001a|002b|");
}

static void
test_change_case (void)
{
  static const struct
  {
    const char *text;
    BrvCase wanted;
    const char *expected;
  } cases[] = {
    { "łódź ģ ď i͡a ɪɛ́", BRV_CASE_UPPER, "ŁÓDŹ Ģ Ď I͡A ƗƐ́" },
    { "ı ð ß", BRV_CASE_UPPER, "I Ð SS" },
    { "ΟΔΌΣ ΣΟΦΌΣ, İZ Ɨ ЙЁ", BRV_CASE_LOWER, "οδός σοφός, iz ɪ йё" },
    { "ʻALĪ JEAN-ÉMILE", BRV_CASE_TITLE, "ʻAlī Jean-Émile" },
    { "«ÉTÉ À PARIS»", BRV_CASE_SENTENCE, "«Été à paris»" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (BrvDocument) document = open_value ("");

      brv_document_type (document, cases[i].text);
      brv_document_change_case (document, cases[i].wanted);
      assert_shown (document, cases[i].expected);
    }
}

static void
test_case_keeps_the_cells (void)
{
  g_autoptr (BrvDocument) document = open_value ("\xC9u\xC8u\xCCg");

  brv_document_change_case (document, BRV_CASE_UPPER);
  assert_value (document, "C9 55 C8 55 D2 47");
}

static void
test_find_and_replace (void)
{
  g_autoptr (BrvDocument) document = open_value ("\xC2"
                                                 "Et\xC2"
                                                 "e ete \xC9u \xC2"
                                                 "et\xC2"
                                                 "e");

  g_assert_true (brv_document_find (document, "ete", TRUE));
  g_assert_cmpuint (brv_document_get_selection (document).anchor.column, ==, VALUE + 4);
  g_assert_false (brv_document_find (document, "200", TRUE));
  g_assert_cmpuint (brv_document_replace_all (document, "été", "x"), ==, 2);
  assert_value (document, "78 20 65 74 65 20 C9 75 20 78");
}

static void
test_edits_across_fields (void)
{
  g_autoptr (BrvDocument) document =
      open_fields ("=200  1\\$aab ab$eab\n=300  \\\\$ano\n=330  \\\\$astraße ab\n");

  g_assert_cmpuint (brv_document_replace_all (document, "ab", "xyz"), ==, 4);
  assert_fields (document, "2001 $axyz xyz$exyz|300  $ano|330  $astra\373e xyz|");

  brv_document_select (document, (BrvPosition){ 1, VALUE + 4 }, (BrvPosition){ 3, VALUE + 6 });
  brv_document_change_case (document, BRV_CASE_UPPER);
  assert_fields (document, "2001 $axyz XYZ$eXYZ|300  $aNO|330  $aSTRASSE xyz|");
  g_assert_cmpuint (brv_document_get_selection (document).cursor.column, ==, VALUE + 7);

  brv_document_undo (document);
  brv_document_undo (document);
  assert_fields (document, "2001 $aab ab$eab|300  $ano|330  $astra\373e ab|");
}

static void
test_copy_and_paste (void)
{
  g_autoptr (BrvDocument) source = open_value ("\xC9u\xC8u $9");
  g_autoptr (BrvDocument) target = open_fields ("");
  g_autoptr (GBytes) exact = NULL;
  g_autofree char *text = NULL;

  select_columns (source, 1, 0, G_MAXUINT);
  g_assert_true (brv_document_copy (source, &exact, &text));
  g_assert_cmpstr (text, ==, "=200  1\\$aüü {dollar}9\n");

  brv_document_paste_exact (target, exact);
  brv_document_paste_text (target, text);
  brv_document_paste_text (target, " a\nb\n");
  assert_fields (target, "2001 $a\xC9u\xC8u $9|2001 $a\xC8u\xC8u $9 a b|");
}

static void
test_odd_things_are_shown (void)
{
  g_autoptr (BrvDocument) document = open_value ("\x88L\x89\xB3\n\xC2");

  assert_shown (document, "⟦L⟧‹B3›‹0A›◌́");
}

static void
test_direction_marks_stay_on_screen (void)
{
  g_autoptr (BrvDocument) document = open_value ("");
  g_autoptr (BrvRendering) rendering = NULL;

  brv_document_type (document, "אב");
  rendering = brv_rendering_new (brv_document_get_line (document, 1), BRV_FLAVOUR (UNIMARC));
  g_assert_true (g_str_has_suffix (rendering->text->str, "\u2068אב\u2069"));
  assert_value (document, "1B 25 47 D7 90 D7 91 1B 25 40");
}

static void
test_spelling_out (void)
{
  g_autoptr (BrvDocument) document = open_value ("\xC2o");
  g_autofree char *text =
      brv_rendering_spell_out (brv_line_at (brv_document_get_line (document, 1), VALUE));

  g_assert_cmpstr (text, ==, "ó = 4/2 + 6/15 · C2 6F · U+00F3");
}

static void
test_cell_search (void)
{
  static const struct
  {
    const char *query;
    BrvChar first;
  } cases[] = {
    { "ogonek", LATIN (5, 3) }, { "5/3", LATIN (5, 3) },
    { "d3", LATIN (5, 3) },     { "U+0328", LATIN (5, 3) },
    { "Polish", LATIN (5, 3) }, { "ą", LATIN (5, 3) },
    { "l", LATIN (7, 8) },      { "L", LATIN (6, 8) },
    { "hacek", LATIN (4, 15) }, { "acute", ACUTE },
    { "German", LATIN (4, 9) }, { "Hausa", BRV_CHAR (BRV_SET_ISO6438, 0x32) },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GArray) cells = brv_cell_search (cases[i].query);

      g_assert_cmpuint (cells->len, >, 0);
      g_assert_cmphex (g_array_index (cells, BrvChar, 0), ==, cases[i].first);
    }
}

static BrvPosition
pick_position (GRand *rand, BrvDocument *document)
{
  guint line = g_rand_int_range (rand, 0, (int) brv_document_get_lines (document)->len);

  return (BrvPosition){
    line, g_rand_int_range (rand, 0, (int) brv_document_get_line (document, line)->length + 1)
  };
}

static void
copy_to_elsewhere (GRand *rand, BrvDocument *document)
{
  g_autoptr (GBytes) exact = NULL;
  g_autofree char *text = NULL;

  if (brv_document_get_record (document)->data->len > 2000
      || !brv_document_copy (document, &exact, &text))
    return;
  brv_document_select (document, pick_position (rand, document), pick_position (rand, document));
  if (g_rand_boolean (rand))
    brv_document_paste_exact (document, exact);
  else
    brv_document_paste_text (document, text);
}

static void
edit_at_random (GRand *rand, BrvDocument *document)
{
  static void (*const plain[]) (BrvDocument *) = {
    brv_document_backspace,   brv_document_delete,          brv_document_type_delimiter,
    brv_document_start_field, brv_document_toggle_non_sort, brv_document_delete_fields
  };
  static const char *const texts[] = { "0",  "00",     "2",  "a", " ", "é",   "ἄ",
                                       "東", "\u0301", "i͡a", "ß", "°", "\x1F" };
  static const BrvChar cells[] = { ACUTE,        BRV_CHAR_RING, BRV_CHAR_LEFT_HALF,
                                   GREEK (2, 5), GREEK (6, 1),  LATIN (2, 4) };
  BrvPosition at = pick_position (rand, document);
  guint choice = g_rand_int_range (rand, 0, 22);

  if (choice < G_N_ELEMENTS (plain))
    plain[choice](document);
  else if (choice < 12)
    brv_document_type (document, texts[g_rand_int_range (rand, 0, G_N_ELEMENTS (texts))]);
  else if (choice < 15)
    brv_document_insert_char (document, cells[g_rand_int_range (rand, 0, G_N_ELEMENTS (cells))],
                              g_rand_boolean (rand));
  else if (choice < 16)
    brv_document_change_case (document, g_rand_int_range (rand, 0, 4));
  else if (choice < 17)
    brv_document_move_fields (document, g_rand_boolean (rand));
  else if (choice < 18)
    copy_to_elsewhere (rand, document);
  else
    brv_document_select (document, choice < 20 ? at : pick_position (rand, document), at);
}

/* Whatever is done, the record reads back as it is, and undo leads back to where it began. */
static void
test_random_edits (void)
{
  for (guint seed = 0; seed < 300; seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      g_autoptr (BrvDocument) document =
          open_fields ("=001  id\n=200  1\\$aŁódź$eλόγος i͡a\n=300  \\\\$a東京 x\n");
      g_autoptr (BrvRecord) first = brv_record_copy (brv_document_get_record (document));

      for (guint step = 0; step < 60; step++)
        {
          g_autoptr (BrvRecord) copy = NULL;

          edit_at_random (rand, document);
          copy = brv_record_copy (brv_document_get_record (document));
          g_assert_cmpuint (copy->n_fields, ==, brv_document_get_record (document)->n_fields);
          g_assert_cmpuint (brv_document_get_line (document, 0)->contents->len, ==,
                            BRV_LEADER_SIZE);
          for (guint i = 0; i < brv_document_get_lines (document)->len; i++)
            {
              g_autoptr (BrvRendering) rendering =
                  brv_rendering_new (brv_document_get_line (document, i), copy->flavour);

              g_assert_true (
                  g_utf8_validate (rendering->text->str, (gssize) rendering->text->len, NULL));
            }
        }
      while (brv_document_can_undo (document))
        brv_document_undo (document);
      g_assert_true (brv_record_equal (brv_document_get_record (document), first));
    }
}

int
main (int argc, char **argv)
{
  brv_test_init (&argc, &argv);
  g_test_add_func ("/document/edit-touches-only-its-letters", test_edit_touches_only_its_letters);
  g_test_add_func ("/document/umlaut-in-mab2", test_umlaut_in_mab2);
  g_test_add_func ("/document/mark-goes-on-letter-before", test_mark_goes_on_letter_before);
  g_test_add_func ("/document/greek-marks-in-standard-order", test_greek_marks_in_standard_order);
  g_test_add_func ("/document/mark-waits", test_mark_waits);
  g_test_add_func ("/document/waiting-mark-falls-on-next-letter",
                   test_waiting_mark_falls_on_next_letter);
  g_test_add_func ("/document/mark-on-selection", test_mark_on_selection);
  g_test_add_func ("/document/mark-on-letter-outside-the-sets",
                   test_mark_on_letter_outside_the_sets);
  g_test_add_func ("/document/ligature", test_ligature);
  g_test_add_func ("/document/non-sort", test_non_sort);
  g_test_add_func ("/document/backspace-takes-marks-first", test_backspace_takes_marks_first);
  g_test_add_func ("/document/typing-a-field", test_typing_a_field);
  g_test_add_func ("/document/tab-visits-parts", test_tab_visits_parts);
  g_test_add_func ("/document/deleting-across-fields", test_deleting_across_fields);
  g_test_add_func ("/document/undo-by-words", test_undo_by_words);
  g_test_add_func ("/document/moving-fields", test_moving_fields);
  g_test_add_func ("/document/edits-across-fields", test_edits_across_fields);
  g_test_add_func ("/document/change-case", test_change_case);
  g_test_add_func ("/document/case-keeps-the-cells", test_case_keeps_the_cells);
  g_test_add_func ("/document/find-and-replace", test_find_and_replace);
  g_test_add_func ("/document/copy-and-paste", test_copy_and_paste);
  g_test_add_func ("/document/odd-things-are-shown", test_odd_things_are_shown);
  g_test_add_func ("/document/direction-marks-stay-on-screen", test_direction_marks_stay_on_screen);
  g_test_add_func ("/document/spelling-out", test_spelling_out);
  g_test_add_func ("/document/cell-search", test_cell_search);
  g_test_add_func ("/document/random-edits", test_random_edits);
  return g_test_run ();
}
