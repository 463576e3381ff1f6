#include "search/brv-standard-number.h"

static gboolean
is_sound_isbn10 (const char *digits)
{
  guint sum = 0;

  for (guint i = 0; i < 10; i++)
    sum += (10 - i) * (digits[i] == 'x' ? 10 : digits[i] - '0');
  return sum % 11 == 0;
}

static void
lengthen_isbn (char digits[BRV_STANDARD_NUMBER_SIZE])
{
  guint sum = 0;

  memmove (digits + 3, digits, 9);
  brv_put_digits (digits, 3, 978);
  for (guint i = 0; i < 12; i++)
    sum += (i % 2 == 0 ? 1 : 3) * (digits[i] - '0');
  digits[12] = (char) ('0' + (10 - sum % 10) % 10);
}

gsize
brv_standard_number_read (BrvSpan text, char digits[BRV_STANDARD_NUMBER_SIZE])
{
  gsize length = 0;

  memset (digits, 0, BRV_STANDARD_NUMBER_SIZE);
  for (gsize i = 0; i < text.size && length < 13; i++)
    {
      char next = g_ascii_tolower ((char) text.data[i]);
      gboolean may_be_whole = length == 8 || (length == 10 && is_sound_isbn10 (digits));

      if (g_ascii_isdigit (next) || (next == 'x' && (length == 7 || length == 9)))
        digits[length++] = next;
      else if (length > 0 && next != '-' && (next != ' ' || may_be_whole))
        break;
    }
  if (length == 10 && is_sound_isbn10 (digits))
    lengthen_isbn (digits);
  return strlen (digits);
}
