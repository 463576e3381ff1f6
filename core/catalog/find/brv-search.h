/* Finding records, and listing them in order. docs/search-and-change.md gives the queries. */

#pragma once

#include "catalog/brv-catalog.h"

typedef enum
{
  BRV_SORT_ADDED,
  BRV_SORT_TITLE,
  BRV_SORT_AUTHOR,
  BRV_SORT_YEAR,
  BRV_SORT_CHANGED, /* The record that was added or changed last comes first. */
  BRV_N_SORTS
} BrvSort;

/* As the command line and the settings call them, in that order. */
#define BRV_SORT_NAMES "added|title|author|year|changed"

typedef struct
{
  const char *query; /* Any bytes at all. NULL or empty lists every record. */
  BrvSort sort;
  gboolean is_descending; /* Either way, records with nothing to file by come last. */
  guint limit; /* 0 for all. Up to about 200 come at once, and are the start of the whole list. */
  gboolean is_unfinished; /* The query is being typed, so its last word counts as a prefix. */
} BrvSearch;

/* A new array of the numbers of the records. */
GArray *brv_catalog_search (BrvCatalog *catalog, const BrvSearch *search, GCancellable *cancellable,
                            GError **error);
