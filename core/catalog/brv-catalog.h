/* A catalogue: one SQLite file of records in the stored form. Each thread opens its own. */

#pragma once

#include "base/brv-report.h"
#include "catalog/brv-catalog-file.h"
#include "catalog/brv-catalog-format.h"
#include "catalog/db/brv-ids.h"
#include "catalog/db/brv-transaction.h"

typedef struct _BrvCatalog BrvCatalog;

/* Refuses, untouched, a file that is not a catalogue or is from a newer Breve. The caller closes
 * the catalogue. */
BrvCatalog *brv_catalog_open (const char *path, BrvOpenMode mode, GError **error);
void brv_catalog_close (BrvCatalog *self);

/* Closes it, and removes the file if this opening made it and it has stayed empty. */
void brv_catalog_abandon (BrvCatalog *self);

/* Once @cancellable is cancelled, whatever is being done with the catalogue fails, a wait for
 * another writer too, and nothing more is committed. It is borrowed until it is unset with NULL. */
void brv_catalog_set_cancellable (BrvCatalog *self, GCancellable *cancellable);

/* brv_transaction_begin(), with the index brought up to date, as changing records needs. All that
 * writes to this catalogue joins it until it ends. The caller frees it, before the catalogue. */
BrvTransaction *brv_catalog_begin_transaction (BrvCatalog *self);

/* Fills @record. @out_revision, which may be NULL, is what brv_catalog_save() asks for. */
gboolean brv_catalog_load (BrvCatalog *self, gint64 id, BrvRecord *record, gint64 *out_revision,
                           GError **error);

/* Adds the record if *@id is 0, or else replaces it, keeping the old version. Fails with
 * BRV_ERROR_CONFLICT if it is no longer at *@revision. Updates both numbers; within another
 * transaction, they hold only once that has been committed. @record stays the caller's. */
gboolean brv_catalog_save (BrvCatalog *self, gint64 *id, gint64 *revision, const BrvRecord *record,
                           GError **error);

/* 0 for a record that is in the bin or gone. */
gint64 brv_catalog_get_revision (BrvCatalog *self, gint64 id);

/* Moves records, an array of gint64, into the bin or back out of it. */
gboolean brv_catalog_set_deleted (BrvCatalog *self, const GArray *ids, gboolean is_deleted,
                                  GError **error);

gint64 brv_catalog_count (BrvCatalog *self);

/* A new array of the numbers of all records, in the order in which they were added. */
GArray *brv_catalog_list (BrvCatalog *self, GError **error);

/* Calls @func for each of the records in @ids, or all for NULL, as the catalogue stood at one
 * moment. Keeps the place and progress of @report, which may be NULL, up to date. */
gboolean brv_catalog_for_each (BrvCatalog *self, const GArray *ids, BrvRecordFunc func,
                               gpointer user_data, BrvReport *report, GError **error);

/* The flavour of the first of those records; UNIMARC if there is none. */
const BrvFlavour *brv_catalog_get_flavour (BrvCatalog *self, const GArray *ids);

/* A number that differs from the last one got here if another BrvCatalog, in this program or
 * another, has committed since. It takes microseconds and never waits for a writer. */
gint64 brv_catalog_get_generation (BrvCatalog *self);

/* NULL where it is not set. The caller frees it. */
char *brv_catalog_dup_setting (BrvCatalog *self, const char *name);

/* A NULL @value unsets it. */
gboolean brv_catalog_set_setting (BrvCatalog *self, const char *name, const char *value,
                                  GError **error);

/* Copies the catalogue as it stands at one moment, while others read and write. The copy takes its
 * name only when it is whole and on disk. */
gboolean brv_catalog_backup (BrvCatalog *self, const char *path, BrvReport *report, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvCatalog, brv_catalog_close)
