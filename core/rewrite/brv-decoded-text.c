#include "rewrite/brv-decoded-text.h"

#include <stdlib.h>

#include "charset/brv-iso2022-reader.h"
#include "charset/brv-iso2022-writer.h"
#include "charset/brv-stored.h"
#include "charset/brv-variants.h"

/* Where a letter starts in the text and in the stored bytes. */
typedef struct
{
  guint32 text;
  guint32 stored;
} Bound;

BrvDecodedText *
brv_decoded_text_new (void)
{
  BrvDecodedText *self = g_new (BrvDecodedText, 1);

  *self = (BrvDecodedText){
    .text = g_string_new (NULL),
    .stored = g_string_new (NULL),
    .bounds = g_array_new (FALSE, FALSE, sizeof (Bound)),
  };
  return self;
}

void
brv_decoded_text_free (BrvDecodedText *self)
{
  g_string_free (self->text, TRUE);
  g_string_free (self->stored, TRUE);
  g_array_unref (self->bounds);
  g_free (self);
}

static Bound
get_bound (const BrvDecodedText *self, guint index)
{
  return g_array_index (self->bounds, Bound, index);
}

static void
add_bound (BrvDecodedText *self, gboolean ends_ligature)
{
  Bound bound;

  if (ends_ligature)
    brv_variants_unify (self->text, get_bound (self, self->bounds->len - 1).text);
  bound = (Bound){ .text = self->text->len, .stored = self->stored->len };
  g_array_append_val (self->bounds, bound);
}

void
brv_decoded_text_read (BrvDecodedText *self, BrvSpan stored)
{
  gboolean has_escapes = brv_span_find (stored, BRV_ESC) < stored.size;
  gboolean is_tied = FALSE;
  BrvLetter letter, previous = { 0 };
  BrvIso2022Reader reader;

  g_string_truncate (self->text, 0);
  g_string_truncate (self->stored, 0);
  g_array_set_size (self->bounds, 0);
  brv_stored_reader_init (&reader, stored);
  while (brv_iso2022_reader_take_letter (&reader, &letter))
    {
      gboolean was_tied = is_tied;
      BrvSpan taken = brv_span_slice (stored, 0, stored.size - reader.rest.size);

      is_tied = brv_letter_is_tied_to (&previous, &letter);
      if (!is_tied)
        add_bound (self, was_tied);
      brv_letter_read (&letter, BRV_READ_DEFAULT, self->text);
      if (has_escapes)
        brv_stored_from_letters (&letter, 1, self->stored);
      else
        brv_append (self->stored, brv_span_from (taken, self->stored->len));
      previous = letter;
    }
  add_bound (self, is_tied);
}

guint
brv_decoded_text_count_letters (const BrvDecodedText *self)
{
  return self->bounds->len - 1;
}

static int
compare_offset (gconstpointer key, gconstpointer member)
{
  const gsize *offset = key;
  const Bound *bound = member;

  if (*offset == bound->text)
    return 0;
  return *offset < bound->text ? -1 : 1;
}

int
brv_decoded_text_find_letter (const BrvDecodedText *self, gsize offset)
{
  const char *found =
      bsearch (&offset, self->bounds->data, self->bounds->len, sizeof (Bound), compare_offset);

  return found != NULL ? (int) ((found - self->bounds->data) / sizeof (Bound)) : -1;
}

BrvSpan
brv_decoded_text_get_reading (const BrvDecodedText *self, guint index)
{
  return brv_span (self->text->str + get_bound (self, index).text,
                   get_bound (self, index + 1).text - get_bound (self, index).text);
}

BrvSpan
brv_decoded_text_get_piece (const BrvDecodedText *self, guint start, guint end)
{
  return brv_span (self->stored->str + get_bound (self, start).stored,
                   get_bound (self, end).stored - get_bound (self, start).stored);
}

void
brv_decoded_text_join_pieces (BrvSpan pieces, GString *out)
{
  BrvIso2022Reader reader;
  BrvIso2022Writer writer;
  BrvLetter letter;

  if (brv_span_find (pieces, BRV_ESC) == pieces.size)
    {
      brv_append (out, pieces);
      return;
    }
  brv_stored_reader_init (&reader, pieces);
  brv_stored_writer_init (&writer, out);
  while (brv_iso2022_reader_take_letter (&reader, &letter))
    brv_iso2022_writer_put_letters (&writer, &letter, 1);
  brv_iso2022_writer_finish (&writer);
}
