/* Puts a record's fields in order, and takes out what is not wanted. */

#pragma once

#include "flavour/brv-schema.h"

/* Drops the subfields and fields that were left empty, as a template's prompts may be. These two
 * return whether anything changed. */
gboolean brv_record_drop_empty (BrvRecord *self);

/* By tag; fields with the same tag keep their order. */
gboolean brv_record_sort_fields (BrvRecord *self);

/* A copy to start a new record or a template from: its status is "new", and it lacks the control
 * numbers, standard numbers and dates that belong to the original alone. The caller frees it. */
BrvRecord *brv_record_duplicate (const BrvRecord *self, const BrvSchema *schema);
