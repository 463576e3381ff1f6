/* Shows and hides its "palette" in a dialog, which keeps the user from the window's own. It also
 * gives the dialog the palette's keys, F9 and Ctrl+E. */

#pragma once

#include <gtk/gtk.h>

#define BRV_TYPE_PALETTE_BUTTON (brv_palette_button_get_type ())
G_DECLARE_FINAL_TYPE (BrvPaletteButton, brv_palette_button, BRV, PALETTE_BUTTON, GtkToggleButton)
