/* The steps of a transaction. Failures stick to the connection; see brv-db.h. */

#pragma once

#include "catalog/brv-catalog.h"
#include "catalog/brv-db.h"
#include "catalog/brv-index.h"

/* What brv_catalog_read_row() expects, in a query of records or of versions. */
#define BRV_RECORD_COLUMNS "flavour, origin, leader, fields"

/* The values for those columns, of the types "tibb". */
#define BRV_RECORD_VALUES(record)                                                          \
  (record)->flavour->name, (gint64) (record)->origin, brv_span_of_text ((record)->leader), \
      brv_span_of_string ((record)->data)

struct _BrvCatalog
{
  char *path;
  BrvDb *db;
  BrvIndex *index;
  gboolean is_new;
};

void brv_catalog_read_row (BrvQuery *query, int first_column, BrvRecord *record);

/* Returns its revision; 0 if there is no such record. */
gint64 brv_catalog_fetch (BrvCatalog *self, gint64 id, BrvRecord *record);

/* @batch is 0 for the user's own edit. */
gint64 brv_catalog_insert (BrvCatalog *self, const BrvRecord *record, gint64 batch);
void brv_catalog_replace (BrvCatalog *self, gint64 id, const BrvRecord *record, gint64 batch);
void brv_catalog_mark_deleted (BrvCatalog *self, gint64 id, gboolean is_deleted);

char *brv_catalog_fetch_setting (BrvCatalog *self, const char *name);

/* A NULL @value unsets it. */
void brv_catalog_put_setting (BrvCatalog *self, const char *name, const char *value);

/* Runs a query, which it releases, for one record. Fails with G_IO_ERROR_NOT_FOUND if it has no
 * row. */
gboolean brv_catalog_load_row (BrvCatalog *self, BrvQuery *query, BrvRecord *record,
                               GError **error);

/* Removes a record that is in the bin, with its history. */
void brv_catalog_erase (BrvCatalog *self, gint64 id);

/* The numbers in a query's first column. */
GArray *brv_catalog_collect_ids (BrvCatalog *self, BrvQuery *query);

/* Runs one of the SQL files beside this one. */
void brv_db_run_resource (BrvDb *db, const char *name);

static inline gint64
brv_catalog_now (void)
{
  return g_get_real_time () / G_USEC_PER_SEC;
}
