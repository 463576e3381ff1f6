/* The words of a record that are in question, and how odd each encoding makes them. */

#pragma once

#include "charset/brv-decoder.h"

typedef struct
{
  GString *bytes; /* A value's worth to a line. */
  gsize weight;   /* How many of them are in question. */

  /*< private >*/
  BrvDecoder *decoder;
  GString *text;
} BrvSample;

typedef struct
{
  const BrvEncoding *encoding;
  gint64 oddness; /* In the units of brv_oddness_measure(). */
  gint64 cost;    /* The oddness, weighed with all other evidence. */
  guint hash;     /* Of the text, to tell real rivals from readings that agree. */
} BrvSampleReading;

/* A reading that is odder than this for each byte in question is as bad as none. */
#define BRV_DOUBTFUL_PER_BYTE 45

BrvSample *brv_sample_new (void);
void brv_sample_free (BrvSample *self);

/* Takes about @size bytes from a whole record, in place of those that it had. */
void brv_sample_take (BrvSample *self, BrvSpan record, gsize size);

BrvSampleReading brv_sample_read (BrvSample *self, const BrvEncoding *encoding,
                                  BrvDesignations designations);

/* The least oddness that is left if any one byte is taken to be bad. */
gint64 brv_sample_read_leniently (BrvSample *self, const BrvEncoding *encoding,
                                  BrvDesignations designations);
