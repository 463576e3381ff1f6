/* What the status line says of the editor's cursor. */

#pragma once

#include "editor/brv-editor.h"

/* Names the part of the record that the cursor is in: "200 $a Title proper". */
char *brv_cursor_status_dup_place (BrvEditor *editor);

/* The letter that the cursor is on, or NULL. Valid until the next edit. */
const BrvLetter *brv_cursor_status_get_letter (BrvDocument *document);
