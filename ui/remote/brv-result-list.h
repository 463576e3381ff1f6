/* What the servers have found: for each lookup a heading, its records and a way to get more.
 *
 * "changed" is emitted when the selection has changed, or a lookup has. */

#pragma once

#include <adwaita.h>

#include "remote/brv-lookup.h"
#include "session/brv-library.h"

#define BRV_TYPE_RESULT_LIST (brv_result_list_get_type ())
G_DECLARE_FINAL_TYPE (BrvResultList, brv_result_list, BRV, RESULT_LIST, AdwBin)

/* The catalogue whose records are to be marked. */
void brv_result_list_set_library (BrvResultList *self, BrvLibrary *library);

/* Shows an array of BrvLookup in place of the last, and starts them: all at once, or @in_turn.
 * Keeps a reference to each. */
void brv_result_list_start (BrvResultList *self, GPtrArray *lookups, gboolean in_turn);
void brv_result_list_cancel (BrvResultList *self);
gboolean brv_result_list_is_busy (BrvResultList *self);

/* NULL where nothing is selected. Valid until the next search starts. */
const BrvRecord *brv_result_list_get_selected (BrvResultList *self);

/* Adds a copy of each lookup's first record to @records. */
void brv_result_list_copy_firsts (BrvResultList *self, GPtrArray *records);
