#include "validate/brv-validation-rule.h"

#include <glib/gi18n.h>

const BrvValidationRule brv_validation_rules[BRV_N_RULES] = {
  [BRV_RULE_UNKNOWN_FIELD] = {
    .name = "unknown-field",
    .title = N_ ("Unknown field"),
    .severity = BRV_SEVERITY_WARNING,
  },
  [BRV_RULE_MISSING_FIELD] = {
    .name = "missing-field",
    .title = N_ ("Missing field"),
    .severity = BRV_SEVERITY_ERROR,
  },
  [BRV_RULE_REPEATED_FIELD] = {
    .name = "repeated-field",
    .title = N_ ("Repeated field"),
    .severity = BRV_SEVERITY_ERROR,
  },
  [BRV_RULE_MALFORMED_FIELD] = {
    .name = "malformed-field",
    .title = N_ ("Malformed field"),
    .severity = BRV_SEVERITY_ERROR,
  },
  [BRV_RULE_INDICATOR] = {
    .name = "indicator",
    .title = N_ ("Wrong indicator"),
    .severity = BRV_SEVERITY_WARNING,
  },
  [BRV_RULE_UNKNOWN_SUBFIELD] = {
    .name = "unknown-subfield",
    .title = N_ ("Unknown subfield"),
    .severity = BRV_SEVERITY_WARNING,
  },
  [BRV_RULE_MISSING_SUBFIELD] = {
    .name = "missing-subfield",
    .title = N_ ("Missing subfield"),
    .severity = BRV_SEVERITY_ERROR,
  },
  [BRV_RULE_REPEATED_SUBFIELD] = {
    .name = "repeated-subfield",
    .title = N_ ("Repeated subfield"),
    .severity = BRV_SEVERITY_ERROR,
  },
  [BRV_RULE_EMPTY] = {
    .name = "empty",
    .title = N_ ("Empty field or subfield"),
    .severity = BRV_SEVERITY_NOTICE,
  },
  [BRV_RULE_CODED_LENGTH] = {
    .name = "coded-length",
    .title = N_ ("Coded data of the wrong length"),
    .severity = BRV_SEVERITY_ERROR,
  },
  [BRV_RULE_CODED_VALUE] = {
    .name = "coded-value",
    .title = N_ ("Wrong code in coded data"),
    .severity = BRV_SEVERITY_WARNING,
  },
  [BRV_RULE_UNKNOWN_CODE] = {
    .name = "unknown-code",
    .title = N_ ("Unknown language or country"),
    .severity = BRV_SEVERITY_WARNING,
  },
  [BRV_RULE_ISBN] = {
    .name = "isbn",
    .title = N_ ("Wrong ISBN"),
    .severity = BRV_SEVERITY_ERROR,
  },
  [BRV_RULE_ISSN] = {
    .name = "issn",
    .title = N_ ("Wrong ISSN"),
    .severity = BRV_SEVERITY_ERROR,
  },
  [BRV_RULE_TOO_LONG] = {
    .name = "too-long",
    .title = N_ ("Too long for ISO 2709"),
    .severity = BRV_SEVERITY_ERROR,
  },
  [BRV_RULE_UNASSIGNED] = {
    .name = "unassigned-byte",
    .title = N_ ("Unassigned position"),
    .severity = BRV_SEVERITY_ERROR,
  },
  [BRV_RULE_LOST_CHARACTER] = {
    .name = "lost-character",
    .title = N_ ("Lost character"),
    .severity = BRV_SEVERITY_WARNING,
  },
  [BRV_RULE_EXCLUDED_CHARACTER] = {
    .name = "excluded-character",
    .title = N_ ("Character that ISO 5426 rules out"),
    .severity = BRV_SEVERITY_NOTICE,
  },
  [BRV_RULE_MARK_WITHOUT_LETTER] = {
    .name = "mark-without-letter",
    .title = N_ ("Mark without a letter"),
    .severity = BRV_SEVERITY_WARNING,
  },
  [BRV_RULE_REPEATED_MARK] = {
    .name = "repeated-mark",
    .title = N_ ("Repeated mark"),
    .severity = BRV_SEVERITY_WARNING,
  },
  [BRV_RULE_LONE_HALF] = {
    .name = "lone-half",
    .title = N_ ("Half a ligature"),
    .severity = BRV_SEVERITY_WARNING,
  },
  [BRV_RULE_UNPAIRED_NON_SORT] = {
    .name = "unpaired-non-sort",
    .title = N_ ("Unpaired non-sort mark"),
    .severity = BRV_SEVERITY_WARNING,
  },
  [BRV_RULE_LOOK_ALIKE] = {
    .name = "look-alike",
    .title = N_ ("Latin letter in a Greek or Cyrillic word"),
    .severity = BRV_SEVERITY_WARNING,
  },
  [BRV_RULE_DOUBLE_ENCODED] = {
    .name = "double-encoded",
    .title = N_ ("Text encoded twice"),
    .severity = BRV_SEVERITY_WARNING,
  },
};

int
brv_validation_rule_find (const char *name)
{
  for (int i = 0; i < BRV_N_RULES; i++)
    if (g_str_equal (name, brv_validation_rules[i].name))
      return i;
  return -1;
}
