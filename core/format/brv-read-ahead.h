/* A reader on a thread of its own, so that reading and writing take a core each. Records and
 * problems still arrive in the file's order, on the caller's thread. */

#pragma once

#include "format/brv-reader.h"

typedef struct _BrvReadAhead BrvReadAhead;

BrvReadAhead *brv_read_ahead_open (const char *path, const BrvReadOptions *options,
                                   BrvReport *report, GError **error);
void brv_read_ahead_free (BrvReadAhead *self);

const BrvFormat *brv_read_ahead_get_format (const BrvReadAhead *self);

/* Like brv_reader_next(), but gives only the records that could be read, without their originals.
 */
gboolean brv_read_ahead_next (BrvReadAhead *self, BrvReading *out_reading, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvReadAhead, brv_read_ahead_free)
