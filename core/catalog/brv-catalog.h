/* A catalogue: one SQLite file of records in the stored form. Each thread opens its own. */

#pragma once

#include "record/brv-record.h"

#define BRV_CATALOG_FORMAT_VERSION 2
#define BRV_CATALOG_ENDING ".breve"

typedef enum
{
  BRV_OPEN_READ, /* Works in a read-only folder too, and leaves an older format as it is. */
  BRV_OPEN_WRITE,
  BRV_OPEN_CREATE, /* The same, making the file if it is missing. */
} BrvOpenMode;

typedef struct _BrvCatalog BrvCatalog;

/* Refuses, untouched, a file that is not a catalogue or is from a newer Breve. */
BrvCatalog *brv_catalog_open (const char *path, BrvOpenMode mode, GError **error);
void brv_catalog_close (BrvCatalog *self);

/* Closes it, and removes the file if this opening made it and it has stayed empty. */
void brv_catalog_abandon (BrvCatalog *self);

/* Whether a file is meant as a catalogue, by its name or its contents, and not as records. */
gboolean brv_catalog_recognize (const char *path);

/* Fills @record. @out_revision, which may be NULL, is what brv_catalog_save() asks for. */
gboolean brv_catalog_load (BrvCatalog *self, gint64 id, BrvRecord *record, gint64 *out_revision,
                           GError **error);

/* Adds the record if *@id is 0, or else replaces it, keeping the old version. Fails with
 * BRV_ERROR_CONFLICT if it is no longer at *@revision. Updates both numbers. */
gboolean brv_catalog_save (BrvCatalog *self, gint64 *id, gint64 *revision, const BrvRecord *record,
                           GError **error);

/* The same for a record that was issued *@number, or 0. If its 001 is still that, and another
 * record has taken it meanwhile, @record and *@number get the next that is free. */
gboolean brv_catalog_save_numbered (BrvCatalog *self, gint64 *id, gint64 *revision, gint64 *number,
                                    BrvRecord *record, GError **error);

/* 0 for a record that is in the bin or gone. */
gint64 brv_catalog_get_revision (BrvCatalog *self, gint64 id);

/* Moves records, an array of gint64, into the bin or back out of it. */
gboolean brv_catalog_set_deleted (BrvCatalog *self, const GArray *ids, gboolean is_deleted,
                                  GError **error);

gint64 brv_catalog_count (BrvCatalog *self);

/* The numbers of all records, as gint64, in the order in which they were added. */
GArray *brv_catalog_list (BrvCatalog *self, GError **error);

/* A number for a new record's 001: one beyond @after and the catalogue's own, which no record has.
 * Another writer may get the same, so save the record with brv_catalog_save_numbered(). */
gint64 brv_catalog_get_next_number (BrvCatalog *self, gint64 after);

/* A number that differs from the last one got here if another BrvCatalog, in this program or
 * another, has committed since. It takes microseconds and never waits for a writer. */
gint64 brv_catalog_get_generation (BrvCatalog *self);

/* NULL where it is not set. */
char *brv_catalog_dup_setting (BrvCatalog *self, const char *name);

/* A NULL @value unsets it. */
gboolean brv_catalog_set_setting (BrvCatalog *self, const char *name, const char *value,
                                  GError **error);

GArray *brv_ids_new (void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvCatalog, brv_catalog_close)
