/* A record as a catalogue card. */

#pragma once

#include "record/brv-record.h"
#include "widgets/brv-paragraph.h"

/* A record's ISBD card as Pango markup, a paragraph to a line. */
char *brv_card_dup_markup (const BrvRecord *record);

void brv_card_show (BrvParagraph *card, const BrvRecord *record);
