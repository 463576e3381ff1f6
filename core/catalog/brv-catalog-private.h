/* The steps of a transaction. Failures stick to the connection; see brv-db.h. */

#pragma once

#include "catalog/brv-catalog.h"
#include "catalog/brv-db.h"
#include "catalog/index/brv-index.h"

#define BRV_CATALOG_APPLICATION_ID 0x42525645 /* "BRVE" */

/* What brv_catalog_read_row() expects, in a query of records or of versions. */
#define BRV_RECORD_COLUMNS "flavour, origin, leader, fields, verbatim"

/* The values for those columns, of the types "tibbz". */
#define BRV_RECORD_VALUES(record)                                                          \
  (record)->flavour->name, (gint64) (record)->origin, brv_span_of_text ((record)->leader), \
      brv_span_of_string ((record)->data), brv_record_get_verbatim (record)

struct _BrvCatalog
{
  char *path;
  BrvDb *db;
  BrvIndex *index;
  gboolean is_new;
  guint n_reconnections;
};

/* A reader without write access sees the file as it was opened. Outside a transaction, this
 * connects it anew if the catalogue has changed since. No query may be under way. */
void brv_catalog_catch_up (BrvCatalog *self);

void brv_catalog_read_row (BrvRows *query, int first_column, BrvRecord *record);

/* Returns its revision; 0 if there is no such record. */
gint64 brv_catalog_fetch (BrvCatalog *self, gint64 id, BrvRecord *record);

gboolean brv_catalog_is_in_bin (BrvCatalog *self, gint64 id);

/* @batch is 0 for the user's own edit. */
gint64 brv_catalog_insert (BrvCatalog *self, const BrvRecord *record, const BrvIndexEntry *entry,
                           gint64 batch);
void brv_catalog_replace (BrvCatalog *self, gint64 id, const BrvRecord *record, gint64 batch);
void brv_catalog_mark_deleted (BrvCatalog *self, gint64 id, gboolean is_deleted);

/* The rest of brv_catalog_save(), once its transaction has begun. Ends it. */
gboolean brv_catalog_finish_save (BrvCatalog *self, gint64 *id, gint64 *revision,
                                  const BrvRecord *record, GError **error);

/* A NULL @value unsets it. */
void brv_catalog_put_setting (BrvCatalog *self, const char *name, const char *value);

/* Runs a query, which it releases, for one record. Fails with G_IO_ERROR_NOT_FOUND if it has no
 * row. */
gboolean brv_catalog_load_row (BrvCatalog *self, BrvRows *query, BrvRecord *record, GError **error);

/* Removes a record that is in the bin, with its history. */
void brv_catalog_erase (BrvCatalog *self, gint64 id);

/* Within a transaction: whether the index is this version's, and making it so. */
gboolean brv_catalog_has_current_index (BrvCatalog *self);
void brv_catalog_freshen_index (BrvCatalog *self, BrvReport *report);

/* Begins a transaction that changes records, and so needs a current index. */
void brv_catalog_begin (BrvCatalog *self);

/* FTS5 writes out its buffer whenever the numbers go down, so records are changed in order. */
GArray *brv_ids_dup_sorted (const GArray *ids);
int brv_ids_compare (gconstpointer a, gconstpointer b);

/* The numbers in the first column of a query, which it releases. */
GArray *brv_catalog_collect_ids (BrvCatalog *self, BrvRows *query);

/* Runs one of the SQL files beside this one. */
void brv_db_run_resource (BrvDb *db, const char *name);

static inline gint64
brv_catalog_now (void)
{
  return g_get_real_time () / G_USEC_PER_SEC;
}
