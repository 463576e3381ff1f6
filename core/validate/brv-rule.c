#include "validate/brv-rule.h"

#include <glib/gi18n.h>

const BrvRule brv_rules[BRV_N_RULES] = {
  [BRV_RULE_UNKNOWN_FIELD] = { "unknown-field", N_ ("Unknown field"), BRV_SEVERITY_WARNING },
  [BRV_RULE_MISSING_FIELD] = { "missing-field", N_ ("Missing field"), BRV_SEVERITY_ERROR },
  [BRV_RULE_REPEATED_FIELD] = { "repeated-field", N_ ("Repeated field"), BRV_SEVERITY_ERROR },
  [BRV_RULE_MALFORMED_FIELD] = { "malformed-field", N_ ("Malformed field"), BRV_SEVERITY_ERROR },
  [BRV_RULE_INDICATOR] = { "indicator", N_ ("Wrong indicator"), BRV_SEVERITY_WARNING },
  [BRV_RULE_UNKNOWN_SUBFIELD] = { "unknown-subfield", N_ ("Unknown subfield"),
                                  BRV_SEVERITY_WARNING },
  [BRV_RULE_MISSING_SUBFIELD] = { "missing-subfield", N_ ("Missing subfield"), BRV_SEVERITY_ERROR },
  [BRV_RULE_REPEATED_SUBFIELD] = { "repeated-subfield", N_ ("Repeated subfield"),
                                   BRV_SEVERITY_ERROR },
  [BRV_RULE_EMPTY] = { "empty", N_ ("Empty field or subfield"), BRV_SEVERITY_NOTICE },
  [BRV_RULE_CODED_LENGTH] = { "coded-length", N_ ("Coded data of the wrong length"),
                              BRV_SEVERITY_ERROR },
  [BRV_RULE_CODED_VALUE] = { "coded-value", N_ ("Wrong code in coded data"), BRV_SEVERITY_WARNING },
  [BRV_RULE_UNKNOWN_CODE] = { "unknown-code", N_ ("Unknown language or country"),
                              BRV_SEVERITY_WARNING },
  [BRV_RULE_ISBN] = { "isbn", N_ ("Wrong ISBN"), BRV_SEVERITY_ERROR },
  [BRV_RULE_ISSN] = { "issn", N_ ("Wrong ISSN"), BRV_SEVERITY_ERROR },
  [BRV_RULE_TOO_LONG] = { "too-long", N_ ("Too long for ISO 2709"), BRV_SEVERITY_ERROR },
  [BRV_RULE_UNASSIGNED] = { "unassigned-byte", N_ ("Unassigned position"), BRV_SEVERITY_ERROR },
  [BRV_RULE_LOST_CHARACTER] = { "lost-character", N_ ("Lost character"), BRV_SEVERITY_WARNING },
  [BRV_RULE_EXCLUDED_CHARACTER] = { "excluded-character", N_ ("Character that ISO 5426 rules out"),
                                    BRV_SEVERITY_NOTICE },
  [BRV_RULE_MARK_WITHOUT_LETTER] = { "mark-without-letter", N_ ("Mark without a letter"),
                                     BRV_SEVERITY_WARNING },
  [BRV_RULE_REPEATED_MARK] = { "repeated-mark", N_ ("Repeated mark"), BRV_SEVERITY_WARNING },
  [BRV_RULE_LONE_HALF] = { "lone-half", N_ ("Half a ligature"), BRV_SEVERITY_WARNING },
  [BRV_RULE_UNPAIRED_NON_SORT] = { "unpaired-non-sort", N_ ("Unpaired non-sort mark"),
                                   BRV_SEVERITY_WARNING },
  [BRV_RULE_LOOK_ALIKE] = { "look-alike", N_ ("Latin letter in a Greek or Cyrillic word"),
                            BRV_SEVERITY_WARNING },
  [BRV_RULE_DOUBLE_ENCODED] = { "double-encoded", N_ ("Text encoded twice"), BRV_SEVERITY_WARNING },
};

int
brv_rule_find (const char *name)
{
  for (int i = 0; i < BRV_N_RULES; i++)
    if (g_str_equal (name, brv_rules[i].name))
      return i;
  return -1;
}
