/* The steps of a transaction that changes records. Failures stick to the connection; see brv-db.h.
 */

#pragma once

#include "catalog/brv-catalog.h"
#include "catalog/db/brv-record-table.h"
#include "catalog/index/brv-index.h"

struct _BrvCatalog
{
  char *path;
  BrvDb *db;
  BrvIndex *index;
  gboolean is_new;
  guint n_reconnections;
};

/* These two only borrow @record and @entry. @batch is 0 for the user's own edit. */
gint64 brv_catalog_insert (BrvCatalog *self, const BrvRecord *record, const BrvIndexEntry *entry,
                           gint64 batch);
void brv_catalog_replace (BrvCatalog *self, gint64 id, const BrvRecord *record, gint64 batch);

void brv_catalog_mark_deleted (BrvCatalog *self, gint64 id, gboolean is_deleted);

/* Removes a record that is in the bin, with its history. */
void brv_catalog_erase (BrvCatalog *self, gint64 id);

/* In seconds since 1970. */
static inline gint64
brv_catalog_now (void)
{
  return g_get_real_time () / G_USEC_PER_SEC;
}
