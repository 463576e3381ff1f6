/* Which fields make up a card, and the punctuation that each part of them takes: what a flavour's
 * isbd.ini says. */

#pragma once

#include "record/brv-flavour.h"

/* The code of text that is in no subfield, as most of MAB2's is. */
#define BRV_ISBD_UNCODED '_'

typedef enum
{
  BRV_ISBD_HEADING,
  BRV_ISBD_BODY, /* From the title to the series; in an authority record, one reference. */
  BRV_ISBD_NOTE,
  BRV_ISBD_IDENTIFIER,
} BrvIsbdPart;

typedef enum
{
  BRV_ISBD_STARTS_NOTHING,
  BRV_ISBD_STARTS_AREA,
  BRV_ISBD_STARTS_PARAGRAPH, /* With each field. */
} BrvIsbdStart;

typedef struct
{
  const char *codes;    /* The subfields that it is for. */
  const char *sign;     /* What parts it from the text before; NULL leaves it off the card. */
  const char *brackets; /* "()" or "[]", which neighbours share; or NULL. */
  const char *label;    /* Such as "ISBN "; or NULL. */
  char after;           /* It applies only after this subfield; or 0. */
} BrvIsbdElement;

typedef struct
{
  BrvKind kind;
  BrvIsbdPart part;
  const char *tags;               /* Patterns, as brv_tag_matches() takes them. */
  const BrvIsbdElement *elements; /* The first that fits applies. They end with NULL codes. */
  BrvIsbdStart starts;
  gboolean is_first_only;
  gboolean is_bracketed;  /* Each field stands in round brackets, as a series does. */
  const char *sign;       /* Before a field within an area; NULL starts another area. */
  const char *indicators; /* The values that its last indicator must have; or NULL. */
  const char *lead;       /* Starts each of its paragraphs; or NULL. */
} BrvIsbdRow;

/* The rows for all kinds of record, which end with NULL tags. They are read on first use, in any
 * thread, and last as long as the program. */
const BrvIsbdRow *brv_isbd_get_rows (const BrvFlavour *flavour);
