#include "brv-test.h"
#include "compare/brv-overlay.h"

static void
assert_record (const BrvRecord *record, const char *text)
{
  g_autoptr (BrvRecord) expected = brv_test_make_record (record->flavour, text);

  g_assert_cmpstr (record->data->str, ==, expected->data->str);
}

static void
assert_overlay (const BrvFlavour *flavour, const char *our_text, const char *their_text,
                const char *expected)
{
  g_autoptr (BrvRecord) ours = brv_test_make_record (flavour, our_text);
  g_autoptr (BrvRecord) theirs = brv_test_make_record (flavour, their_text);
  g_autoptr (GArray) rows = brv_overlay_plan (ours, theirs, NULL);
  g_autoptr (BrvRecord) result = brv_overlay_apply (rows, ours, theirs);

  assert_record (result, expected);
}

static void
test_local_fields_stay (void)
{
  assert_overlay (
      BRV_FLAVOUR (UNIMARC),
      "=001  ours\n=200  1\\$aLodz\n=316  \\\\$aTorn$5FR-1\n=319  \\\\$aGift\n=995  \\\\$fB1\n",
      "=001  theirs\n=200  1\\$aŁódź\n=316  \\\\$aSigned$5FR-2\n=995  \\\\$fX\n=999  \\\\$aY\n",
      "=001  ours\n=200  1\\$aŁódź\n=316  \\\\$aTorn$5FR-1\n=319  \\\\$aGift\n=995  \\\\$fB1\n");
}

static void
test_marc21_series_is_not_local (void)
{
  assert_overlay (BRV_FLAVOUR (MARC21), "=490  0\\$aOld\n=590  \\\\$aOurs\n=852  \\\\$hA 1\n",
                  "=490  0\\$aNew\n=590  \\\\$aTheirs\n",
                  "=490  0\\$aNew\n=590  \\\\$aOurs\n=852  \\\\$hA 1\n");
}

static void
test_tags_are_replaced_whole (void)
{
  assert_overlay (BRV_FLAVOUR (UNIMARC),
                  "=215  \\\\$a\n=300  \\\\$aNote\n=606  \\\\$aA\n=606  \\\\$aB\n=606  \\\\$aC\n",
                  "=607  \\\\$aP\n=606  \\\\$aC\n=606  \\\\$aD\n",
                  "=300  \\\\$aNote\n=607  \\\\$aP\n=606  \\\\$aC\n=606  \\\\$aD\n");
}

static void
test_choices (void)
{
  g_autoptr (BrvRecord) ours =
      brv_test_make_record (BRV_FLAVOUR (UNIMARC), "=606  \\\\$aA\n=606  \\\\$aSame\n");
  g_autoptr (BrvRecord) theirs =
      brv_test_make_record (BRV_FLAVOUR (UNIMARC), "=606  \\\\$aSame\n=606  \\\\$aB\n");
  g_autoptr (GArray) rows = brv_overlay_plan (ours, theirs, NULL);
  g_autoptr (BrvRecord) result = NULL;

  g_assert_cmpuint (rows->len, ==, 2);
  g_assert_true (g_array_index (rows, BrvOverlayRow, 0).is_same);
  g_array_index (rows, BrvOverlayRow, 0).keeps_ours = TRUE;
  g_array_index (rows, BrvOverlayRow, 1).keeps_ours = TRUE;
  result = brv_overlay_apply (rows, ours, theirs);
  assert_record (result, "=606  \\\\$aSame\n=606  \\\\$aB\n=606  \\\\$aA\n");
}

static void
test_flavours_must_agree (void)
{
  g_autoptr (BrvRecord) ours = brv_test_make_record (BRV_FLAVOUR (UNIMARC), "=200  1\\$aA\n");
  g_autoptr (BrvRecord) theirs = brv_test_make_record (BRV_FLAVOUR (MARC21), "=245  10$aA\n");
  g_autoptr (GError) error = NULL;

  g_assert_null (brv_overlay_plan (ours, theirs, &error));
  g_assert_error (error, BRV_ERROR, BRV_ERROR_USAGE);
}

int
main (int argc, char **argv)
{
  brv_test_init (&argc, &argv);
  g_test_add_func ("/overlay/local-fields-stay", test_local_fields_stay);
  g_test_add_func ("/overlay/marc21-series-is-not-local", test_marc21_series_is_not_local);
  g_test_add_func ("/overlay/tags-are-replaced-whole", test_tags_are_replaced_whole);
  g_test_add_func ("/overlay/choices", test_choices);
  g_test_add_func ("/overlay/flavours-must-agree", test_flavours_must_agree);
  return g_test_run ();
}
