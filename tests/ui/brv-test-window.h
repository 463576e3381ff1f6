/* A real window on a catalogue, for the widgets' tests and the window's benchmark. */

#pragma once

#include "window/brv-window-opening.h"
#include "window/brv-window-private.h"

/* Meson's time-out ends a wait that is in vain. */
#define BRV_WAIT_UNTIL(condition) \
  while (!(condition))            \
  g_main_context_iteration (NULL, TRUE)

/* Starts GTK and an application. */
void brv_test_window_init (void);

/* Returns once the records are listed. */
BrvWindow *brv_test_window_open (const char *path);

/* Closes it as the user would, and asserts that nothing holds on to it. */
void brv_test_window_close (BrvWindow *window);

/* Whether a widget, or one within it, shows that text. */
gboolean brv_test_shows (gpointer root, const char *text);

/* The first widget under @root that can be used, has that type and, unless it is NULL, shows @text.
 */
gpointer brv_test_find (gpointer root, GType type, const char *text);

/* These wait for it in any window. */
gpointer brv_test_wait_for (GType type, const char *text);
void brv_test_click (const char *label);

/* Puts the cursor at the end of a line of the open record, or of the last. */
void brv_test_go_to_line_end (BrvWindow *window, guint line);

/* As the keyboard does it. */
void brv_test_type (BrvWindow *window, const char *text);
