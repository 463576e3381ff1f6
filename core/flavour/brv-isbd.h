/* A record as a catalogue card, with ISBD's punctuation. */

#pragma once

#include "record/brv-record.h"

typedef enum
{
  BRV_ISBD_HEADING,
  BRV_ISBD_BODY, /* From the title to the series; in an authority record, one reference. */
  BRV_ISBD_NOTE,
  BRV_ISBD_IDENTIFIER,
} BrvIsbdPart;

typedef struct
{
  BrvIsbdPart part;
  char *text; /* Plain UTF-8, not markup; never empty. */
} BrvIsbdParagraph;

/* An array of BrvIsbdParagraph, in the order of their parts. It may be empty. */
GArray *brv_isbd_make_card (const BrvRecord *record);
