/* Reads a file's records and makes their index entries on a thread of its own, a little ahead of
 * the one that writes them. */

#pragma once

#include "catalog/index/brv-index.h"
#include "format/brv-reader.h"

typedef struct
{
  gint64 number;
  BrvRecord *record; /* These two are NULL for bytes that could not be read. */
  BrvIndexEntry *entry;
  GString *original;   /* NULL unless something was lost. */
  GPtrArray *problems; /* Those that were noted while it was read, or NULL. */
} BrvArrival;

typedef struct _BrvIntake BrvIntake;

/* Borrows all three, and has sole use of @reader and @noted until it is finished. @noted is where
 * the reader's report puts the BrvProblem that are to go with the record in hand. */
BrvIntake *brv_intake_start (BrvReader *reader, const BrvIndex *index, GPtrArray *noted);

/* Lends the next one; NULL at the end. */
const BrvArrival *brv_intake_next (BrvIntake *self);

/* Stops and frees it. Fails if reading did. */
gboolean brv_intake_finish (BrvIntake *self, GError **error);
