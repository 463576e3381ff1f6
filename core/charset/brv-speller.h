/* Spells Unicode text with the characters of some sets. */

#pragma once

#include "charset/brv-letter.h"

/* Where a plain U+0308 is the umlaut 4/9 rather than the trema 4/8. */
typedef enum
{
  BRV_UMLAUT_NEVER,
  BRV_UMLAUT_ON_AOU, /* MAB2 */
  BRV_UMLAUT_ALWAYS, /* Text that marks its tremas with U+034F. */
} BrvUmlaut;

typedef struct
{
  const BrvSet *sets; /* In order of preference, ending with BRV_SET_NONE. */
  BrvUmlaut umlaut;
  gboolean is_compatible; /* Marks innermost first, and no spellings from the legend. */
  gboolean is_lenient;    /* Near characters will do, and so will what reads back otherwise. */
} BrvSpelling;

/* The sets of the stored form. */
extern const BrvSet brv_stored_sets[];

gboolean brv_sets_contain (const BrvSet *sets, BrvSet wanted);

/* Takes the first letter off unified text, with any that ties join to it. */
BrvSpan brv_speller_take_group (BrvSpan *text);

/* Appends a group's letters to @letters, or returns FALSE and appends nothing. */
gboolean brv_speller_spell_group (const BrvSpelling *spelling, BrvSpan group, GArray *letters);

/* Appends the letters of unified text. What cannot be spelt is appended as Unicode. */
void brv_speller_spell (const BrvSpelling *spelling, BrvSpan text, GArray *letters);

/* The diacritic that spells a Unicode mark on @base, or 0. */
BrvChar brv_speller_find_diacritic (const BrvSpelling *spelling, BrvChar base, gunichar mark);
