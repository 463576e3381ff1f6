#include "validate/brv-check-numbers.h"

#include <glib/gi18n.h>

#include "base/brv-isbn.h"

typedef struct
{
  BrvSpan written;
  char digits[BRV_ISBN13_LENGTH + 2]; /* With room to tell that there are too many. */
  guint length;
} Number;

/* Spaces belong to a number only while it is shorter than @length, or than a new ISBN. */
static gboolean
is_separator (char next, const Number *number, guint length)
{
  if (brv_isbn_has_prefix (number->digits))
    length = BRV_ISBN13_LENGTH;
  return next == '-' || (next == ' ' && number->length < length);
}

/* Takes the number at the start of a value, which may go on with a qualifier. */
static Number
read_number (BrvSpan value, const char *label, guint length)
{
  Number number = { .written = value };

  if (brv_span_has_prefix (value, label))
    value = brv_span_trim (brv_span_from (value, strlen (label)));
  for (gsize i = 0; i < value.size && number.length <= BRV_ISBN13_LENGTH; i++)
    {
      char next = g_ascii_toupper ((char) value.data[i]);

      if (g_ascii_isdigit (next) || next == 'X')
        {
          number.digits[number.length++] = next;
          number.written = brv_span_slice (value, 0, i + 1);
        }
      else if (!is_separator (next, &number, length))
        break;
    }
  return number;
}

static gboolean
has_length (const Number *number, guint length)
{
  return number->length == length && strspn (number->digits, "0123456789") >= length - 1;
}

static void
compare_check_digit (BrvChecker *checker, BrvValidationRuleId rule, const Number *number)
{
  char expected = brv_compute_check_digit (number->digits, number->length);

  if (number->digits[number->length - 1] != expected)
    brv_checker_add (checker, rule, number->written,
                     _ ("The check digit should be %c, unless another digit is wrong"), expected);
}

void
brv_check_isbn (BrvChecker *checker, BrvSpan value)
{
  Number number = read_number (value, "ISBN", BRV_ISBN10_LENGTH);

  if (has_length (&number, BRV_ISBN10_LENGTH)
      || (has_length (&number, BRV_ISBN13_LENGTH) && brv_isbn_has_prefix (number.digits)))
    compare_check_digit (checker, BRV_RULE_ISBN, &number);
  else
    brv_checker_add (checker, BRV_RULE_ISBN, number.written,
                     _ ("An ISBN has 10 digits, or 13 that start with 978 or 979"));
}

void
brv_check_issn (BrvChecker *checker, BrvSpan value)
{
  Number number = read_number (value, "ISSN", BRV_ISSN_LENGTH);

  if (has_length (&number, BRV_ISSN_LENGTH))
    compare_check_digit (checker, BRV_RULE_ISSN, &number);
  else
    brv_checker_add (checker, BRV_RULE_ISSN, number.written, _ ("An ISSN has 8 digits"));
}
