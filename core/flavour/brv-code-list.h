/* Languages and countries, with their names from the iso-codes package. Use them through
 * brv-values.h. */

#pragma once

#include "flavour/brv-choice.h"

typedef struct
{
  GArray *choices;        /* By name. Empty if iso-codes is missing. */
  GHashTable *by_code;    /* Both lead to a BrvChoice. */
  GHashTable *by_synonym; /* ISO 639-2 has "fra" beside the libraries' "fre". */
  GStringChunk *strings;
} BrvCodeList;

/* Loads the list on first use, in any thread. NULL for contents that have none. */
const BrvCodeList *brv_code_list_get (BrvContent content);

/* Starts loading them all in a thread, so that the first record to be opened does not wait. */
void brv_code_lists_preload (void);

/* Looks in one of a list's two tables. NULL where it has no such code. */
const BrvChoice *brv_code_list_find (GHashTable *table, BrvSpan code);
