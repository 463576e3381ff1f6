/* The records of a search, as a list model with a selection. It keeps only their numbers, and
 * reads a record when a row asks for it. */

#pragma once

#include <gtk/gtk.h>

#define BRV_TYPE_RECORD_ITEM (brv_record_item_get_type ())
G_DECLARE_FINAL_TYPE (BrvRecordItem, brv_record_item, BRV, RECORD_ITEM, GObject)

gint64 brv_record_item_get_id (BrvRecordItem *self);

#define BRV_TYPE_RECORD_LIST (brv_record_list_get_type ())
G_DECLARE_FINAL_TYPE (BrvRecordList, brv_record_list, BRV, RECORD_LIST, GObject)

BrvRecordList *brv_record_list_new (void);

/* @ids is an array of gint64. Rows that stay are kept, and so is the view's place. */
void brv_record_list_set_ids (BrvRecordList *self, GArray *ids);
GArray *brv_record_list_get_ids (BrvRecordList *self);

/* GTK_INVALID_LIST_POSITION if it is not listed. */
guint brv_record_list_find (BrvRecordList *self, gint64 id);

GArray *brv_record_list_dup_selected_ids (BrvRecordList *self);
