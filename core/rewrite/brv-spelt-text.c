#include "rewrite/brv-spelt-text.h"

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

BrvSpeltText *
brv_spelt_text_new (void)
{
  BrvSpeltText *self = g_new (BrvSpeltText, 1);

  *self = (BrvSpeltText){ g_string_new (NULL), g_string_new (NULL),
                          g_array_new (FALSE, FALSE, sizeof (Bound)) };
  return self;
}

void
brv_spelt_text_free (BrvSpeltText *self)
{
  g_string_free (self->text, TRUE);
  g_string_free (self->stored, TRUE);
  g_array_unref (self->bounds);
  g_free (self);
}

static Bound
get_bound (const BrvSpeltText *self, guint index)
{
  return g_array_index (self->bounds, Bound, index);
}

static void
add_bound (BrvSpeltText *self, gboolean ends_ligature)
{
  if (ends_ligature)
    brv_variants_unify (self->text, get_bound (self, self->bounds->len - 1).text);
  g_array_append_vals (self->bounds, &(Bound){ self->text->len, self->stored->len }, 1);
}

void
brv_spelt_text_read (BrvSpeltText *self, BrvSpan stored)
{
  gboolean has_escapes = brv_span_find (stored, BRV_ESC) < stored.size;
  gboolean is_tied = FALSE;
  BrvLetter letter, previous = { 0 };
  BrvIso2022Reader reader;

  g_string_truncate (self->text, 0);
  g_string_truncate (self->stored, 0);
  g_array_set_size (self->bounds, 0);
  for (brv_stored_reader_init (&reader, stored); brv_iso2022_reader_take_letter (&reader, &letter);
       previous = letter)
    {
      gboolean was_tied = is_tied;

      is_tied = brv_letter_is_tied_to (&previous, &letter);
      if (!is_tied)
        add_bound (self, was_tied);
      brv_letter_read (&letter, BRV_READ_DEFAULT, self->text);
      if (has_escapes)
        brv_stored_from_letters (&letter, 1, self->stored);
      else
        brv_append (self->stored,
                    brv_span_slice (stored, self->stored->len,
                                    stored.size - reader.rest.size - self->stored->len));
    }
  add_bound (self, is_tied);
}

guint
brv_spelt_text_count_letters (const BrvSpeltText *self)
{
  return self->bounds->len - 1;
}

static int
compare_offset (gconstpointer offset, gconstpointer bound)
{
  return (*(const gsize *) offset > ((const Bound *) bound)->text)
         - (*(const gsize *) offset < ((const Bound *) bound)->text);
}

int
brv_spelt_text_find_letter (const BrvSpeltText *self, gsize offset)
{
  const char *found =
      bsearch (&offset, self->bounds->data, self->bounds->len, sizeof (Bound), compare_offset);

  return found != NULL ? (int) ((found - self->bounds->data) / sizeof (Bound)) : -1;
}

BrvSpan
brv_spelt_text_get_reading (const BrvSpeltText *self, guint index)
{
  return brv_span (self->text->str + get_bound (self, index).text,
                   get_bound (self, index + 1).text - get_bound (self, index).text);
}

BrvSpan
brv_spelt_text_get_piece (const BrvSpeltText *self, guint start, guint end)
{
  return brv_span (self->stored->str + get_bound (self, start).stored,
                   get_bound (self, end).stored - get_bound (self, start).stored);
}

void
brv_spelt_text_mend (BrvSpan pieces, GString *out)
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
