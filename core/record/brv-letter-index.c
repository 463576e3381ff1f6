#include "record/brv-letter-index.h"

#include "charset/brv-iso2022-reader.h"
#include "charset/brv-stored.h"

BrvLetterIndex *
brv_letter_index_new (void)
{
  BrvLetterIndex *self = g_new0 (BrvLetterIndex, 1);

  self->letters = brv_letters_new ();
  self->offsets = g_array_new (FALSE, TRUE, sizeof (gsize));
  return self;
}

void
brv_letter_index_free (BrvLetterIndex *self)
{
  g_array_unref (self->letters);
  g_array_unref (self->offsets);
  g_free (self);
}

void
brv_letter_index_read (BrvLetterIndex *self, BrvSpan stored)
{
  BrvIso2022Reader reader;

  /* No letter is shorter than a byte. */
  g_array_set_size (self->letters, MAX (self->letters->len, stored.size + 1));
  g_array_set_size (self->offsets, self->letters->len);
  self->length = 0;
  brv_stored_reader_init (&reader, stored);
  while (brv_iso2022_reader_take_letter (&reader, brv_letters_at (self->letters, self->length)))
    g_array_index (self->offsets, gsize, ++self->length) = stored.size - reader.rest.size;
}
