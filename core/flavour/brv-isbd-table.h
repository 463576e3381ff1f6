/* Which fields make up a card, and the punctuation that each part of them takes. */

#pragma once

#include "flavour/brv-isbd.h"

typedef struct
{
  const char *codes;    /* The subfields that it is for. */
  const char *sign;     /* What parts it from the text before. */
  const char *brackets; /* "()" or "[]", which neighbours share; or NULL. */
  const char *label;    /* Such as "ISBN "; or NULL. */
  char after;           /* It applies only after this subfield; or 0. */
} BrvIsbdElement;

typedef enum
{
  BRV_ISBD_NEW_AREA = 1 << 0,
  BRV_ISBD_NEW_PARAGRAPH = 1 << 1, /* For each field. */
  BRV_ISBD_FIRST_ONLY = 1 << 2,
  BRV_ISBD_BRACKETED = 1 << 3, /* Each field stands in round brackets, as a series does. */
} BrvIsbdFlags;

typedef struct
{
  BrvIsbdPart part;
  const char *tags;               /* Patterns, as brv_tag_matches() takes them. */
  const BrvIsbdElement *elements; /* The first that fits applies. They end with NULL codes. */
  BrvIsbdFlags flags;
  const char *sign;       /* Before a field within an area; NULL starts another area. */
  const char *indicators; /* The values that its last indicator must have; or NULL. */
  const char *lead;       /* Starts each of its paragraphs; or NULL. */
} BrvIsbdRow;

/* The code of text that is in no subfield, as most of MAB2's is. */
#define BRV_ISBD_UNCODED "_"

/* The rows end with NULL tags. */
const BrvIsbdRow *brv_isbd_get_rows (const BrvFlavour *flavour, BrvKind kind);
