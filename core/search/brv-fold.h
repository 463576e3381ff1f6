/* Folds text into the words that it is searched by: no case, no marks, no special letters.
 * Changing what comes out means raising BRV_TERMS_VERSION. */

#pragma once

#include "base/brv-bytes.h"

typedef enum
{
  BRV_FOLD_PLAIN,   /* "muller", "o brien" */
  BRV_FOLD_VARIANT, /* "mueller", "obrien" */
} BrvFold;

/* Appends the words of stored text, each followed by one space, to @words, which must be empty or
 * end with a space. Returns whether the other fold may give other words. */
gboolean brv_fold_stored (BrvSpan stored, BrvFold fold, GString *words);

/* The same of valid UTF-8. */
gboolean brv_fold_text (BrvSpan text, BrvFold fold, GString *words);
