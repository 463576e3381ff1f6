/* The code tables, with their legend and search. It types into its window's text target. */

#pragma once

#include <adwaita.h>

#include "charset/brv-letter.h"

#define BRV_TYPE_PALETTE (brv_palette_get_type ())
G_DECLARE_FINAL_TYPE (BrvPalette, brv_palette, BRV, PALETTE, AdwBin)

void brv_palette_focus_search (BrvPalette *self);

/* Lights the cells of the letter at the editor's cursor, or none for NULL. */
void brv_palette_show_letter (BrvPalette *self, const BrvLetter *letter);
