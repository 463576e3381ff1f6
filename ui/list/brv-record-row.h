/* A record in a list: its title over its author and year. */

#pragma once

#include "brv-library.h"
#include <gtk/gtk.h>

#define BRV_TYPE_RECORD_ROW (brv_record_row_get_type ())
G_DECLARE_FINAL_TYPE (BrvRecordRow, brv_record_row, BRV, RECORD_ROW, GtkBox)

/* Reads the record afresh. */
void brv_record_row_show (BrvRecordRow *self, BrvLibrary *library, gint64 id);
gint64 brv_record_row_get_id (BrvRecordRow *self);

/* Makes such rows for a list view of a BrvRecordList. */
GtkListItemFactory *brv_record_row_factory_new (BrvLibrary *library);

/* The title that a record is listed by, which is never empty. */
char *brv_record_dup_list_title (const BrvRecord *record);
