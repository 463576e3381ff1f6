/* How far some bytes are UTF-8. */

#pragma once

#include "base/brv-bytes.h"

/* Counting stops once the outcome is beyond doubt. */
typedef struct
{
  gsize n_characters; /* Valid ones beyond ASCII. */
  gsize n_stray;      /* Bytes beyond ASCII that belong to none. */
  gsize n_faults;     /* How many bytes at the least were lost, added or changed, if it is UTF-8. */
  guint8 first_stray;
} BrvUtf8Census;

BrvUtf8Census brv_utf8_census_take (BrvSpan bytes);
