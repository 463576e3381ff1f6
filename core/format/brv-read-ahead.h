/* A reader on a thread of its own, so that reading and writing take a core each. Records and
 * problems still arrive in the file's order, on the caller's thread. */

#pragma once

#include "format/brv-reader.h"

/* Work on one record that the caller's thread is spared. It may change @record, and must not depend
 * on the records before. Returns what brv_read_ahead_get_prepared() is to lend. */
typedef gpointer (*BrvPrepareFunc) (BrvRecord *record, gpointer user_data);

typedef struct
{
  gboolean keeps_originals; /* Without it, bytes that could not be read are passed over. */
  gboolean reads_far;       /* For a caller that works in bursts. It costs a few megabytes. */
  BrvPrepareFunc prepare;   /* May be NULL. It is called on another thread, as is the next. */
  GDestroyNotify free_prepared;
  gpointer user_data;
} BrvReadAheadOptions;

typedef struct _BrvReadAhead BrvReadAhead;

/* Both borrow @report, which must not be NULL, until the result is freed. The first gives only the
 * records that could be read, without their originals. */
BrvReadAhead *brv_read_ahead_open (const char *path, const BrvReadOptions *options,
                                   BrvReport *report, GError **error);
BrvReadAhead *brv_read_ahead_open_full (const char *path, const BrvReadOptions *options,
                                        const BrvReadAheadOptions *ahead, BrvReport *report,
                                        GError **error);

/* Stops the reading, if it is not over. */
void brv_read_ahead_free (BrvReadAhead *self);

const BrvFormat *brv_read_ahead_get_format (const BrvReadAhead *self);

/* Like brv_reader_next(). The record's problems have been reported when it returns. */
gboolean brv_read_ahead_next (BrvReadAhead *self, BrvReading *out_reading, GError **error);

/* Lends what was prepared for the record last given, for as long as that record is lent. */
gconstpointer brv_read_ahead_get_prepared (const BrvReadAhead *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvReadAhead, brv_read_ahead_free)
