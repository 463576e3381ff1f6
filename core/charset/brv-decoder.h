/* Turns text in any encoding into the stored form. */

#pragma once

#include "charset/brv-iso2022-reader.h"
#include "charset/brv-shortcuts.h"
#include "charset/brv-speller.h"

/* Set the first group of members freely between calls. */
typedef struct
{
  const BrvEncoding *encoding;
  BrvDesignations designations;
  BrvUmlaut umlaut;
  gboolean repairs_double_encoding;
  gboolean drops_verbatim; /* See brv_record_decode(). */
  gboolean has_diskette_signs;
  gboolean is_stored_already; /* The next record is known to be ISO 5426 with nothing to report. */
  BrvReport *report;

  guint n_replaced; /* Characters that became U+FFFD. */
  guint n_shifts;   /* Escapes and shifts followed. */

  /*< private >*/
  BrvIso2022Reader reader;
  GArray *letters;
  GString *text;
  BrvShortcuts *shortcuts;
} BrvDecoder;

BrvDecoder *brv_decoder_new (BrvReport *report);
void brv_decoder_free (BrvDecoder *self);

/* Also sets the designations that the encoding starts with, and resets. */
void brv_decoder_set_encoding (BrvDecoder *self, const BrvEncoding *encoding);

/* Forgets escapes and shifts, as at the start of a field. */
void brv_decoder_reset (BrvDecoder *self);

/* Whether ASCII bytes now stand for themselves. */
gboolean brv_decoder_is_in_ascii (const BrvDecoder *self);

/* Appends one value in the stored form. */
void brv_decoder_decode (BrvDecoder *self, BrvSpan value, GString *out);

/* Appends a whole field whose indicators are ASCII, or returns FALSE if it must go value by value.
 */
gboolean brv_decoder_try_field (BrvDecoder *self, BrvSpan contents, GString *out);

/* Appends one value as UTF-8, in whatever normal form it comes to. */
void brv_decoder_read_unicode (BrvDecoder *self, BrvSpan value, GString *out);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvDecoder, brv_decoder_free)
