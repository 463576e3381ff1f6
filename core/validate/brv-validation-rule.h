/* The rules of validation. */

#pragma once

#include "base/brv-report.h"

typedef enum
{
  BRV_RULE_UNKNOWN_FIELD,
  BRV_RULE_MISSING_FIELD,
  BRV_RULE_REPEATED_FIELD,
  BRV_RULE_MALFORMED_FIELD,
  BRV_RULE_INDICATOR,
  BRV_RULE_UNKNOWN_SUBFIELD,
  BRV_RULE_MISSING_SUBFIELD,
  BRV_RULE_REPEATED_SUBFIELD,
  BRV_RULE_EMPTY,
  BRV_RULE_CODED_LENGTH,
  BRV_RULE_CODED_VALUE,
  BRV_RULE_UNKNOWN_CODE,
  BRV_RULE_ISBN,
  BRV_RULE_ISSN,
  BRV_RULE_TOO_LONG,
  BRV_RULE_UNASSIGNED,
  BRV_RULE_LOST_CHARACTER,
  BRV_RULE_EXCLUDED_CHARACTER,
  BRV_RULE_MARK_WITHOUT_LETTER,
  BRV_RULE_REPEATED_MARK,
  BRV_RULE_LONE_HALF,
  BRV_RULE_UNPAIRED_NON_SORT,
  BRV_RULE_LOOK_ALIKE,
  BRV_RULE_DOUBLE_ENCODED,
  BRV_N_RULES
} BrvValidationRuleId;

typedef struct
{
  const char *name;  /* Stable: scripts and catalogues hold it. */
  const char *title; /* Untranslated. */
  BrvSeverity severity;
} BrvValidationRule;

extern const BrvValidationRule brv_validation_rules[BRV_N_RULES];

/* The BrvValidationRuleId with that name, or -1. */
int brv_validation_rule_find (const char *name);
