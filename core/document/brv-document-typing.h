/* Typing into a document. Each of these replaces the selection. */

#pragma once

#include "document/brv-document.h"

/* Line ends and tabs become spaces. Marks at its start go on the letter before the cursor. Returns
 * FALSE, and changes nothing, if some of it has no place there: in the leader's computed positions,
 * say, or in place of the whole record. */
gboolean brv_document_type (BrvDocument *self, const char *text);
void brv_document_type_delimiter (BrvDocument *self);
