/* The list of suggestions that follows the editor's cursor. Typing opens it, as does Ctrl+Space. */

#pragma once

#include "editor/brv-editor.h"
#include "session/brv-library.h"

#define BRV_TYPE_COMPLETER (brv_completer_get_type ())
G_DECLARE_FINAL_TYPE (BrvCompleter, brv_completer, BRV, COMPLETER, GtkPopover)

/* Its parent must be an ancestor of the editor. Borrows @editor. */
void brv_completer_attach (BrvCompleter *self, BrvEditor *editor, BrvLibrary *library);
