/* What the parts of validation share. */

#pragma once

#include "record/brv-letter-index.h"
#include "validate/brv-validate.h"

/* What people and programs write where they mean a blank. */
#define BRV_BLANK_SIGNS "#_^\\-"

/* For a finding about a field or a record as a whole. */
#define BRV_NOWHERE brv_span (NULL, 0)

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
BrvFinding *brv_checker_add (BrvChecker *self, BrvRuleId rule, BrvSpan part, const char *format,
                             ...) G_GNUC_PRINTF (4, 5);

/* Takes NULL, as brv_checker_add() may give. */
void brv_finding_offer_repair (BrvFinding *self, BrvSpan replacement);

/* A code as messages quote it, with "#" for blanks. It is lent until the checker is next used. */
const char *brv_checker_show_code (BrvChecker *self, BrvSpan code);

void brv_check_coded_data (BrvChecker *checker, const BrvLayout *layout, BrvSpan value);

/* For a subfield that holds a language or a country. */
void brv_check_code (BrvChecker *checker, const BrvValues *values, BrvSpan value);

void brv_check_isbn (BrvChecker *checker, BrvSpan value);
void brv_check_issn (BrvChecker *checker, BrvSpan value);

/* Checks the letters and marks of any value, and returns its size in UTF-8. */
gsize brv_check_letters (BrvChecker *checker, BrvSpan value);

/* For a value whose letters the checker holds. */
void brv_check_look_alikes (BrvChecker *checker, BrvSpan value);

/* For prose that is meant for ISO 5426. */
void brv_check_excluded_characters (BrvChecker *checker, BrvSpan value);

/* The bytes of the letters from @first up to @end, of a value whose letters the checker holds. */
BrvSpan brv_checker_get_letters (const BrvChecker *self, BrvSpan value, guint first, guint end);
