/* Reads ISO 2022 bytes as letters, following escapes and shifts. It borrows its value and report.
 */

#pragma once

#include "charset/brv-iso2022.h"

typedef struct
{
  BrvDialect dialect;
  BrvDesignations designations;
  guint8 left; /* Which of G0 to G3 is invoked into each half. */
  guint8 right;
  guint8 single_shift; /* 2 or 3 for the next character only; else 0. */
  gboolean is_in_run;
  gboolean keeps_unassigned;
  BrvReport *report;
  const guint8 *start;
  BrvSpan rest;
  guint n_shifts;   /* How many escapes and shifts it has followed. */
  guint n_replaced; /* How many characters it could not read. */
} BrvIso2022Reader;

void brv_iso2022_reader_init (BrvIso2022Reader *self, BrvDialect dialect,
                              BrvDesignations designations, BrvReport *report);

/* Gives the reader its next value. Designations and shifts stay as the last one left them. */
void brv_iso2022_reader_feed (BrvIso2022Reader *self, BrvSpan value);

/* Takes the ASCII that comes next, if any: letters that need no further thought. */
BrvSpan brv_iso2022_reader_take_ascii (BrvIso2022Reader *self);

/* Takes that and the letters without marks of any set, and appends them in Unicode. */
void brv_iso2022_reader_read_bare (BrvIso2022Reader *self, GString *out);

/* Returns FALSE at the end of the value. */
gboolean brv_iso2022_reader_take_letter (BrvIso2022Reader *self, BrvLetter *out_letter);

/* Replaces the contents of @letters with those that come before the next plain ASCII. Letters
 * that a ligature ties are never parted. */
void brv_iso2022_reader_take_stretch (BrvIso2022Reader *self, GArray *letters);
