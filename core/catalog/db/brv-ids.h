/* Lists of records, by their numbers in a catalogue: arrays of gint64, which the caller unrefs. */

#pragma once

#include "record/brv-record.h"

/* Is lent each record of a list in turn. Returns FALSE to stop. */
typedef gboolean (*BrvRecordFunc) (gint64 id, const BrvRecord *record, gpointer user_data,
                                   GError **error);

GArray *brv_ids_new (void);

/* FTS5 writes out its buffer whenever the numbers go down, so records are changed in order. */
GArray *brv_ids_dup_sorted (const GArray *ids);

/* Takes two pointers to gint64. */
int brv_ids_compare (gconstpointer a, gconstpointer b);
