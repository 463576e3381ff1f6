/* Puts a condition to the index. This must agree with brv-condition-match.h. */

#pragma once

#include "search/brv-condition.h"

#define BRV_EXPRESSION_EVERY_RECORD "\"" BRV_KEY_RECORD "\""

/* Appends an FTS5 expression that finds every record that meets it. */
void brv_condition_append_expression (const BrvCondition *self, GString *out);

/* Whether that expression finds no others. */
gboolean brv_condition_has_exact_expression (const BrvCondition *self);
