/* Dialogs, and the main window that they belong to. */

#pragma once

#include <gtk/gtk.h>

/* Makes a window a modal dialog of the one that @parent is in, closed by Escape, and shows it. */
void brv_dialog_present (gpointer dialog, gpointer parent);

/* The main window that a widget, or its dialog, belongs to. */
GtkWindow *brv_get_main_window (gpointer widget);

/* Activates an action of that main window. */
void brv_activate_window_action (gpointer widget, const char *name, GVariant *parameter);
