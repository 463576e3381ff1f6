/* Which records an action is for. The list may be behind the search entry, or hold just a first
 * page, so the query is run for the action itself. */

#pragma once

#include "transfer/brv-scope.h"
#include "window/brv-window.h"

/* The selected records, or else the open one, or else NULL. Saves the open record first, since the
 * work that follows should see it. */
GArray *brv_window_dup_selected (BrvWindow *self);

typedef void (*BrvScopeFunc) (BrvWindow *self, const BrvScope *scope);

/* Calls @func with that selection and with all that the search entry's query finds, once that is
 * known. If the search fails, the user is told why instead. */
void brv_window_find_scope (BrvWindow *self, BrvScopeFunc func);
