/* The window's actions on catalogues as a whole. */

#pragma once

#include "window/brv-window-actions.h"

extern const BrvWindowAction brv_window_catalog_actions[];
