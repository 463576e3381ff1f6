/* Encoded text, lent as a span or built in a GString. */

#pragma once

#include <glib.h>
#include <string.h>

typedef struct
{
  const guint8 *data;
  gsize size;
} BrvSpan;

static inline BrvSpan
brv_span (gconstpointer data, gsize size)
{
  return (BrvSpan){ data, size };
}

static inline BrvSpan
brv_span_of_text (const char *text)
{
  return brv_span (text, strlen (text));
}

static inline BrvSpan
brv_span_of_string (const GString *string)
{
  return brv_span (string->str, string->len);
}

/* Both bounds are clamped, so that a cut made on bad input is merely short. */
static inline BrvSpan
brv_span_slice (BrvSpan self, gsize start, gsize size)
{
  start = MIN (start, self.size);
  return brv_span (self.data + start, MIN (size, self.size - start));
}

static inline BrvSpan
brv_span_from (BrvSpan self, gsize start)
{
  return brv_span_slice (self, start, G_MAXSIZE);
}

static inline gboolean
brv_span_equal (BrvSpan a, BrvSpan b)
{
  return a.size == b.size && (a.size == 0 || memcmp (a.data, b.data, a.size) == 0);
}

static inline gboolean
brv_span_has_prefix (BrvSpan self, const char *prefix)
{
  return brv_span_equal (brv_span_slice (self, 0, strlen (prefix)), brv_span_of_text (prefix));
}

/* The offset of the first such byte, or the span's size. */
static inline gsize
brv_span_find (BrvSpan self, guint8 byte)
{
  const guint8 *found = self.size > 0 ? memchr (self.data, byte, self.size) : NULL;

  return found != NULL ? (gsize) (found - self.data) : self.size;
}

static inline gboolean
brv_span_contains (BrvSpan self, const char *text)
{
  return self.size > 0 && memmem (self.data, self.size, text, strlen (text)) != NULL;
}

/* Returns what precedes the separator, and leaves what follows it in @self. */
static inline BrvSpan
brv_span_cut (BrvSpan *self, guint8 separator)
{
  BrvSpan head = brv_span_slice (*self, 0, brv_span_find (*self, separator));

  *self = brv_span_from (*self, head.size + 1);
  return head;
}

/* Makes room for @size more bytes and a NUL, and returns where they go. Before GLib 2.76, GString's
 * own calls are too slow for the inner loops. */
static inline char *
brv_reserve (GString *string, gsize size)
{
  gsize length = string->len;

  if (G_UNLIKELY (length + size >= string->allocated_len))
    g_string_truncate (g_string_set_size (string, length + size), length);
  return string->str + length;
}

/* @span must not lie in @string. */
static inline void
brv_append (GString *string, BrvSpan span)
{
  char *into = brv_reserve (string, span.size);

  if (span.size > 0)
    memcpy (into, span.data, span.size);
  into[span.size] = 0;
  string->len += span.size;
}

/* How many leading bytes mean the same in every encoding that a record can be in: ASCII,
 * less NUL, the shifts and ESC. */
gsize brv_span_count_plain (BrvSpan self);

/* What follows those. Text that is mostly beyond ASCII is spared a call for each letter. */
static inline BrvSpan
brv_span_skip_plain (BrvSpan self)
{
  return self.size > 0 && self.data[0] >= 0x80 ? self
                                               : brv_span_from (self, brv_span_count_plain (self));
}

static inline gboolean
brv_span_is_plain (BrvSpan self)
{
  return brv_span_count_plain (self) == self.size;
}

/* How many leading bytes are ASCII from the space upward, other than @stop. */
gsize brv_span_count_printable (BrvSpan self, char stop);

/* Whether a byte of UTF-8 may need escaping in XML. 0xEF starts U+FFFE and U+FFFF. */
static inline gboolean
brv_byte_is_markup (guint8 byte)
{
  static const guint8 is_markup[256] = {
    [0 ... 0x1F] = TRUE, ['"'] = TRUE, ['&'] = TRUE, ['<'] = TRUE, ['>'] = TRUE, [0xEF] = TRUE
  };

  return is_markup[byte];
}

/* How many bytes come before the first such. */
gsize brv_span_count_before_markup (BrvSpan self);

/* Whether @first comes anywhere right before @second, or before @other_second. */
gboolean brv_span_has_pair (BrvSpan self, char first, char second, char other_second);

gboolean brv_span_is_utf8 (BrvSpan self);

BrvSpan brv_span_trim (BrvSpan self);

/* The number that exactly these digits spell, or -1. */
static inline int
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

/* Writes @number in exactly @width digits, unterminated. */
static inline void
brv_put_digits (char *digits, guint width, guint number)
{
  for (; width > 0; number /= 10)
    digits[--width] = (char) ('0' + number % 10);
}

/* Like g_string_replace(), whose time grows with the square of the number of matches. Returns
 * whether there was any. */
gboolean brv_replace_all (GString *string, const char *from, const char *to);

/* Appends "C2 6F". */
void brv_append_hex (GString *string, BrvSpan span);
