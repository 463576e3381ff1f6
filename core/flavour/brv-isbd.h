/* A record as a catalogue card, with ISBD's punctuation. */

#pragma once

#include "flavour/brv-isbd-table.h"
#include "record/brv-record.h"

typedef struct
{
  BrvIsbdPart part;
  char *text; /* Plain UTF-8, not markup; never empty. */
} BrvIsbdParagraph;

/* An array of BrvIsbdParagraph, in the order of their parts. It may be empty. The caller unrefs it.
 */
GArray *brv_isbd_make_card (const BrvRecord *record);
