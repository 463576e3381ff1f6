/* Puts what a rule's author typed into records. */

#pragma once

#include "record/brv-locator.h"

/* "#", "_" and a backslash are blanks. */
char brv_typed_read_indicator (char typed);

/* Control fields have no subfields, and MAB2's fields seldom do. */
gboolean brv_typed_needs_subfields (const BrvRecord *record, const char *tag);

/* Like brv_record_begin_field(), with blank indicators. */
void brv_typed_begin_field (BrvRecord *record, const char *tag);

/* Appends a field such as "#0$aMaps", in which "$$" is a dollar. Where subfields are needed, text
 * that does not start like that is taken as $a. */
void brv_typed_add_field (BrvRecord *record, const char *tag, const char *text);

/* Appends the positions of a stored value that @place names or, given @text, the whole value with
 * that in them. */
void brv_typed_append_positions (const BrvLocator *place, BrvSpan value, const char *text,
                                 GString *out);
