/* The user's own preferences, and those that are kept in the catalogue. */

#pragma once

#include <adwaita.h>

#include "session/brv-library.h"

#define BRV_TYPE_PREFERENCES (brv_preferences_get_type ())
G_DECLARE_FINAL_TYPE (BrvPreferences, brv_preferences, BRV, PREFERENCES, AdwWindow)

/* The dialog keeps a reference to @library, and frees itself when it is closed. */
void brv_preferences_show (GtkWidget *parent, BrvLibrary *library);
