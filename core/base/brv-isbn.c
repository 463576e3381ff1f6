#include "base/brv-isbn.h"

#include <string.h>

#define PREFIX_LENGTH 3

/* The digits that both forms of an ISBN share. */
#define CORE_LENGTH 9

/* The weights fall from @length to 2. */
static char
compute_modulus_11 (const char *digits, gsize length)
{
  gsize sum = 0;

  for (gsize i = 0; i + 1 < length; i++)
    {
      gsize value = g_ascii_isdigit (digits[i]) ? digits[i] - '0' : 10;

      sum += value * (length - i);
    }
  return "0123456789X"[(11 - sum % 11) % 11];
}

/* The weights are 1 and 3 in turn. */
static char
compute_modulus_10 (const char *digits, gsize length)
{
  guint sum = 0;

  for (gsize i = 0; i + 1 < length; i++)
    {
      guint weight = i % 2 == 0 ? 1 : 3;

      sum += (digits[i] - '0') * weight;
    }
  return "0123456789"[(10 - sum % 10) % 10];
}

char
brv_compute_check_digit (const char *digits, gsize length)
{
  if (length == BRV_ISBN13_LENGTH)
    return compute_modulus_10 (digits, length);

  g_return_val_if_fail (length == BRV_ISBN10_LENGTH || length == BRV_ISSN_LENGTH, 0);
  return compute_modulus_11 (digits, length);
}

gboolean
brv_has_right_check_digit (const char *digits, gsize length)
{
  return g_ascii_toupper (digits[length - 1]) == brv_compute_check_digit (digits, length);
}

gboolean
brv_isbn_has_prefix (const char *digits)
{
  return g_str_has_prefix (digits, BRV_ISBN10_PREFIX) || g_str_has_prefix (digits, "979");
}

static void
finish (char digits[BRV_ISBN_SIZE], gsize length)
{
  digits[length - 1] = brv_compute_check_digit (digits, length);
  digits[length] = 0;
}

void
brv_isbn_lengthen (char digits[BRV_ISBN_SIZE])
{
  memmove (digits + PREFIX_LENGTH, digits, CORE_LENGTH);
  for (gsize i = 0; i < PREFIX_LENGTH; i++)
    digits[i] = BRV_ISBN10_PREFIX[i];
  finish (digits, BRV_ISBN13_LENGTH);
}

gboolean
brv_isbn_shorten (char digits[BRV_ISBN_SIZE])
{
  if (!g_str_has_prefix (digits, BRV_ISBN10_PREFIX))
    return FALSE;
  memmove (digits, digits + PREFIX_LENGTH, CORE_LENGTH);
  finish (digits, BRV_ISBN10_LENGTH);
  return TRUE;
}
