/* What the palette inserts. */

#pragma once

#include "document/brv-document.h"

/* Inserts a cell of a code table as that very character. A diacritic goes on the letter before
 * the cursor or on each one selected; with none there, or if @waits, it waits for the next. A
 * ligature half ties two letters. */
void brv_document_insert_char (BrvDocument *self, BrvChar coded, gboolean waits);

/* Puts non-sort marks round the selection, or takes off those that are round it. With no
 * selection it inserts whichever of the two is due. */
void brv_document_toggle_non_sort (BrvDocument *self);
