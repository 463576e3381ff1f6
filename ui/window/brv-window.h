/* The window of one catalogue. */

#pragma once

#include <adwaita.h>

#include "session/brv-library.h"

#define BRV_TYPE_WINDOW (brv_window_get_type ())
G_DECLARE_FINAL_TYPE (BrvWindow, brv_window, BRV, WINDOW, AdwApplicationWindow)

/* Presents the window that has that catalogue, or else opens it: in a window whose own could not
 * be opened, if there is one. */
BrvWindow *brv_window_open (GtkApplication *application, const char *path, gboolean may_create);

/* Offers files for import, as soon as the catalogue is open. */
void brv_window_import (BrvWindow *self, const char *const *paths);

/* Sets the keys of the window's actions. */
void brv_window_set_accelerators (GtkApplication *application);
