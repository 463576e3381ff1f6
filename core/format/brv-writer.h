/* Writes stored records in a format and an encoding. */

#pragma once

#include "charset/brv-encoder.h"
#include "format/brv-format.h"
#include "format/brv-output.h"

typedef struct
{
  const BrvFormat *format;
  BrvEncodeOptions text;
  const char *columns; /* For CSV; NULL for the usual ones. */
} BrvWriteOptions;

typedef struct _BrvWriter BrvWriter;

/* Borrows @output, and commits it when it finishes. */
BrvWriter *brv_writer_new (BrvOutput *output, const BrvWriteOptions *options, BrvReport *report,
                           GError **error);
void brv_writer_free (BrvWriter *self);

/* A record that the format cannot hold is reported and skipped. */
gboolean brv_writer_add (BrvWriter *self, const BrvRecord *stored, GError **error);

/* Fails if a character could not be written, or if every record was skipped. */
gboolean brv_writer_finish (BrvWriter *self, GError **error);

gint64 brv_writer_count_records (const BrvWriter *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvWriter, brv_writer_free)
