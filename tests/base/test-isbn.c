#include "base/brv-isbn.h"
#include "brv-test.h"

/* 978-0-11-000222-4 is the worked example of ISO 2108, 0-393-04002-X its example of lengthening,
 * and 0317-8471 the worked example of ISO 3297. The others are published numbers. */
static const char *const sound_numbers[] = {
  "9780110002224", "9780306406157", "9791090636071", "039304002X",
  "0306406152",    "03178471",      "2434561X",      "20493630",
};

static void
test_check_digits (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (sound_numbers); i++)
    {
      const char *number = sound_numbers[i];
      gsize length = strlen (number);
      g_autofree char *small = g_ascii_strdown (number, -1);

      g_assert_true (brv_compute_check_digit (number, length) == number[length - 1]);
      g_assert_true (brv_has_right_check_digit (number, length));
      g_assert_true (brv_has_right_check_digit (small, length));
    }
}

/* Both standards promise to catch any one wrong digit. */
static void
test_one_wrong_digit (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (sound_numbers); i++)
    for (gsize position = 0; sound_numbers[i][position] != 0; position++)
      for (const char *digit = "0123456789"; *digit != 0; digit++)
        {
          g_autofree char *number = g_strdup (sound_numbers[i]);
          gboolean is_same = number[position] == *digit;

          number[position] = *digit;
          g_assert_cmpint (brv_has_right_check_digit (number, strlen (number)), ==, is_same);
        }
}

static void
test_both_forms (void)
{
  char digits[BRV_ISBN_SIZE] = "039304002X";
  char only_long[BRV_ISBN_SIZE] = "9791090636071";

  g_assert_false (brv_isbn_has_prefix (digits));
  brv_isbn_lengthen (digits);
  g_assert_cmpstr (digits, ==, "9780393040029");
  g_assert_true (brv_isbn_has_prefix (digits));
  g_assert_true (brv_isbn_shorten (digits));
  g_assert_cmpstr (digits, ==, "039304002X");

  g_assert_true (brv_isbn_has_prefix (only_long));
  g_assert_false (brv_isbn_shorten (only_long));
  g_assert_cmpstr (only_long, ==, "9791090636071");
}

int
main (int argc, char **argv)
{
  brv_test_init (&argc, &argv);
  g_test_add_func ("/isbn/check-digits", test_check_digits);
  g_test_add_func ("/isbn/one-wrong-digit", test_one_wrong_digit);
  g_test_add_func ("/isbn/both-forms", test_both_forms);
  return g_test_run ();
}
