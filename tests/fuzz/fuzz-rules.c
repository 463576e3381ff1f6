/* Rules that parse must be saved and read back the same, and leave a record sound. */

#include "brv-fuzz.h"
#include "rewrite/brv-change-rule-text.h"
#include "rewrite/brv-rewriter.h"

static void
apply (const BrvChangeRule *rule)
{
  g_autoptr (BrvRewriter) rewriter = brv_rewriter_new (rule, NULL);
  g_autoptr (BrvRecord) record = brv_fuzz_make_record ();

  g_assert_nonnull (rewriter);
  if (brv_rewriter_apply (rewriter, record, NULL, NULL))
    brv_fuzz_record (&brv_format_iso2709, record);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GPtrArray) rules = brv_change_rules_parse (brv_span (data, size), NULL);
  g_autoptr (GPtrArray) again = NULL;
  g_autofree char *saved = NULL;
  g_autofree char *saved_again = NULL;

  if (rules == NULL)
    return 0;
  saved = brv_change_rules_dup_text (rules);
  again = brv_change_rules_parse (brv_span_of_text (saved), NULL);
  g_assert_nonnull (again);
  saved_again = brv_change_rules_dup_text (again);
  g_assert_cmpstr (saved_again, ==, saved);

  for (guint i = 0; i < rules->len; i++)
    if (((BrvChangeRule *) rules->pdata[i])->action != BRV_ACTION_REPAIR)
      apply (rules->pdata[i]);
  return 0;
}
