/* The steps of a transaction. Failures stick to the connection; see brv-db.h. */

#pragma once

#include "catalog/brv-catalog.h"
#include "catalog/brv-db.h"
#include "catalog/brv-index.h"

/* What brv_catalog_read_row() expects, in a query of records or of versions. */
#define BRV_RECORD_COLUMNS "flavour, origin, leader, fields"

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

/* The numbers in a query's first column. */
GArray *brv_catalog_collect_ids (BrvCatalog *self, BrvQuery *query);

/* Runs one of the SQL files beside this one. */
void brv_db_run_resource (BrvDb *db, const char *name);

static inline gint64
brv_catalog_now (void)
{
  return g_get_real_time () / G_USEC_PER_SEC;
}
