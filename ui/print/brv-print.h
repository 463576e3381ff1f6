/* Prints records as ISBD cards. */

#pragma once

#include <gtk/gtk.h>

#include "session/brv-library.h"

/* Shows the print dialog, or for a @pdf_path saves the cards there instead. Keeps references to
 * @library and @ids until it is done. */
void brv_print_cards (GtkWindow *parent, BrvLibrary *library, GArray *ids, const char *pdf_path);
