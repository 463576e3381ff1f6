/* What an indicator, a subfield or an element of coded data may hold. */

#pragma once

#include "flavour/brv-choice.h"

typedef struct
{
  BrvContent content;

  /*< private >*/
  GArray *choices;
} BrvValues;

/* An array of BrvChoice in the order in which to offer them, or NULL where there is no list. */
const GArray *brv_values_get_choices (const BrvValues *self);

/* The choice with that code, or NULL. */
const BrvChoice *brv_values_find (const BrvValues *self, BrvSpan code);

/* The choice that a wrong code can only mean, such as "fre" for "FRE" or "fra"; else NULL. */
const BrvChoice *brv_values_find_meant (const BrvValues *self, BrvSpan code);
