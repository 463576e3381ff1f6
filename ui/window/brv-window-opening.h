/* Makes windows, with all their actions, and finds the one that has a catalogue. */

#pragma once

#include "window/brv-window.h"

/* Presents the window that has that catalogue, or else opens it: in a window whose own could not
 * be opened, if there is one. The application owns it. */
BrvWindow *brv_window_open (GtkApplication *application, const char *path, gboolean may_create);

/* Sets the keys of the window's actions. */
void brv_window_set_accelerators (GtkApplication *application);
