/* Answers a condition of one record. This must agree with brv-condition-expression.h. */

#pragma once

#include "search/brv-condition.h"

/* @terms must have been read from @record. */
gboolean brv_condition_matches (const BrvCondition *self, const BrvRecord *record,
                                const BrvTerms *terms);
