#include "brv-test.h"
#include "compare/brv-diff.h"

static void
append_side (GString *text, const BrvDiffSide *side)
{
  if (side->field >= 0)
    g_string_append_printf (text, " %d", side->field);
  for (guint i = 0; side->ranges != NULL && i < side->ranges->len; i++)
    {
      const BrvDiffRange *range = &g_array_index (side->ranges, BrvDiffRange, i);

      g_string_append_printf (text, "[%zu+%zu]", range->start, range->length);
    }
}

/* @expected has the sign of each row's kind, then each side's field and ranges. */
static void
assert_rows (const BrvRecord *before, const BrvRecord *after, const char *expected)
{
  g_autoptr (GArray) rows = brv_diff_records (before, after);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < rows->len; i++)
    {
      const BrvDiffRow *row = &g_array_index (rows, BrvDiffRow, i);

      g_string_append_printf (text, "%s%c", i > 0 ? ", " : "", "=~+-"[row->kind]);
      append_side (text, &row->before);
      append_side (text, &row->after);
    }
  g_assert_cmpstr (text->str, ==, expected);
}

static void
assert_diff (const char *before_text, const char *after_text, const char *expected)
{
  g_autoptr (BrvRecord) before = brv_test_make_record (BRV_FLAVOUR (UNIMARC), before_text);
  g_autoptr (BrvRecord) after = brv_test_make_record (BRV_FLAVOUR (UNIMARC), after_text);

  assert_rows (before, after, expected);
}

static void
test_fields (void)
{
  assert_diff ("=001  1\n=300  \\\\$aA\n=700  \\1$aB\n", "=001  1\n=606  \\\\$aA\n=700  \\1$aB\n",
               "=, = 0 0, - 1, + 1, = 2 2");
  assert_diff ("=606  \\\\$aTextile mills\n=606  \\\\$aPoland\n", "=606  \\\\$aPolands\n",
               "=, - 0, ~ 1 0[10+1]");
}

static void
test_leader (void)
{
  assert_diff ("=LDR  00100nam  2200037   450 \n=001  1\n",
               "=LDR  00200cam  2200049   450 \n=001  1\n", "~[5+1][5+1], = 0 0");
}

static void
test_whole_letters (void)
{
  assert_diff ("=200  1\\$aete a Lodz\n", "=200  1\\$aeté a Lodź\n",
               "=, ~ 0[6+1][13+1] 0[6+2][14+2]");
  assert_diff ("=200  1\\$aé\n", "=200  1\\$aè\n", "=, ~ 0[4+2] 0[4+2]");
  /* The same byte is another letter in another set. */
  assert_diff ("=200  1\\$aα\n", "=200  1\\$aА\n", "=, ~ 0[4+4] 0[4+4]");
}

static void
test_trema_and_umlaut (void)
{
  g_autoptr (BrvRecord) before = brv_record_new ();
  g_autoptr (BrvRecord) after = brv_record_new ();

  brv_record_add_field (before, "001", brv_span_of_text ("M\310uller"));
  brv_record_add_field (after, "001", brv_span_of_text ("M\311uller"));
  assert_rows (before, after, "=, ~ 0[1+2] 0[1+2]");
}

static void
test_huge (void)
{
  g_autoptr (BrvRecord) before = brv_record_new ();
  g_autoptr (BrvRecord) after = brv_record_new ();
  g_autoptr (GArray) rows = NULL;

  for (guint i = 0; i < 20000; i++)
    {
      brv_record_add_field (before, "001", brv_span_of_text ("a"));
      brv_record_add_field (after, "001", brv_span_of_text ("b"));
    }
  brv_record_add_field (after, "002", brv_span_of_text ("c"));
  rows = brv_diff_records (before, after);
  g_assert_cmpuint (rows->len, ==, 1 + 20001);
  g_assert_cmpint (g_array_index (rows, BrvDiffRow, 20001).kind, ==, BRV_DIFF_ADDED);
}

int
main (int argc, char **argv)
{
  brv_test_init (&argc, &argv);
  g_test_add_func ("/diff/fields", test_fields);
  g_test_add_func ("/diff/leader", test_leader);
  g_test_add_func ("/diff/whole-letters", test_whole_letters);
  g_test_add_func ("/diff/trema-and-umlaut", test_trema_and_umlaut);
  g_test_add_func ("/diff/huge", test_huge);
  return g_test_run ();
}
