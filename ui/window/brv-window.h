/* The window of one catalogue. */

#pragma once

#include <adwaita.h>

#include "session/brv-library.h"

#define BRV_TYPE_WINDOW (brv_window_get_type ())
G_DECLARE_FINAL_TYPE (BrvWindow, brv_window, BRV, WINDOW, AdwApplicationWindow)

/* Offers files for import, as soon as the catalogue is open. Copies @paths. */
void brv_window_import (BrvWindow *self, const char *const *paths);
