#include "charset/detection/brv-sample.h"

#include "charset/detection/brv-oddness.h"

#define REPEATED_SIGN_COST 60

/* Among more bytes than this, a bad one weighs too little to be worth the search. */
#define MAX_SWAYED_WEIGHT 32

BrvSample *
brv_sample_new (void)
{
  BrvSample *self = g_new0 (BrvSample, 1);

  self->bytes = g_string_new (NULL);
  self->decoder = brv_decoder_new (NULL);
  self->text = g_string_new (NULL);
  return self;
}

void
brv_sample_free (BrvSample *self)
{
  g_string_free (self->bytes, TRUE);
  brv_decoder_free (self->decoder);
  g_string_free (self->text, TRUE);
  g_free (self);
}

static gboolean
ends_value (guint8 byte)
{
  return byte == 0x1E || byte == 0x1F || byte == '\n' || byte == '\r';
}

void
brv_sample_take (BrvSample *self, BrvSpan record, gsize size)
{
  g_string_truncate (self->bytes, 0);
  self->weight = 0;

  while (self->bytes->len < size && brv_span_skip_plain (record).size > 0)
    {
      gsize start = brv_span_count_plain (record);
      gsize end = start;
      gboolean is_shifted = FALSE;

      while (start > 0 && g_ascii_isalpha (record.data[start - 1])
             && !(start > 1 && (record.data[start - 2] == 0x1F || record.data[start - 2] == '$')))
        start--;
      for (; end < record.size && !ends_value (record.data[end]); end++)
        {
          if (end - start > size && (record.data[end] == ' ' || end - start > size * 4))
            break;
          is_shifted |= record.data[end] == BRV_ESC || record.data[end] == BRV_SHIFT_OUT;
          self->weight += is_shifted || record.data[end] >= 0x80;
        }
      brv_append (self->bytes, brv_span_slice (record, start, end - start));
      g_string_append_c (self->bytes, '\n');
      record = brv_span_from (record, end);
    }
}

/* Some sets repeat signs of ASCII in the right half. Nobody writes them there but for a price. */
static guint
count_repeated_signs (BrvSpan bytes, BrvSet set)
{
  guint count = 0;

  for (gsize i = 0; i + 1 < bytes.size && set != BRV_SET_NONE; i++)
    count += bytes.data[i] >= 0xA0
             && brv_char_to_unicode (BRV_CHAR (set, bytes.data[i] & 0x7F)) < 0x80
             && !g_ascii_isdigit (bytes.data[i + 1]) && bytes.data[i + 1] != ' ';
  return count;
}

BrvSampleReading
brv_sample_read (BrvSample *self, const BrvEncoding *encoding, BrvDesignations designations)
{
  BrvSpan bytes = brv_span_of_string (self->bytes);
  gint64 oddness;

  brv_decoder_set_encoding (self->decoder, encoding);
  self->decoder->designations = designations;
  g_string_truncate (self->text, 0);
  for (BrvSpan lines = bytes; lines.size > 0;)
    {
      brv_decoder_reset (self->decoder);
      brv_decoder_read_unicode (self->decoder, brv_span_cut (&lines, '\n'), self->text);
      g_string_append_c (self->text, '\n');
    }
  oddness = brv_oddness_measure (brv_span_of_string (self->text));

  if (strchr (self->bytes->str, BRV_ESC) == NULL)
    oddness += (gint64) count_repeated_signs (bytes, designations.g[1]) * REPEATED_SIGN_COST;
  /* A code page shows shifted text as harmless ASCII, and would win by it. */
  if (encoding->kind != BRV_ENCODING_CODED && strpbrk (self->bytes->str, "\x0E\x1B") != NULL)
    oddness += (gint64) self->weight * BRV_DOUBTFUL_PER_BYTE;
  return (BrvSampleReading){
    .encoding = encoding,
    .oddness = oddness,
    .cost = oddness,
    .hash = g_string_hash (self->text),
  };
}

/* The byte may be one too many, or stand where @lost was. */
static gint64
read_without (BrvSample *self, gsize offset, char lost, const BrvEncoding *encoding,
              BrvDesignations designations)
{
  char suspect = self->bytes->str[offset];
  gint64 replaced, removed;

  self->bytes->str[offset] = lost;
  replaced = brv_sample_read (self, encoding, designations).oddness;
  g_string_erase (self->bytes, (gssize) offset, 1);
  removed = brv_sample_read (self, encoding, designations).oddness;
  g_string_insert_c (self->bytes, (gssize) offset, suspect);
  return MIN (replaced, removed);
}

static gboolean
is_near_question (const BrvSample *self, gsize offset)
{
  BrvSpan bytes = brv_span_of_string (self->bytes);

  return bytes.data[offset] != '\n'
         && !brv_span_is_plain (brv_span_slice (bytes, offset > 0 ? offset - 1 : 0, 3));
}

gint64
brv_sample_read_leniently (BrvSample *self, const BrvEncoding *encoding,
                           BrvDesignations designations)
{
  gint64 least = brv_sample_read (self, encoding, designations).oddness;
  gsize shift = strcspn (self->bytes->str, "\x0E\x1B");

  /* A stray shift puts all that follows it in question. */
  if (shift < self->bytes->len)
    {
      /* What it replaced was most likely of the same script as the byte before. */
      char lost = self->bytes->str[shift > 0 ? shift - 1 : shift + 1];
      gint64 oddness = read_without (self, shift, lost, encoding, designations);

      least = MIN (least, oddness);
    }
  for (gsize i = 0; i < self->bytes->len && self->weight <= MAX_SWAYED_WEIGHT; i++)
    if (is_near_question (self, i))
      {
        gint64 oddness = read_without (self, i, 'e', encoding, designations);

        least = MIN (least, oddness);
      }
  return least;
}
