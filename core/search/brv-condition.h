/* One thing that a query asks for. */

#pragma once

#include "search/brv-terms.h"

#define BRV_COLUMN_ANY BRV_N_COLUMNS

/* It owns its phrases and its text. */
typedef struct
{
  gboolean is_negated;
  gboolean is_alternative; /* OR joins it to the one before. */
  BrvColumn column;

  /* Any one will do. Each is spaced like BrvTerms, but a prefix has no space at its end. */
  GPtrArray *phrases;

  /* What the index cannot tell, and only the record can. */
  BrvLocator place; /* Where the phrase must stand or, with no phrases, what must be there. */
  char *text;       /* Characters that must occur just so. */
} BrvCondition;

/* @prefix is what stood before a colon, or NULL. Returns a new condition, or NULL if the two ask
 * for nothing. */
BrvCondition *brv_condition_parse (const char *prefix, const char *value, gboolean is_truncated);
void brv_condition_free (BrvCondition *self);

/* Whether @prefix has a meaning before a colon. */
gboolean brv_condition_has_prefix (const char *prefix);

static inline gboolean
brv_condition_has_place (const BrvCondition *self)
{
  return self->place.tag[0] != 0;
}
