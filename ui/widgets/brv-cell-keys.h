/* The keys that the user has given to cells of the palette. */

#pragma once

#include <gtk/gtk.h>

#include "charset/brv-charset.h"

/* The cell that a key press inserts, or 0. */
BrvChar brv_cell_keys_match (GdkEvent *event);

/* Such as "Alt+A"; NULL if the cell has no key. */
char *brv_cell_keys_dup_label (BrvChar cell);

/* A NULL @accelerator takes the cell's key away. Any other cell that has this key loses it. */
void brv_cell_keys_assign (BrvChar cell, const char *accelerator);
