/* Letter case, and finding and replacing. */

#pragma once

#include "document/brv-document.h"

typedef enum
{
  BRV_CASE_UPPER,
  BRV_CASE_LOWER,
  BRV_CASE_TITLE,
  BRV_CASE_SENTENCE
} BrvCase;

/* Of the selection, or else of the value at the cursor. */
void brv_document_change_case (BrvDocument *self, BrvCase wanted);

/* Selects the next match, going round at the end. Letter case is ignored; marks are not. */
gboolean brv_document_find (BrvDocument *self, const char *text, gboolean is_forward);

/* Replaces the selection if it is a match, and finds the next. */
void brv_document_replace_match (BrvDocument *self, const char *text, const char *replacement);
guint brv_document_replace_all (BrvDocument *self, const char *text, const char *replacement);
