#include "flavour/brv-prefix-pattern.h"

#include "record/brv-record.h"

#define MAX_LENGTH 32
#define N_BYTES 256

struct _BrvPrefixPattern
{
  gsize length;
  guint32 positions[N_BYTES]; /* For each byte, a bit for each position where it may stand. */
};

static guint8
read_byte (char written)
{
  return written == '$' ? BRV_DELIMITER : (guint8) written;
}

/* Takes what follows "[". These three return the rest of the text, or NULL for a mistake. */
static const char *
take_class (const char *at, gboolean allowed[N_BYTES])
{
  gboolean is_negated = *at == '^';

  for (gsize byte = 0; byte < N_BYTES; byte++)
    allowed[byte] = is_negated;

  at += is_negated;
  while (*at != ']' && *at != 0)
    {
      gboolean is_range = at[1] == '-' && at[2] != ']' && at[2] != 0;
      const char *last = is_range ? at + 2 : at;

      for (gsize byte = read_byte (*at); byte <= read_byte (*last); byte++)
        allowed[byte] = !is_negated;
      at = last + 1;
    }
  return *at == ']' ? at + 1 : NULL;
}

static const char *
take_item (const char *at, gboolean allowed[N_BYTES])
{
  if (*at == '[')
    return take_class (at + 1, allowed);
  for (gsize byte = 0; byte < N_BYTES; byte++)
    allowed[byte] = *at == '.' || byte == read_byte (*at);
  return at + 1;
}

static const char *
take_count (const char *at, guint64 *out_count)
{
  char *end;

  *out_count = 1;
  if (*at != '{')
    return at;
  *out_count = g_ascii_strtoull (at + 1, &end, 10);
  return *end == '}' ? end + 1 : NULL;
}

static void
add_position (BrvPrefixPattern *self, const gboolean allowed[N_BYTES])
{
  for (gsize byte = 0; byte < N_BYTES; byte++)
    if (allowed[byte])
      self->positions[byte] |= 1U << self->length;
  self->length++;
}

BrvPrefixPattern *
brv_prefix_pattern_new (const char *text)
{
  g_autofree BrvPrefixPattern *self = g_new0 (BrvPrefixPattern, 1);

  while (*text != 0)
    {
      gboolean allowed[N_BYTES];
      guint64 count = 0;

      text = take_item (text, allowed);
      if (text != NULL)
        text = take_count (text, &count);
      if (text == NULL || count > MAX_LENGTH - self->length)
        return NULL;
      for (guint64 i = 0; i < count; i++)
        add_position (self, allowed);
    }
  return g_steal_pointer (&self);
}

gboolean
brv_prefix_pattern_matches (const BrvPrefixPattern *self, BrvSpan value)
{
  if (value.size < self->length)
    return FALSE;
  for (gsize i = 0; i < self->length; i++)
    if ((self->positions[value.data[i]] & (1U << i)) == 0)
      return FALSE;
  return TRUE;
}
