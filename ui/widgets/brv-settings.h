/* The user's settings, as against those kept in a catalogue. */

#pragma once

#include <gio/gio.h>

/* The application's settings, which live as long as it does. */
GSettings *brv_settings_get (void);

/* Puts @item first in a list of strings or of paths, and keeps at most @limit. */
void brv_settings_remember (const char *key, const char *item, guint limit);
GStrv brv_settings_dup_list (const char *key);
