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
} BrvDecodedText;

BrvDecodedText *brv_decoded_text_new (void);
void brv_decoded_text_free (BrvDecodedText *self);
void brv_decoded_text_read (BrvDecodedText *self, BrvSpan stored);

guint brv_decoded_text_count_letters (const BrvDecodedText *self);

/* The letter that starts at a byte of the text, or their count for its end; -1 within a letter. */
int brv_decoded_text_find_letter (const BrvDecodedText *self, gsize offset);

/* One letter in UTF-8. This and a piece are lent until the next value is read. */
BrvSpan brv_decoded_text_get_reading (const BrvDecodedText *self, guint index);

/* The stored bytes of the letters from @start to before @end. Such pieces can be strung together,
 * and brv_decoded_text_join_pieces() then appends them as one value. */
BrvSpan brv_decoded_text_get_piece (const BrvDecodedText *self, guint start, guint end);
void brv_decoded_text_join_pieces (BrvSpan pieces, GString *out);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvDecodedText, brv_decoded_text_free)
