/* Makes the fields that rules add to a record. */

#pragma once

#include "record/brv-record.h"

/* Control fields have no subfields, and MAB2's fields seldom do. */
gboolean brv_new_field_needs_subfields (const BrvRecord *record, const char *tag);

/* Like brv_record_begin_field(), with blank indicators. */
void brv_new_field_begin (BrvRecord *record, const char *tag);

/* Appends a field such as "#0$aMaps", in which "$$" is a dollar. Where subfields are needed, text
 * that does not start like that is taken as $a. */
void brv_new_field_add_from_text (BrvRecord *record, const char *tag, const char *text);
