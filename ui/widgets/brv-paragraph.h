/* Text that wraps to whatever width it is given. A wrapping GtkLabel lays its text out about ten
 * times over to find its own least width, which is too slow for a record's worth. */

#pragma once

#include <gtk/gtk.h>

#define BRV_TYPE_PARAGRAPH (brv_paragraph_get_type ())
G_DECLARE_FINAL_TYPE (BrvParagraph, brv_paragraph, BRV, PARAGRAPH, GtkWidget)

void brv_paragraph_set_markup (BrvParagraph *self, const char *markup);
const char *brv_paragraph_get_text (BrvParagraph *self);
