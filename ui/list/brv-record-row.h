/* A record in a list: its title over its author and year. */

#pragma once

#include "list/brv-record-list.h"
#include "session/brv-library.h"

#define BRV_TYPE_RECORD_ROW (brv_record_row_get_type ())
G_DECLARE_FINAL_TYPE (BrvRecordRow, brv_record_row, BRV, RECORD_ROW, GtkWidget)

/* Has it read its record again, as soon as it is on screen. */
void brv_record_row_invalidate (BrvRecordRow *self);
guint brv_record_row_get_position (BrvRecordRow *self);

/* Makes such rows for a list view of a BrvRecordList. The caller owns the factory, which keeps
 * references to both. */
GtkListItemFactory *brv_record_row_factory_new (BrvLibrary *library, BrvRecordList *list);
