/* Puts the palette's cells into an ordinary text box, by the editor's own rules for diacritics. */

#pragma once

#include <gtk/gtk.h>

#include "charset/brv-charset.h"

/* As brv_document_insert_char(). A mark that waits is shown on ◌ until the next letter comes. */
void brv_editable_insert_cell (GtkEditable *editable, BrvChar cell, gboolean waits);
