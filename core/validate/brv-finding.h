/* One thing that validation has found wrong with a record. */

#pragma once

#include "base/brv-bytes.h"
#include "validate/brv-validation-rule.h"

/* What a finding has in place of a field's index. */
#define BRV_FINDING_IN_RECORD (-2)
#define BRV_FINDING_IN_LEADER (-1)

typedef struct
{
  BrvValidationRuleId rule;
  char *message; /* The cause alone, translated. */
  char tag[4];   /* Empty where no one field is meant. */
  char subfield; /* Or 0. */
  int field;
  /* Bytes of the field's contents (which start with its indicators), or of the leader. A finding
   * about a field as a whole has a length of 0. */
  gsize start;
  gsize length;
  GBytes *repair; /* The stored text that certainly belongs there, or NULL; see brv-repair.h. */
  guint repeat;   /* How many fields with its tag come before the field. */
} BrvFinding;

/* Frees the message and the repair, which a finding owns. */
void brv_finding_clear (BrvFinding *self);

/* Copies @replacement. Takes NULL for the finding, as brv_checker_add() may give. */
void brv_finding_offer_repair (BrvFinding *self, BrvSpan replacement);

/* The finding as a problem, which borrows its message. The caller fills in file and record. */
BrvProblem brv_finding_get_problem (const BrvFinding *self);
