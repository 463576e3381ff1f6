/* The editor's commands, as actions. */

#pragma once

#include "editor/brv-editor.h"

/* The "editor" actions that change the document. They follow the editor's state by themselves.
 * The caller owns the group, which borrows @editor. */
GSimpleActionGroup *brv_editor_actions_new (BrvEditor *editor);
