/* The letters of stored text, with where each one's bytes lie. It is reused from text to text. */

#pragma once

#include "charset/brv-letter.h"

typedef struct
{
  guint length;

  /*< private >*/
  GArray *letters;
  GArray *offsets;
} BrvLetterIndex;

BrvLetterIndex *brv_letter_index_new (void);
void brv_letter_index_free (BrvLetterIndex *self);

void brv_letter_index_read (BrvLetterIndex *self, BrvSpan stored);

static inline const BrvLetter *
brv_letter_index_get (const BrvLetterIndex *self, guint index)
{
  return brv_letters_at (self->letters, index);
}

/* Where a letter starts, with any escape sequence before it. At the length, where the last ends. */
static inline gsize
brv_letter_index_get_offset (const BrvLetterIndex *self, guint index)
{
  return g_array_index (self->offsets, gsize, index);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvLetterIndex, brv_letter_index_free)
