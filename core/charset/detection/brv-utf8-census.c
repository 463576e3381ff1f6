#include "charset/detection/brv-utf8-census.h"

#include "charset/brv-iso2022.h"

/* So many characters of UTF-8 in a row, or bytes that are none, do not come by chance. */
#define PROOF 8

static gboolean
is_continuation (BrvSpan bytes, gsize offset)
{
  return offset < bytes.size && (bytes.data[offset] & 0xC0) == 0x80;
}

/* The size of the character beyond ASCII that starts @bytes, or 0. CESU-8's surrogates count. */
static gsize
measure_character (BrvSpan bytes)
{
  gunichar point = g_utf8_get_char_validated ((const char *) bytes.data, (gssize) bytes.size);
  gboolean is_surrogate =
      bytes.data[0] == 0xED && is_continuation (bytes, 1) && is_continuation (bytes, 2);

  if (bytes.data[0] < 0x80 || !(is_surrogate || g_unichar_validate (point)))
    return 0;
  return g_utf8_skip[bytes.data[0]];
}

/* The size of what one bad byte may have left of the character that started @bytes. */
static gsize
measure_fault (BrvSpan bytes)
{
  gsize expected = bytes.data[0] <= 0xF4 ? g_utf8_skip[bytes.data[0]] : 1;
  gsize size = 1;
  gsize next_size, resumed;

  while (size < 4 && is_continuation (bytes, size))
    size++;
  if (size >= expected || size == bytes.size)
    return size;
  next_size = measure_character (brv_span_from (bytes, size));
  if (next_size > 0 && !is_continuation (bytes, size + next_size))
    return size;

  /* The bad byte may stand within the character, whose rest then follows. */
  resumed = size + 1;
  while (resumed <= expected && is_continuation (bytes, resumed))
    resumed++;
  return resumed >= expected ? resumed : size;
}

/* A designation is no accident: the text is in ISO 2022 or MARC-8. */
static gboolean
is_designation (BrvSpan bytes)
{
  return bytes.size > 2 && bytes.data[0] == BRV_ESC && bytes.data[1] >= '$' && bytes.data[1] <= '/';
}

static gboolean
is_settled (const BrvUtf8Census *census)
{
  return census->n_stray >= census->n_characters + PROOF
         || (census->n_stray == 0 && census->n_characters >= PROOF);
}

BrvUtf8Census
brv_utf8_census_take (BrvSpan bytes)
{
  BrvUtf8Census census = { 0 };

  for (bytes = brv_span_skip_plain (bytes); bytes.size > 0 && !is_settled (&census);
       bytes = brv_span_skip_plain (bytes))
    {
      gsize size = measure_character (bytes);

      if (size > 0)
        census.n_characters++;
      else
        {
          size = measure_fault (bytes);
          if (census.n_faults == 0)
            census.first_stray = bytes.data[0];
          census.n_faults += is_designation (bytes) ? 2 : 1;
          for (gsize i = 0; i < size; i++)
            census.n_stray += bytes.data[i] >= 0x80;
        }
      bytes = brv_span_from (bytes, size);
    }
  return census;
}
