#include "brv-bytes.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

static inline gboolean
is_plain (guint8 byte)
{
  return byte < 0x80 && byte != 0 && byte != 0x0E && byte != 0x0F && byte != 0x1B;
}

gsize
brv_span_count_plain (BrvSpan self)
{
  gsize count = 0;

#ifdef __SSE2__
  for (; count + 16 <= self.size; count += 16)
    {
      __m128i bytes = _mm_loadu_si128 ((const __m128i *) (self.data + count));
      /* A signed comparison finds the high bytes and the low controls at once. */
      guint suspects = _mm_movemask_epi8 (_mm_cmplt_epi8 (bytes, _mm_set1_epi8 (0x1C)));

      for (; suspects != 0; suspects &= suspects - 1)
        if (!is_plain (self.data[count + __builtin_ctz (suspects)]))
          return count + __builtin_ctz (suspects);
    }
#endif
  while (count < self.size && is_plain (self.data[count]))
    count++;
  return count;
}

BrvSpan
brv_span_trim (BrvSpan self)
{
  while (self.size > 0 && g_ascii_isspace (self.data[0]))
    self = brv_span_from (self, 1);
  while (self.size > 0 && g_ascii_isspace (self.data[self.size - 1]))
    self.size--;
  return self;
}

int
brv_span_parse_number (BrvSpan self)
{
  int number = 0;

  if (self.size == 0 || self.size > 9)
    return -1;
  for (gsize i = 0; i < self.size; i++)
    {
      if (self.data[i] < '0' || self.data[i] > '9')
        return -1;
      number = number * 10 + (self.data[i] - '0');
    }
  return number;
}

void
brv_put_digits (char *digits, guint width, gsize number)
{
  for (; width > 0; number /= 10)
    digits[--width] = (char) ('0' + number % 10);
}

void
brv_append_hex (GString *string, BrvSpan span)
{
  for (gsize i = 0; i < span.size; i++)
    g_string_append_printf (string, i > 0 ? " %02X" : "%02X", span.data[i]);
}
