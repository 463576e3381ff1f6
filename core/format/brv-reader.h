/* Reads a file of records into the stored form, working out its format, and each record's flavour
 * and encoding. */

#pragma once

#include "format/brv-format.h"

/* Whatever is NULL is detected. */
typedef struct
{
  const BrvFormat *format;
  const BrvEncoding *encoding;
  const BrvFlavour *flavour;
  gboolean repairs_double_encoding;
  gboolean drops_verbatim; /* Saves time where the records will never be written in Unicode. */
} BrvReadOptions;

/* What a reader lends until it is next called. */
typedef struct
{
  gint64 number;           /* Counts from 1, unreadable records too. */
  const BrvRecord *record; /* NULL for bytes that could not be read. */
  BrvSpan original;        /* Its bytes in the file, if anything was lost; else empty. */
} BrvReading;

typedef struct
{
  const char *name;
  const char *title;
  gint64 count;
} BrvTally;

typedef struct _BrvReader BrvReader;

/* Takes over @input, even when it fails. */
BrvReader *brv_reader_new (BrvInput *input, const BrvReadOptions *options, BrvReport *report,
                           GError **error);
BrvReader *brv_reader_open (const char *path, const BrvReadOptions *options, BrvReport *report,
                            GError **error);
void brv_reader_free (BrvReader *self);

/* Returns FALSE at the end, with @error set if the file could not be read or held no record. */
gboolean brv_reader_next (BrvReader *self, BrvReading *out_reading, GError **error);

/* Hands over the record that was last lent, where a copy would cost too much. */
BrvRecord *brv_reader_steal_record (BrvReader *self);

const BrvFormat *brv_reader_get_format (const BrvReader *self);
const BrvInput *brv_reader_get_input (const BrvReader *self);

/* These tell of the records read so far. The arrays are of BrvTally, the commonest first. */
gint64 brv_reader_count_records (const BrvReader *self);
GArray *brv_reader_dup_encodings (const BrvReader *self);
GArray *brv_reader_dup_flavours (const BrvReader *self);

/* A sentence on why the encoding was taken to be what it was. Free it. */
char *brv_reader_explain (const BrvReader *self);
gboolean brv_reader_is_doubtful (const BrvReader *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvReader, brv_reader_free)
