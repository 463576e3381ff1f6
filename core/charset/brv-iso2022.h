/* The ISO 2022 engine: bytes to letters and back, for every set. */

#pragma once

#include "base/brv-report.h"
#include "charset/brv-letter.h"

#define BRV_ESC 0x1B
#define BRV_SHIFT_OUT 0x0E
#define BRV_SHIFT_IN 0x0F

/* The sets in G0 to G3 before any escape sequence. */
typedef struct
{
  BrvSet g[4];
} BrvDesignations;

#define BRV_DESIGNATIONS(right) ((BrvDesignations){ { BRV_SET_ISO646, (right) } })

typedef enum
{
  BRV_DIALECT_DESIGNATE, /* Writes by designating into G1, as the stored form does. */
  BRV_DIALECT_SHIFT,     /* Writes by invoking G2 and G3 where they hold the set. */
  BRV_DIALECT_7BIT,      /* The same, all in the left half. */
  BRV_DIALECT_MARC8,     /* Other sets, all through G0, and &#x references. */
} BrvDialect;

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

void brv_iso2022_writer_init (BrvIso2022Writer *self, BrvDialect dialect,
                              BrvDesignations designations, GString *out);
void brv_iso2022_writer_put_ascii (BrvIso2022Writer *self, BrvSpan ascii);
void brv_iso2022_writer_put_letters (BrvIso2022Writer *self, const BrvLetter *letters,
                                     guint length);

/* Returns to the initial designations and shifts, as every value must. */
void brv_iso2022_writer_finish (BrvIso2022Writer *self);
