/* Which records an export, a batch change or a check is for. */

#pragma once

#include <adwaita.h>

typedef struct
{
  GArray *found;    /* Of gint64; NULL unless there is a search. */
  GArray *selected; /* Likewise, unless something is selected. */
} BrvScope;

void brv_scope_clear (BrvScope *self);

/* Several selected records, or else the found ones, or else NULL for all. The scope still owns
 * the array. */
GArray *brv_scope_get_narrowest (const BrvScope *self);

/* Makes a combo row offer all records, and those of the scope. It starts on the narrowest. */
void brv_scope_fill_row (const BrvScope *self, AdwComboRow *row);

/* A reference to the records that such a row is on; NULL for all. */
GArray *brv_scope_row_dup_ids (AdwComboRow *row);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BrvScope, brv_scope_clear)
