#include "search/brv-standard-number.h"

static gboolean
is_sound_isbn10 (const char *digits, gsize length)
{
  return length == BRV_ISBN10_LENGTH && brv_has_right_check_digit (digits, length);
}

/* Whether @next, after @length digits, can be one more. */
static gboolean
is_digit (char next, gsize length)
{
  gboolean may_be_check_digit = length + 1 == BRV_ISSN_LENGTH || length + 1 == BRV_ISBN10_LENGTH;

  return g_ascii_isdigit (next) || (next == 'x' && may_be_check_digit);
}

/* Spaces may stand for hyphens, until the digits so far make a whole number. */
static gboolean
is_separator (char next, const char *digits, gsize length)
{
  if (next == ' ')
    return length != BRV_ISSN_LENGTH && !is_sound_isbn10 (digits, length);
  return next == '-';
}

gsize
brv_standard_number_read (BrvSpan text, char digits[BRV_STANDARD_NUMBER_SIZE])
{
  gsize length = 0;

  memset (digits, 0, BRV_STANDARD_NUMBER_SIZE);
  for (gsize i = 0; i < text.size && length < BRV_ISBN13_LENGTH; i++)
    {
      char next = g_ascii_tolower ((char) text.data[i]);

      if (is_digit (next, length))
        digits[length++] = next;
      else if (length > 0 && !is_separator (next, digits, length))
        break;
    }
  if (is_sound_isbn10 (digits, length))
    brv_isbn_lengthen (digits);
  return strlen (digits);
}
