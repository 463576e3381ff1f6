/* The stored form, to and from Unicode. docs/contributing/stored-form.md gives its rules. */

#pragma once

#include "charset/brv-iso2022-reader.h"
#include "charset/brv-iso2022-writer.h"
#include "charset/brv-iso2022.h"
#include "charset/brv-speller.h"

/* Appends the stored form of valid UTF-8 that holds no structural control. */
void brv_stored_from_unicode (BrvSpan text, BrvUmlaut umlaut, GString *out);

/* Appends stored text as UTF-8 in NFC. */
void brv_stored_to_unicode (BrvSpan stored, BrvReadFlags flags, GString *out, BrvReport *report);

/* The text as it is listed: without non-sort marks or other controls. */
char *brv_stored_dup_plain_text (BrvSpan stored);

void brv_stored_reader_init (BrvIso2022Reader *reader, BrvSpan stored);
void brv_stored_writer_init (BrvIso2022Writer *writer, GString *out);

/* Appends the letters of stored text to @letters. */
void brv_stored_to_letters (BrvSpan stored, GArray *letters);

/* Appends a whole value. */
void brv_stored_from_letters (const BrvLetter *letters, guint length, GString *out);

/* Appends what is left to a reader, of any encoding, as UTF-8. */
void brv_stored_read_unicode (BrvIso2022Reader *reader, BrvReadFlags flags, GString *out,
                              BrvReport *report);

/* Reports marks without a letter, and unassigned bytes: as kept, or else as replaced. */
void brv_stored_check_letters (const GArray *letters, gboolean are_kept, BrvReport *report);
