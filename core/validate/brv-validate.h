/* Checks a stored record against the rules of brv-validation-rule.h, in time linear in its size. */

#pragma once

#include "flavour/brv-schema.h"
#include "validate/brv-finding.h"

/* A new array of BrvFinding, which owns them, by field and then by start. @schema may be NULL. */
GArray *brv_validate (const BrvRecord *record, const BrvSchema *schema);
