/* Lines up two sequences, so that the items that are most alike face each other. */

#pragma once

#include <glib.h>

#define BRV_ALIGN_SAME 8
#define BRV_ALIGN_NONE (-1)

/* How alike two items are: from 0, for those that may not be paired, to BRV_ALIGN_SAME. */
typedef guint (*BrvLikenessFunc) (guint old_index, guint new_index, gconstpointer user_data);

/* Either may be BRV_ALIGN_NONE. */
typedef struct
{
  int old_index;
  int new_index;
} BrvPair;

/* A new array of BrvPair that holds every item of both, in order. */
GArray *brv_align (guint n_old, guint n_new, BrvLikenessFunc func, gconstpointer user_data);
