/* The window's actions on records. */

#pragma once

#include "window/brv-window-actions.h"

extern const BrvWindowAction brv_window_record_actions[];

/* Keeps the New menu listing the templates of the window's catalogue, once that is open. */
void brv_window_follow_templates (BrvWindow *self);

/* Offers to undo it. Keeps a reference to @ids, an array of gint64. */
void brv_window_move_to_bin (BrvWindow *self, GArray *ids);
