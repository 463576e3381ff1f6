/* Where a window's characters go: the editor or the text box that last had the focus there, not
 * counting the palette's own search. */

#pragma once

#include <gtk/gtk.h>

#include "charset/brv-charset.h"

/* Follows the focus in all windows from now on, and lets the cells' keys work in their text boxes.
 * A text box within a widget of the type @palette is never the target. */
void brv_text_targets_watch (GType palette);

/* These take any widget of the window. */

/* A GtkText or a BrvEditor; NULL if none has had the focus, or it is gone. */
GtkWidget *brv_text_target_get (GtkWidget *widget);

/* Gives it the focus back, with its selection as it was. */
void brv_text_target_focus (GtkWidget *widget);

void brv_text_target_insert (GtkWidget *widget, BrvChar cell);
