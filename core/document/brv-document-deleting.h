/* The keys that delete. */

#pragma once

#include "document/brv-document.h"

/* Takes the last mark off the letter before the cursor, or else the letter. */
void brv_document_backspace (BrvDocument *self);
void brv_document_delete (BrvDocument *self);
