/* What the fuzz entry points share. Each fuzz-NAME.c is linked with libFuzzer by build-aux/fuzz,
 * and with replay.c in the ordinary tests. */

#pragma once

#include <stdint.h>

#include "charset/brv-encoding.h"
#include "format/brv-format.h"

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

/* Reads bytes as one value, and asserts that what is stored survives every way out and back. */
void brv_fuzz_text (const BrvEncoding *encoding, BrvSpan bytes);

/* Reads bytes as a file, in any format for NULL, and asserts that each record comes back the same
 * from its format, unless a problem was reported. */
void brv_fuzz_file (const BrvFormat *format, BrvSpan bytes);

/* Asserts the same of one stored record. */
void brv_fuzz_record (const BrvFormat *format, const BrvRecord *record);

/* A small stored record in MARC 21, with text in several sets. */
BrvRecord *brv_fuzz_make_record (void);
