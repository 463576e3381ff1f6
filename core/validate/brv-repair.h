/* Makes the repairs that validation is certain of. */

#pragma once

#include "validate/brv-validate.h"

/* Applies the repair of a finding that has one. The record must be as it was validated. */
void brv_record_repair (BrvRecord *record, const BrvFinding *finding);

/* Applies every certain repair of the rules that are on. Returns whether anything changed. */
gboolean brv_record_repair_all (BrvRecord *record, const BrvSchema *schema);
