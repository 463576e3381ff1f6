/* Asks the user for the key that is to insert a cell of the palette. */

#pragma once

#include <gtk/gtk.h>

#include "charset/brv-charset.h"

void brv_cell_key_dialog_show (GtkWidget *parent, BrvChar cell);
