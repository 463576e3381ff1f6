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

static inline void
brv_append (GString *string, BrvSpan span)
{
  /* Before GLib 2.76, g_string_append_len() is too slow for the inner loops. */
  if (G_LIKELY (string->len + span.size < string->allocated_len && span.size > 0))
    {
      memcpy (string->str + string->len, span.data, span.size);
      string->len += span.size;
      string->str[string->len] = 0;
    }
  else
    g_string_append_len (string, (const char *) span.data, (gssize) span.size);
}

/* How many leading bytes mean the same in every encoding that a record can be in: ASCII,
 * less NUL, the shifts and ESC. */
gsize brv_span_count_plain (BrvSpan self);

static inline gboolean
brv_span_is_plain (BrvSpan self)
{
  return brv_span_count_plain (self) == self.size;
}

BrvSpan brv_span_trim (BrvSpan self);

/* The number that exactly these digits spell, or -1. */
int brv_span_parse_number (BrvSpan self);

/* Writes @number in exactly @width digits, unterminated. */
void brv_put_digits (char *digits, guint width, gsize number);

/* Appends "C2 6F". */
void brv_append_hex (GString *string, BrvSpan span);
