/* Takes whole records into the stored form and out of it, value by value. */

#pragma once

#include "charset/brv-decoder.h"
#include "charset/brv-encoder.h"
#include "record/brv-record.h"

/* Fills @stored from a record in the decoder's encoding. Returns whether its fields had to be
 * mended on the way. */
gboolean brv_record_decode (const BrvRecord *raw, BrvDecoder *decoder, BrvRecord *stored);

/* Fills @encoded from a stored record, with a declaration that is true. */
void brv_record_encode (const BrvRecord *stored, BrvEncoder *encoder, BrvRecord *encoded);
