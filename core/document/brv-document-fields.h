/* Edits and moves that concern whole fields. */

#pragma once

#include "document/brv-document.h"

void brv_document_start_field (BrvDocument *self);

/* These act on the lines that the selection touches. */
void brv_document_delete_fields (BrvDocument *self);
void brv_document_move_fields (BrvDocument *self, gboolean is_up);

/* Goes to the next or previous tag, indicators or value. Returns FALSE at the record's end. */
gboolean brv_document_go_to_part (BrvDocument *self, gboolean is_forward);

/* The same for the next subfield that is empty, as a template leaves them. */
gboolean brv_document_go_to_prompt (BrvDocument *self, gboolean is_forward);
gboolean brv_document_go_to_first_prompt (BrvDocument *self);
