#pragma once

#include "editor/brv-editor.h"

/* Returns FALSE, leaving the clipboard alone, if nothing is selected. */
gboolean brv_editor_copy (BrvEditor *editor, GdkClipboard *clipboard);
void brv_editor_paste (BrvEditor *editor, GdkClipboard *clipboard);
