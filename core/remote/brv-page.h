/* A stretch of a server's results, read into the stored form. A page owns its records and problems.
 */

#pragma once

#include "format/brv-reader.h"

typedef struct
{
  gint64 position; /* Among the server's results, from 1. */
  BrvRecord *record;
} BrvHit;

typedef struct
{
  gint64 total; /* How many records the server has found. */
  gint64 end;   /* How many of them this page and those before it account for, readable or not. */
  GArray *hits; /* Of BrvHit. */
  GPtrArray *problems; /* Of BrvProblem. */

  /*< private >*/
  BrvReadOptions options;
  const BrvEncoding *usual_encoding;
} BrvPage;

/* @usual_encoding, which may be NULL, settles the records whose own bytes leave a doubt. */
BrvPage *brv_page_new (gint64 start, const BrvReadOptions *options,
                       const BrvEncoding *usual_encoding);
void brv_page_free (BrvPage *self);

/* Each of these accounts for one result: a record as it was sent, or why there is none. */
void brv_page_add_record (BrvPage *self, BrvSpan bytes);
void brv_page_add_gap (BrvPage *self, const char *cause);

/* What the server has to say of a search that nonetheless found records. */
void brv_page_add_notice (BrvPage *self, const char *message);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvPage, brv_page_free)
