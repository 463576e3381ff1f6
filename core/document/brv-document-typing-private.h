/* The steps of typing that other edits share. They must be made within a step of undo. */

#pragma once

#include "document/brv-document.h"

/* Inserts as typing does: into slots, after a waiting mark, and so on. Returns FALSE at a letter
 * that its slot cannot hold. */
gboolean brv_document_put_letters (BrvDocument *self, const BrvLetter *letters, guint length);

/* The same in place of the selection. Unless all of them find a place, nothing changes. */
gboolean brv_document_type_letters (BrvDocument *self, const BrvLetter *letters, guint length);
