/* The window's actions on what it shows. */

#pragma once

#include "window/brv-window-actions.h"

extern const BrvWindowAction brv_window_view_actions[];
