/* The things that libraries spell in more than one way in Unicode. */

#pragma once

#include "base/brv-bytes.h"

/* Catalogues keep these values: never renumber them. */
typedef enum
{
  BRV_VARIANT_NONE = 0,
  BRV_VARIANT_NFD = 1 << 0,
  BRV_VARIANT_HALVES = 1 << 1,          /* Ties as U+FE20-FE23. */
  BRV_VARIANT_NON_SORT_88 = 1 << 2,     /* U+0088 and U+0089. */
  BRV_VARIANT_TREMA_CGJ = 1 << 3,       /* U+034F U+0308 for 4/8, leaving plain U+0308 to 4/9. */
  BRV_VARIANT_NON_SORT_DROP = 1 << 4,   /* Only ever asked for, never detected. */
  BRV_VARIANT_WAS_UNICODE = 1 << 5,     /* On a record: it arrived in Unicode. */
  BRV_VARIANT_OTHERS_COMPOSED = 1 << 6, /* NFD for Latin and Greek alone, as MARC 21 has it. */
} BrvVariants;

BrvVariants brv_variants_detect (BrvSpan text);

/* Whether @text has anything that a choice among these variants would spell. */
gboolean brv_variants_concern (BrvVariants chosen, BrvSpan text);

/* Respells ties and non-sort marks in the default way, in NFC, from byte @start on. */
void brv_variants_unify (GString *text, gsize start);

/* Respells unified text, from byte @start on. The trema is left to brv_letter_read(), which alone
 * can tell it from an umlaut. */
void brv_variants_apply (GString *text, gsize start, BrvVariants variants);

/* MAB2 in a DOS code page has "¬" for both non-sort marks, and "╬" for the part separator "‡". */
void brv_variants_read_diskette_signs (GString *text);
void brv_variants_write_diskette_signs (GString *text);
