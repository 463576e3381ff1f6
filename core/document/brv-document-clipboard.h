/* Copying from a document, and pasting into it. */

#pragma once

#include "document/brv-document.h"

/* The selection in a form that pastes back exactly, and as text for other programs: MARCMaker,
 * where it reaches beyond one field's values. Returns FALSE if nothing is selected. */
gboolean brv_document_copy (BrvDocument *self, GBytes **out_exact, char **out_text);

/* These return FALSE, and change nothing, where text that is not fields would take the place of
 * fields or run over a tag. */
gboolean brv_document_paste_exact (BrvDocument *self, GBytes *exact);
gboolean brv_document_paste_text (BrvDocument *self, const char *text);
