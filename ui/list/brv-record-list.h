/* The records of a search, as a list model with a selection. Its items are only places: a row
 * looks up the number at its position. So another search or order costs the view no new widgets. */

#pragma once

#include <gtk/gtk.h>

#define BRV_TYPE_RECORD_LIST (brv_record_list_get_type ())
G_DECLARE_FINAL_TYPE (BrvRecordList, brv_record_list, BRV, RECORD_LIST, GObject)

BrvRecordList *brv_record_list_new (void);

/* @ids is an array of gint64. The caller must have the rows that are on screen read again. Keeps
 * a reference to @ids. */
void brv_record_list_set_ids (BrvRecordList *self, GArray *ids);
GArray *brv_record_list_get_ids (BrvRecordList *self);

/* GTK_INVALID_LIST_POSITION if it is not listed. */
guint brv_record_list_find (BrvRecordList *self, gint64 id);

GArray *brv_record_list_dup_selected_ids (BrvRecordList *self);
