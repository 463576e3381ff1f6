/* Reads records from the tables that hold them. Failures stick to the connection; see brv-db.h. */

#pragma once

#include "catalog/db/brv-db.h"
#include "catalog/db/brv-ids.h"

/* What brv_rows_read_record() expects, in a query of records, versions or templates. */
#define BRV_RECORD_COLUMNS "flavour, origin, leader, fields, verbatim"

/* The values for those columns, of the types "tibbz". */
#define BRV_RECORD_VALUES(record)                                                          \
  (record)->flavour->name, (gint64) (record)->origin, brv_span_of_text ((record)->leader), \
      brv_span_of_string ((record)->data), brv_record_get_verbatim (record)

/* Fills @record with a copy. */
void brv_rows_read_record (BrvRows *query, int first_column, BrvRecord *record);

/* Runs a query, which it releases, for one record. Fails with G_IO_ERROR_NOT_FOUND if it has no
 * row. */
gboolean brv_db_load_record (BrvDb *db, BrvRows *query, BrvRecord *record, GError **error);

/* A new array of the numbers in the first column of a query, which it releases. */
GArray *brv_db_collect_ids (BrvDb *db, BrvRows *query);

/* Fills @record, and returns its revision; 0 if there is no such record. */
gint64 brv_record_table_fetch (BrvDb *db, gint64 id, BrvRecord *record);

gboolean brv_record_table_is_in_bin (BrvDb *db, gint64 id);

/* Within a transaction, calls @func for each of the records in @ids that there is. Keeps the place
 * and progress of @report, which may be NULL, up to date. */
gboolean brv_record_table_for_each (BrvDb *db, const GArray *ids, BrvRecordFunc func,
                                    gpointer user_data, BrvReport *report, GError **error);
