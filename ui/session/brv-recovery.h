/* A file of the edits that are not saved yet, so that a crash cannot lose them. Each window has
 * its own, which it holds locked: one that is not locked was left by a crash. */

#pragma once

#include "record/brv-record.h"

typedef struct
{
  gint64 id;
  gint64 revision; /* That the edit started from; with no id, the number issued for its 001. */
  BrvRecord *record;
} BrvRecovered;

typedef struct _BrvRecovery BrvRecovery;

BrvRecovery *brv_recovery_new (const char *catalog_path);

/* Waits for the last write. The file stays if there were edits in that. */
void brv_recovery_free (BrvRecovery *self);

/* Replaces the file, on another thread. @edits is an array of BrvRecovered. They are read before
 * it returns. */
void brv_recovery_write (BrvRecovery *self, const GArray *edits);

/* The edits that crashes have left for this catalogue, with records of their own. The caller
 * frees the array. */
GArray *brv_recovery_claim (BrvRecovery *self);

/* Removes the files that were claimed, after any write before it. */
void brv_recovery_drop_claimed (BrvRecovery *self);
