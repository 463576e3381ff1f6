/* Takes whole records into the stored form and out of it, value by value. */

#pragma once

#include "charset/brv-decoder.h"
#include "charset/brv-encoder.h"
#include "record/brv-record.h"

/* Fills @stored from a record in the decoder's encoding. From Unicode, it keeps every sound field
 * verbatim too, unless the decoder is to drop them. */
void brv_record_decode (const BrvRecord *raw, BrvDecoder *decoder, BrvRecord *stored);

/* For a record that has just been decoded and is to be kept: drops the verbatim fields that it
 * does not need in order to go out as it came. */
void brv_record_trim_verbatim (BrvRecord *stored);

/* Fills @encoded from a stored record, with a declaration that is true. */
void brv_record_encode (const BrvRecord *stored, BrvEncoder *encoder, BrvRecord *encoded);
