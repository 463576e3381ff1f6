/* What the parts of validation share. */

#pragma once

#include "flavour/brv-schema.h"
#include "record/brv-letter-index.h"
#include "validate/brv-finding.h"

/* What people and programs write where they mean a blank. */
#define BRV_BLANK_SIGNS "#_^\\-"

/* For a finding about a field or a record as a whole. */
#define BRV_NOWHERE brv_span (NULL, 0)

/* It borrows all that it points to from brv_validate(). */
typedef struct
{
  const BrvRecord *record;
  const BrvSchema *schema;
  GArray *findings;

  /* The place being checked. The leader is passed off as a field. */
  int index;
  BrvField field;
  char subfield;

  BrvLetterIndex *letters; /* Working space. */
  GString *text;
} BrvChecker;

/* Adds a finding about @part of the field, unless the rule is off, which gives NULL. The result is
 * valid until the next call. */
BrvFinding *brv_checker_add (BrvChecker *self, BrvValidationRuleId rule, BrvSpan part,
                             const char *format, ...) G_GNUC_PRINTF (4, 5);

/* A code as messages quote it, with "#" for blanks. It is lent until the checker is next used. */
const char *brv_checker_show_code (BrvChecker *self, BrvSpan code);

/* The bytes of the letters from @first up to @end, of a value whose letters the checker holds. */
BrvSpan brv_checker_get_letters (const BrvChecker *self, BrvSpan value, guint first, guint end);
