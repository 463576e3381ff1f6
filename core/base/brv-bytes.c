#include "base/brv-bytes.h"

#ifdef __SSE2__
#include <emmintrin.h>

static inline __m128i
load (const guint8 *bytes)
{
  return _mm_loadu_si128 ((const __m128i *) bytes);
}

/* The last vector overlaps the one before it, which is quicker than a loop over the tail. */
static inline __m128i
load_next (BrvSpan self, gsize *offset)
{
  *offset = MIN (*offset, self.size - 16);
  return load (self.data + *offset);
}

static inline __m128i
equals (__m128i bytes, char wanted)
{
  return _mm_cmpeq_epi8 (bytes, _mm_set1_epi8 (wanted));
}

/* A bit for each byte that is not plain. A high byte is its own flag, and SO is SI less a bit. */
static inline guint
find_unplain (__m128i bytes)
{
  __m128i shifts = equals (_mm_or_si128 (bytes, _mm_set1_epi8 (1)), 0x0F);

  return _mm_movemask_epi8 (_mm_or_si128 (_mm_or_si128 (bytes, shifts),
                                          _mm_or_si128 (equals (bytes, 0), equals (bytes, 0x1B))));
}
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
  for (; count + 32 <= self.size; count += 32)
    {
      guint found = find_unplain (load (self.data + count))
                    | find_unplain (load (self.data + count + 16)) << 16;

      if (found != 0)
        return count + __builtin_ctz (found);
    }
  for (; count < self.size && self.size >= 16; count += 16)
    {
      guint found = find_unplain (load_next (self, &count));

      if (found != 0)
        return count + __builtin_ctz (found);
    }
#endif
  while (count < self.size && is_plain (self.data[count]))
    count++;
  return count;
}

gsize
brv_span_count_printable (BrvSpan self, char stop)
{
  gsize count = 0;

#ifdef __SSE2__
  for (; count < self.size && self.size >= 16; count += 16)
    {
      __m128i bytes = load_next (self, &count);
      guint found = _mm_movemask_epi8 (
          _mm_or_si128 (_mm_cmplt_epi8 (bytes, _mm_set1_epi8 (' ')), equals (bytes, stop)));

      if (found != 0)
        return count + __builtin_ctz (found);
    }
#endif
  while (count < self.size && self.data[count] >= ' ' && self.data[count] < 0x80
         && self.data[count] != (guint8) stop)
    count++;
  return count;
}

gsize
brv_span_count_before_markup (BrvSpan self)
{
  gsize count = 0;

#ifdef __SSE2__
  for (; count < self.size && self.size >= 16; count += 16)
    {
      __m128i bytes = load_next (self, &count);
      /* The quote is the ampersand less a bit, and so is one angle bracket the other. */
      __m128i signs = _mm_or_si128 (equals (_mm_or_si128 (bytes, _mm_set1_epi8 (4)), '&'),
                                    equals (_mm_or_si128 (bytes, _mm_set1_epi8 (2)), '>'));
      __m128i controls = equals (_mm_or_si128 (bytes, _mm_set1_epi8 (0x1F)), 0x1F);
      guint found = _mm_movemask_epi8 (
          _mm_or_si128 (_mm_or_si128 (signs, controls), equals (bytes, (char) 0xEF)));

      if (found != 0)
        return count + __builtin_ctz (found);
    }
#endif
  while (count < self.size && !brv_byte_is_markup (self.data[count]))
    count++;
  return count;
}

gboolean
brv_span_has_pair (BrvSpan self, char first, char second, char other_second)
{
  const char *text = (const char *) self.data;
  gsize at = 0;

#ifdef __SSE2__
  for (; at + 17 <= self.size; at += 16)
    {
      __m128i next = load (self.data + at + 1);

      if (_mm_movemask_epi8 (
              _mm_and_si128 (equals (load (self.data + at), first),
                             _mm_or_si128 (equals (next, second), equals (next, other_second))))
          != 0)
        return TRUE;
    }
#endif
  for (; at + 1 < self.size; at++)
    if (text[at] == first && (text[at + 1] == second || text[at + 1] == other_second))
      return TRUE;
  return FALSE;
}

gboolean
brv_span_is_utf8 (BrvSpan self)
{
  for (self = brv_span_skip_plain (self); self.size > 0; self = brv_span_skip_plain (self))
    {
      gsize size = 1;

      while (size < self.size && self.data[size] >= 0x80)
        size++;
      if (!g_utf8_validate_len ((const char *) self.data, size, NULL))
        return FALSE;
      self = brv_span_from (self, size);
    }
  return TRUE;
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

gboolean
brv_replace_all (GString *string, const char *from, const char *to)
{
  g_auto (GStrv) parts = NULL;

  if (strstr (string->str, from) == NULL)
    return FALSE;
  parts = g_strsplit (string->str, from, -1);
  g_string_assign (string, parts[0]);
  for (GStrv part = parts + 1; *part != NULL; part++)
    {
      g_string_append (string, to);
      g_string_append (string, *part);
    }
  return TRUE;
}

void
brv_append_hex (GString *string, BrvSpan span)
{
  static const char digits[] = "0123456789ABCDEF";

  for (gsize i = 0; i < span.size; i++)
    {
      if (i > 0)
        g_string_append_c (string, ' ');
      g_string_append_c (string, digits[span.data[i] >> 4]);
      g_string_append_c (string, digits[span.data[i] & 0x0F]);
    }
}
