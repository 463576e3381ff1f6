#include "brv-test-catalog.h"
#include "catalog/batch/brv-change.h"
#include "catalog/find/brv-duplicates.h"
#include "rewrite/brv-change-rule-text.h"
#include "rewrite/brv-rewriter.h"

static GPtrArray *
parse (const char *text)
{
  g_autoptr (GError) error = NULL;
  GPtrArray *rules = brv_change_rules_parse (brv_span_of_text (text), &error);

  g_assert_no_error (error);
  return rules;
}

static gboolean
apply (const char *line, BrvRecord *record, GError **error)
{
  g_autoptr (GPtrArray) rules = parse (line);
  g_autoptr (BrvRewriter) rewriter = brv_rewriter_new (rules->pdata[0], NULL);
  g_autofree char *printed = brv_change_rule_dup_line (rules->pdata[0]);

  g_assert_cmpstr (printed, ==, line);
  return brv_rewriter_apply (rewriter, record, NULL, error);
}

static void
assert_same (const BrvRecord *actual, const BrvRecord *expected)
{
  g_autofree char *ours = g_strescape (actual->data->str, NULL);
  g_autofree char *theirs = g_strescape (expected->data->str, NULL);

  g_assert_cmpstr (ours, ==, theirs);
  g_assert_cmpstr (actual->leader, ==, expected->leader);
}

static void
test_actions (void)
{
  /* A rule, a record, and what it becomes. */
  static const char *const rows[][3] = {
    { "replace 245$a \"a.\" \"$1\"", "=245  10$aa. ab a.$ba.",
      "=245  10$a{dollar}1 ab {dollar}1$ba." },
    { "replace XXX \"É\" \"o\" ignore-case", "=001  é\n=245  10$aée$bÉ",
      "=001  o\n=245  10$aoe$bo" },
    { "replace 100$a \"(\\w+) (\\w+)\" \"$2, $1 $$\" regex", "=100  1\\$aΝίκος Łoś",
      "=100  1\\$aŁoś, Νίκος {dollar}" },
    { "replace 100$a \"(?<first>.+) (?<last>.+)\" \"${last}, ${first}\" regex",
      "=100  1\\$aΝίκος Łoś", "=100  1\\$aŁoś, Νίκος" },
    { "replace 245$a \"(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(?<k>.)\" \"${k}${10}$10${1}0\" regex",
      "=245  10$aabcdefghijk", "=245  10$akja0a0" },
    { "replace 245$a \"(?<u>a)\" \"$${u}\" regex", "=245  10$aa",
      "=245  10$a{dollar}{lcub}u{rcub}" },
    { "replace 245$a \"$\" \".\" unless \"\\.$\" regex", "=245  10$aA$aB.", "=245  10$aA.$aB." },
    { "replace 245$a \"ɛ\" \"e\"", "=245  10$aɛ ɛ́", "=245  10$ae ɛ́" },
    { "replace 245$a \"i͡a\" \"\"\"я\"\"\"", "=245  10$ai͡a ia", "=245  10$a\"я\" ia" },
    { "add-field 650 \"#0$aCafé $$5$xMaps\"", "=245  10$aA\n=700  1\\$aB",
      "=245  10$aA\n=650  \\0$aCafé {dollar}5$xMaps\n=700  1\\$aB" },
    { "add-field 500 \"Note\"", "=245  10$aA", "=245  10$aA\n=500  \\\\$aNote" },
    { "add-field 500 \"$aNote\"", "=500  \\\\$aNote", "=500  \\\\$aNote" },
    { "add-field 003 \"DLC\"", "=245  10$aA", "=003  DLC\n=245  10$aA" },
    { "add-subfield 856$z \"Free\" if \"doi\"", "=856  40$udoi\n=856  40$ux",
      "=856  40$udoi$zFree\n=856  40$ux" },
    { "delete 9XX", "=245  10$aA\n=900  \\\\$aB\n=999  \\\\$aC", "=245  10$aA" },
    { "delete 650 if \"fast\"", "=650  \\7$aA$2fast\n=650  \\0$aB", "=650  \\0$aB" },
    { "delete 650$xy", "=650  \\0$aA$xB$z$yC\n=650  \\0$xD", "=650  \\0$aA$z" },
    { "copy 100 700", "=100  1\\$aA$dB\n=245  10$aT",
      "=100  1\\$aA$dB\n=245  10$aT\n=700  1\\$aA$dB" },
    { "copy 001 035$a", "=001  x1", "=001  x1\n=035  \\\\$ax1" },
    { "copy 008/2-4 041$a", "=008  00fre0", "=008  00fre0\n=041  \\\\$afre" },
    { "copy 245$a 245$b", "=245  10$aA$cC", "=245  10$aA$bA$cC" },
    { "move 440 490", "=440  \\0$aA\n=440  \\0$aB\n=500  \\\\$aC",
      "=490  \\0$aA\n=490  \\0$aB\n=500  \\\\$aC" },
    { "move 020$a 020$z if \"bad\"", "=020  \\\\$abad$cC$agood", "=020  \\\\$zbad$cC$agood" },
    { "move 035$a 001", "=035  \\\\$ax", "=001  x" },
    { "move 260$c 264$c merge", "=260  \\\\$aA$c1990\n=264  \\1$aB",
      "=260  \\\\$aA\n=264  \\1$aB$c1990" },
    { "set 008/3-5 \"fre\"", "=008  ab\n=008  abcdefg", "=008  ab fre\n=008  abcfreg" },
    { "set 100$a/1 \"x\"", "=100  \\\\$aééé$bb", "=100  \\\\$aéxé$bb" },
    { "set 040$a \"Ü\"", "=040  \\\\$aA$bB", "=040  \\\\$aÜ$bB" },
    { "set LDR/5 \"c\"", "=001  x", "=LDR  00000cam  2200000   450 \n=001  x" },
    { "set-indicator XXX 2 \"#\"", "=001  abc\n=245  14$aA", "=001  abc\n=245  1\\$aA" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      g_autoptr (BrvRecord) record = brv_test_make_record (BRV_FLAVOUR (MARC21), rows[i][1]);
      g_autoptr (BrvRecord) expected = brv_test_make_record (BRV_FLAVOUR (MARC21), rows[i][2]);

      g_assert_true (apply (rows[i][0], record, NULL));
      assert_same (record, expected);
    }
}

static void
test_bytes_survive (void)
{
  static const char *const rows[][3] = {
    { "replace 200 \"x\" \"é\"",
      "\xC9u\xC8u x \xA4$ \xC3\xC2"
      "e \xE0 \x98",
      "\xC9u\xC8u \xC2"
      "e \xA4$ \xC3\xC2"
      "e \xE0 \x98" },
    { "replace 200 \"Müler\" \"Müller\"", "M\xC9uler", "M\xC9uller" },
    { "replace 200 \"ü-ü\" \"ü ü\"", "\xC9u-\xC8u", "\xC9u \xC8u" },
    { "replace 200 \"(.)-(.)\" \"$2$1\" regex", "\xC9u-\xC8u", "\xC8u\xC9u" },
    { "replace 200 \"x\" \"β\"", "\x1B)S\xE1\x1B)Px\xC9u", "\x1B)S\xE1\xE2\x1B)P\xC9u" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      g_autoptr (BrvRecord) record = make_titled (rows[i][1]);
      g_autoptr (BrvRecord) expected = make_titled (rows[i][2]);

      g_assert_true (apply (rows[i][0], record, NULL));
      assert_same (record, expected);
    }
}

static void
test_bad_rules (void)
{
  static const char *const rows[][2] = {
    { "\xEF\xBB\xBF# a comment\r\n\r\nfrob 200", "line 3: “frob” is not a rule" },
    { "replace 200 \"a", "closing quote" },
    { "replace 200 a", "Write this rule like: replace" },
    { "replace 200 \"\" b", "Write this rule like" },
    { "replace 200 ( b regex", "not a valid regular expression" },
    { "replace 200 a $1 regex", "no group for $1" },
    { "replace 200 (a) ${2} regex", "no group for ${2}" },
    { "replace 200 (?<u>a) ${v} regex", "no group for ${v}" },
    { "replace 200 (?<u>a) ${é} regex", "no group for ${é}" },
    { "replace 200 (?<u>a) ${} regex", "no group for ${}" },
    { "replace 200 (?<u>a) ${u regex", "no group for ${u;" },
    { "replace 200 a \"\x1E\"", "U+001E" },
    { "delete 20", "names no field" },
    { "delete 200 please", "Write this rule like" },
    { "delete LDR", "Write this rule like" },
    { "set LDR/23-24 ab", "Write this rule like" },
    { "set 008/1-3 ab", "Write this rule like" },
    { "move 200 7XX", "Write this rule like" },
    { "set-indicator 200 3 a", "Write this rule like" },
    { "delete 200 if \xE9", "UTF-8" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (brv_change_rules_parse (brv_span_of_text (rows[i][0]), &error));
      g_assert_nonnull (strstr (error->message, rows[i][1]));
    }
  for (BrvChangeAction action = 0; action < BRV_N_ACTIONS; action++)
    {
      g_autofree char *example = brv_change_action_dup_example (action);

      g_ptr_array_unref (parse (example));
    }
}

static void
test_growth (void)
{
  g_autofree char *letters = g_strnfill (5000, 'a');
  g_autoptr (BrvRecord) record = make_titled (letters);
  g_autoptr (GError) error = NULL;

  g_assert_false (apply ("replace 200 \"(?=(.*))\" \"$1$1$1\" regex", record, &error));
  g_assert_nonnull (strstr (error->message, "16 MB"));
}

static gint64
change (BrvCatalog *catalog, const char *text, GError **error)
{
  g_autoptr (GPtrArray) rules = parse (text);
  g_autoptr (BrvBatch) batch = brv_change_apply (catalog, NULL, rules, "test", NULL, error);

  return batch != NULL ? batch->n_changed : -1;
}

static void
test_runaway_regex (void)
{
  g_autoptr (BrvCatalog) catalog = open_catalog ("a.breve");
  g_autoptr (GError) error = NULL;

  save_record (catalog, 0, make_titled ("ab"));
  save_record (catalog, 0, make_titled ("aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"));
  g_assert_cmpint (change (catalog, "replace 200 (a+)+b x regex", &error), ==, -1);
  g_assert_true (g_str_has_prefix (error->message, "rule 1, record 2, 200: "));
  assert_found (catalog, "ab", "1");
}

static void
test_undo_in_turn (void)
{
  g_autoptr (BrvCatalog) catalog = open_catalog ("a.breve");

  save_record (catalog, 0, make_titled ("one"));
  save_record (catalog, 0, make_titled ("two"));
  g_assert_cmpint (change (catalog, "replace 200 one two", NULL), ==, 1);
  g_assert_cmpint (change (catalog, "replace 200 two three\nreplace 200 three four", NULL), ==, 2);
  g_assert_cmpint (change (catalog, "delete 999", NULL), ==, 0);
  assert_found (catalog, "four", "1 2");

  brv_batch_free (brv_batch_undo (catalog, NULL));
  assert_found (catalog, "two", "1 2");
  brv_batch_free (brv_batch_undo (catalog, NULL));
  assert_found (catalog, "one", "1");
  g_assert_null (brv_batch_undo (catalog, NULL));
  assert_sound (catalog);
}

static void
test_preview (void)
{
  g_autoptr (BrvCatalog) catalog = open_catalog ("a.breve");
  g_autoptr (GPtrArray) rules = parse ("repair");
  g_autoptr (BrvRecord) expected = make_titled ("caf\xC2"
                                                "e");
  g_autoptr (GPtrArray) changes = NULL;
  gint64 n_changed = 0;

  for (guint i = 0; i < 3; i++)
    save_record (catalog, 0,
                 make_titled (i == 0 ? "sound"
                                     : "caf\xC2\xC2"
                                       "e"));
  changes = brv_change_preview (catalog, NULL, rules, 1, &n_changed, NULL, NULL);
  g_assert_cmpuint (changes->len, ==, 1);
  g_assert_cmpint (n_changed, ==, 2);
  g_assert_cmpint (((BrvChange *) changes->pdata[0])->id, ==, 2);
  assert_same (((BrvChange *) changes->pdata[0])->after, expected);
  g_assert_cmpint (change (catalog, "repair", NULL), ==, 2);
}

static void
test_duplicates (void)
{
  static const char *const records[] = {
    "=001  a\n=010  \\\\$a0-306-40615-2\n=200  1\\$aŒuvres\n=210  \\\\$d1990\n=700  \\1$aHugo",
    "=001  b\n=010  \\\\$a9780306406157\n=200  1\\$aOEUVRES.\n=210  \\\\$dc1990\n=700  \\1$aHugo",
    "=001  a\n=010  \\\\$z9780306406157\n=200  1\\$aŒuvres\n=210  \\\\$d1991\n=700  \\1$aHugo",
    "=010  \\\\$a316148410X\n=010  \\\\$a9783161484100\n=200  1\\$aReport",
    "=200  1\\$aReport",
  };
  g_autoptr (BrvCatalog) catalog = open_catalog ("a.breve");
  g_autoptr (GPtrArray) groups = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (records); i++)
    save_record (catalog, 0, brv_test_make_record (BRV_FLAVOUR (UNIMARC), records[i]));
  groups = brv_duplicates_find (catalog, NULL, NULL, NULL);
  g_assert_cmpuint (groups->len, ==, 2);
  for (guint i = 0; i < groups->len; i++)
    {
      const BrvDuplicates *group = g_ptr_array_index (groups, i);

      g_assert_cmpstr (join_ids (g_array_ref (group->ids)), ==, i == 0 ? "1 2" : "1 3");
      g_assert_cmpint (group->reasons, ==,
                       i == 0 ? BRV_SAME_ISBN | BRV_SAME_TITLE : BRV_SAME_IDENTIFIER);
    }
}

int
main (int argc, char **argv)
{
  brv_test_init (&argc, &argv);
  g_test_add_func ("/change/actions", test_actions);
  g_test_add_func ("/change/bytes-survive", test_bytes_survive);
  g_test_add_func ("/change/bad-rules", test_bad_rules);
  g_test_add_func ("/change/growth", test_growth);
  g_test_add_func ("/change/runaway-regex", test_runaway_regex);
  g_test_add_func ("/change/undo-in-turn", test_undo_in_turn);
  g_test_add_func ("/change/preview", test_preview);
  g_test_add_func ("/duplicates/reasons", test_duplicates);
  return g_test_run ();
}
