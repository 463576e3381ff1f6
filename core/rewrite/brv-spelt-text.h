/* A stored value read as Unicode, remembering the bytes that spelt each letter, so that text can be
 * rearranged without respelling it. Letters that a ligature ties count as one. */

#pragma once

#include "base/brv-bytes.h"

typedef struct
{
  GString *text; /* UTF-8 */

  /*< private >*/
  GString *stored;
  GArray *bounds;
} BrvSpeltText;

BrvSpeltText *brv_spelt_text_new (void);
void brv_spelt_text_free (BrvSpeltText *self);
void brv_spelt_text_read (BrvSpeltText *self, BrvSpan stored);

guint brv_spelt_text_count_letters (const BrvSpeltText *self);

/* The letter that starts at a byte of the text, or their count for its end; -1 within a letter. */
int brv_spelt_text_find_letter (const BrvSpeltText *self, gsize offset);

BrvSpan brv_spelt_text_get_reading (const BrvSpeltText *self, guint index);

/* The stored bytes of the letters from @start to before @end. Such pieces can be strung together,
 * and brv_spelt_text_mend() then appends them as one value. */
BrvSpan brv_spelt_text_get_piece (const BrvSpeltText *self, guint start, guint end);
void brv_spelt_text_mend (BrvSpan pieces, GString *out);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvSpeltText, brv_spelt_text_free)
