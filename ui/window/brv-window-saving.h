/* The window's actions that save, take a save back or prevent one. */

#pragma once

#include "window/brv-window-actions.h"

extern const BrvWindowAction brv_window_saving_actions[];

void brv_window_add_read_only_action (BrvWindow *self);
