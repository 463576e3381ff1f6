/* Writes letters as ISO 2022 bytes, with the escapes and shifts that they need. It borrows its
 * output. */

#pragma once

#include "charset/brv-iso2022.h"

typedef struct
{
  BrvDialect dialect;
  BrvDesignations initial;
  BrvDesignations designations;
  guint8 invoked; /* Which of G0 to G3 is in the half that it switches. */
  gboolean is_in_run;
  GString *out;
} BrvIso2022Writer;

/* The escape sequence, less its ESC, that puts a set into MARC-8's G0. */
void brv_iso2022_append_marc8_designation (BrvSet set, GString *out);

void brv_iso2022_writer_init (BrvIso2022Writer *self, BrvDialect dialect,
                              BrvDesignations designations, GString *out);
void brv_iso2022_writer_put_ascii (BrvIso2022Writer *self, BrvSpan ascii);
void brv_iso2022_writer_put_letters (BrvIso2022Writer *self, const BrvLetter *letters,
                                     guint length);

/* Returns to the initial designations and shifts, as every value must. */
void brv_iso2022_writer_finish (BrvIso2022Writer *self);
