/* Find and replace within the open record. */

#pragma once

#include <adwaita.h>

#include "editor/brv-editor.h"

#define BRV_TYPE_FIND_BAR (brv_find_bar_get_type ())
G_DECLARE_FINAL_TYPE (BrvFindBar, brv_find_bar, BRV, FIND_BAR, AdwBin)

/* Borrows @editor, which must live as long. */
void brv_find_bar_show (BrvFindBar *self, BrvEditor *editor);
