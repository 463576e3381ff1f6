/* Finds records that are likely to describe the same thing. */

#pragma once

#include "catalog/brv-catalog.h"

typedef enum
{
  BRV_SAME_IDENTIFIER = 1 << 0, /* Within a flavour and kind of record. */
  BRV_SAME_ISBN = 1 << 1,
  BRV_SAME_TITLE = 1 << 2, /* Folded, with the author and the year. */
} BrvLikeness;

typedef struct
{
  GArray *ids;         /* Two or more, as gint64, in the order in which they were added. */
  BrvLikeness reasons; /* All of the records share each of these. */
} BrvDuplicates;

/* A new array that owns its BrvDuplicates: those among the records in @ids, or all for NULL, by
 * their first record. A record can be in several groups, for different reasons. */
GPtrArray *brv_duplicates_find (BrvCatalog *catalog, const GArray *ids, BrvReport *report,
                                GError **error);

/* "same ISBN; same title, author and year". The caller frees it. */
char *brv_duplicates_describe (const BrvDuplicates *self);
