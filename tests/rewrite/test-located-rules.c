/* Rules whose locators name indicators and embedded fields. */

#include "brv-test.h"
#include "rewrite/brv-change-rule-text.h"
#include "rewrite/brv-rewriter.h"

#define SUBJECTS "=606  1\\$aA\n=606  \\\\$aB"
#define LINK "=461  \\1$aA$12001 $aA$vA$1700 1$aA"

static void
test_changes (void)
{
  /* A rule, a record, and what it becomes. */
  static const char *const rows[][3] = {
    { "delete 606[1]", SUBJECTS, "=606  \\\\$aB" },
    { "delete \"606[#]$a\"", SUBJECTS, "=606  1\\$aA" },
    { "move 606[1] 607", SUBJECTS, "=606  \\\\$aB\n=607  1\\$aA" },
    { "move 606[1]$a 606$x", SUBJECTS, "=606  1\\$xA\n=606  \\\\$aB" },
    { "add-subfield 606[_]$2 \"x\"", SUBJECTS, "=606  1\\$aA\n=606  \\\\$aB$2x" },
    { "set-indicator 606[1] 1 \"2\"", SUBJECTS, "=606  2\\$aA\n=606  \\\\$aB" },
    { "set 606^1 \"#\"", SUBJECTS, "=606  \\\\$aA\n=606  \\\\$aB" },
    { "set 606[1]^2 \"7\"", SUBJECTS, "=606  17$aA\n=606  \\\\$aB" },
    { "set XXX^1 \"0\" if \"B\"", "=001  B\n" SUBJECTS, "=001  B\n=606  1\\$aA\n=606  0\\$aB" },
    { "replace 461>200$a \"A\" \"B\"", "=200  1\\$aA\n" LINK,
      "=200  1\\$aA\n=461  \\1$aA$12001 $aB$vA$1700 1$aA" },
    { "set 4XX>7XX[.1]$a \"B\"", LINK, "=461  \\1$aA$12001 $aA$vA$1700 1$aB" },
    { "set 461>200[0]$a \"B\"", LINK, LINK },
    { "copy 461>200$av 225", LINK, "=225  \\\\$aA$vA\n" LINK },
    { "copy 461>200$a 200$i merge", "=200  1\\$aT\n" LINK, "=200  1\\$aT$iA\n" LINK },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      g_autoptr (BrvRecord) record = brv_test_make_record (BRV_FLAVOUR (UNIMARC), rows[i][1]);
      g_autoptr (BrvRecord) expected = brv_test_make_record (BRV_FLAVOUR (UNIMARC), rows[i][2]);
      g_autoptr (GError) error = NULL;
      g_autoptr (GPtrArray) rules = brv_change_rules_parse (brv_span_of_text (rows[i][0]), &error);
      g_autoptr (BrvRewriter) rewriter = NULL;
      g_autofree char *line = NULL;

      g_assert_no_error (error);
      line = brv_change_rule_dup_line (rules->pdata[0]);
      g_assert_cmpstr (line, ==, rows[i][0]);
      rewriter = brv_rewriter_new (rules->pdata[0], NULL);
      g_assert_true (brv_rewriter_apply (rewriter, record, NULL, NULL));
      g_assert_cmpstr (record->data->str, ==, expected->data->str);
    }
}

static void
test_refusals (void)
{
  static const char *const rows[][2] = {
    { "delete 606^1", "can only be set" },
    { "copy 606^1 607$a", "can only be set" },
    { "set-indicator 606^1 2 0", "can only be set" },
    { "set 606^1 10", "Write this rule like" },
    { "delete 461>200$a", "In an embedded field" },
    { "move 461>200$a 225$a", "In an embedded field" },
    { "replace 461>200 a b", "In an embedded field" },
    { "set 461>200$1 x", "In an embedded field" },
    { "set 461>200^1 0", "In an embedded field" },
    { "add-subfield 461>200$e x", "In an embedded field" },
    { "copy 461>2XX$a 2XX$b", "Write this rule like" },
    { "add-field 606[1] x", "is to be added" },
    { "add-field 461>200 x", "is to be added" },
    { "copy 200$a 461>200$a", "is to be added" },
    { "copy 200$a 517[1]$a", "is to be added" },
    { "copy 200$a 517^1", "is to be added" },
    { "delete 606[1", "names no part of a field" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      g_autoptr (GError) error = NULL;

      g_test_message ("%s", rows[i][0]);
      g_assert_null (brv_change_rules_parse (brv_span_of_text (rows[i][0]), &error));
      g_assert_nonnull (strstr (error->message, rows[i][1]));
    }
}

int
main (int argc, char **argv)
{
  brv_test_init (&argc, &argv);
  g_test_add_func ("/located-rules/changes", test_changes);
  g_test_add_func ("/located-rules/refusals", test_refusals);
  return g_test_run ();
}
