#pragma once

#include "search/brv-query.h"

#define BRV_COLUMN_ANY BRV_N_COLUMNS

/* One thing that a query asks for. */
typedef struct
{
  gboolean is_negated;
  gboolean is_alternative; /* OR joins it to the one before. */
  BrvColumn column;
  /* Any one of these will do. Each is spaced like BrvTerms, but a prefix has no space at its end.
   */
  GPtrArray *phrases;
  /* What the index cannot tell, and only the record can. */
  BrvLocator place; /* Where the phrase must stand or, with no phrases, what must be there. */
  char *text;       /* Characters that must occur just so. */
} BrvCondition;

struct _BrvQuery
{
  GPtrArray *conditions;
};

/* @prefix is what stood before a colon, or NULL. Returns NULL if the two ask for nothing. */
BrvCondition *brv_condition_parse (const char *prefix, const char *value, gboolean is_truncated);
void brv_condition_free (BrvCondition *self);

/* Whether @prefix has a meaning before a colon. */
gboolean brv_condition_has_prefix (const char *prefix);
