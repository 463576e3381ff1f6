/* ISBNs and ISSNs. A wrong check digit has no certain repair: any digit may be the one mistyped. */

#include <glib/gi18n.h>

#include "validate/brv-checker.h"

#define ISSN_LENGTH 8
#define OLD_ISBN_LENGTH 10
#define ISBN_LENGTH 13

typedef struct
{
  BrvSpan written;
  char digits[ISBN_LENGTH + 2]; /* With room to tell that there are too many. */
  guint length;
} Number;

static gboolean
has_book_prefix (const Number *number)
{
  return g_str_has_prefix (number->digits, "978") || g_str_has_prefix (number->digits, "979");
}

/* Takes the number at the start of a value, which may go on with a qualifier. Spaces belong to it
 * only while it is shorter than @length, or than a new ISBN. */
static Number
read_number (BrvSpan value, const char *label, guint length)
{
  Number number = { value };

  if (brv_span_has_prefix (value, label))
    value = brv_span_trim (brv_span_from (value, strlen (label)));
  for (gsize i = 0; i < value.size && number.length <= ISBN_LENGTH; i++)
    {
      char next = g_ascii_toupper ((char) value.data[i]);

      if (g_ascii_isdigit (next) || next == 'X')
        {
          number.digits[number.length++] = next;
          number.written = brv_span_slice (value, 0, i + 1);
        }
      else if (next != '-'
               && (next != ' '
                   || number.length >= (has_book_prefix (&number) ? ISBN_LENGTH : length)))
        break;
    }
  return number;
}

static gboolean
has_length (const Number *number, guint length)
{
  return number->length == length && strspn (number->digits, "0123456789") >= length - 1;
}

static char
compute_modulus_11 (const Number *number)
{
  guint sum = 0;

  for (guint i = 0; i + 1 < number->length; i++)
    sum += (number->digits[i] - '0') * (number->length - i);
  return "0123456789X"[(11 - sum % 11) % 11];
}

static char
compute_modulus_10 (const Number *number)
{
  guint sum = 0;

  for (guint i = 0; i + 1 < number->length; i++)
    sum += (number->digits[i] - '0') * (i % 2 == 0 ? 1 : 3);
  return (char) ('0' + (10 - sum % 10) % 10);
}

static void
compare_check_digit (BrvChecker *checker, BrvRuleId rule, const Number *number, char expected)
{
  if (number->digits[number->length - 1] != expected)
    brv_checker_add (checker, rule, number->written,
                     _ ("The check digit should be %c, unless another digit is wrong"), expected);
}

void
brv_check_isbn (BrvChecker *checker, BrvSpan value)
{
  Number number = read_number (value, "ISBN", OLD_ISBN_LENGTH);

  if (has_length (&number, OLD_ISBN_LENGTH))
    compare_check_digit (checker, BRV_RULE_ISBN, &number, compute_modulus_11 (&number));
  else if (has_length (&number, ISBN_LENGTH) && has_book_prefix (&number))
    compare_check_digit (checker, BRV_RULE_ISBN, &number, compute_modulus_10 (&number));
  else
    brv_checker_add (checker, BRV_RULE_ISBN, number.written,
                     _ ("An ISBN has 10 digits, or 13 that start with 978 or 979"));
}

void
brv_check_issn (BrvChecker *checker, BrvSpan value)
{
  Number number = read_number (value, "ISSN", ISSN_LENGTH);

  if (has_length (&number, ISSN_LENGTH))
    compare_check_digit (checker, BRV_RULE_ISSN, &number, compute_modulus_11 (&number));
  else
    brv_checker_add (checker, BRV_RULE_ISSN, number.written, _ ("An ISSN has 8 digits"));
}
