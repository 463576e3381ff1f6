/* Makes letters of what is typed, in the spelling of a flavour. */

#pragma once

#include "charset/brv-letter.h"
#include "record/brv-flavour.h"

/* A new array of BrvLetter. Line ends and other controls become spaces. */
GArray *brv_compose_letters (const BrvFlavour *flavour, const char *text);

/* Puts Unicode marks on a letter; it is spelt anew if it has no cell for one of them. */
void brv_compose_add_marks (const BrvFlavour *flavour, BrvLetter *letter, BrvSpan marks);

/* If @before is marks that wait for a letter, puts them on @letter and returns TRUE. */
gboolean brv_compose_take_waiting_marks (const BrvFlavour *flavour, const BrvLetter *before,
                                         BrvLetter *letter);
