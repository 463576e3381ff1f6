/* The search entry and the list of records. It emits "chosen" with the number of the record that
 * the user picks, and "listed" when a search has finished. */

#pragma once

#include <adwaita.h>

#include "catalog/find/brv-search.h"
#include "session/brv-library.h"

#define BRV_TYPE_LIST_PANE (brv_list_pane_get_type ())
G_DECLARE_FINAL_TYPE (BrvListPane, brv_list_pane, BRV, LIST_PANE, AdwBin)

/* Call this once. Keeps a reference to @library. */
void brv_list_pane_set_library (BrvListPane *self, BrvLibrary *library);

/* Marks the record that is open, now or once it is listed, without emitting "chosen"; 0 for none.
 */
void brv_list_pane_set_current (BrvListPane *self, gint64 id);

/* If the focus is on a row that is not selected, moves it to one that is, or out of the list. */
void brv_list_pane_return_focus (BrvListPane *self);

/* Chooses the record so many rows from the current one. */
void brv_list_pane_step (BrvListPane *self, int n_rows);

/* Once the list has next changed, chooses the record that is where the current one was. */
void brv_list_pane_choose_after_change (BrvListPane *self);

/* Focuses the search entry, and searches for @query unless that is NULL. */
void brv_list_pane_search (BrvListPane *self, const char *query);

/* Whether the catalogue is known to have no records at all. */
gboolean brv_list_pane_is_empty (BrvListPane *self);

/* An array of gint64. */
GArray *brv_list_pane_dup_selected (BrvListPane *self);

/* What the search entry asks for, which the list may not show yet. The query is NULL if there is
 * none, and is valid until the entry changes. */
BrvSearch brv_list_pane_get_search (BrvListPane *self);
