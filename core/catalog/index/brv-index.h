/* Keeps the tables of index.sql in step with the records. */

#pragma once

#include "catalog/db/brv-db.h"
#include "search/brv-terms.h"

/* SQL for the columns changed_at and last_version of the record whose number is the SQL @id. */
#define BRV_CHANGED_AT_SQL(id)                                                                  \
  "coalesce((SELECT replaced_at FROM versions WHERE record = " id " ORDER BY id DESC LIMIT 1)," \
  " (SELECT added_at FROM records AS own WHERE own.id = " id "))"
#define BRV_LAST_VERSION_SQL(id) "(SELECT max(id) FROM versions WHERE record = " id ")"

/* All that the index holds of one record. It owns its members. */
typedef struct
{
  BrvTerms *terms;
  GString *identifier;
  GString *title;
  GString *author;
} BrvIndexEntry;

typedef struct _BrvIndex BrvIndex;

BrvIndexEntry *brv_index_entry_new (void);
void brv_index_entry_free (BrvIndexEntry *self);

/* It borrows @db, to which its failures stick. */
BrvIndex *brv_index_new (BrvDb *db);
void brv_index_free (BrvIndex *self);

/* Must be called before any entry is made. Lends the version of the filing keys. */
const char *brv_index_set_language (BrvIndex *self, const char *language);

/* Does not touch the database, so another thread may call it. */
void brv_index_fill_entry (const BrvIndex *self, const BrvRecord *record, BrvIndexEntry *entry);

/* The same, lending an entry of its own until the next call. */
const BrvIndexEntry *brv_index_get_entry (BrvIndex *self, const BrvRecord *record);

/* The record, and the version that it has replaced, must be in their tables already. */
void brv_index_add (BrvIndex *self, gint64 id, const BrvIndexEntry *entry);

/* @record must be the one that was added. */
void brv_index_remove (BrvIndex *self, gint64 id, const BrvRecord *record);

/* Whether a record's identifier and filing keys are those of @entry, and its last change is right.
 */
gboolean brv_index_holds (BrvIndex *self, gint64 id, const BrvIndexEntry *entry);

/* Makes a record's filing keys anew. */
void brv_index_refile (BrvIndex *self, gint64 id, const BrvRecord *record);

/* Sorting many entries at the end is far quicker than filing each as it comes. */
void brv_index_drop_orders (BrvIndex *self);
void brv_index_make_orders (BrvIndex *self);

/* Likewise, until the orders are made, where no namesake will be sought meanwhile. */
void brv_index_drop_identifiers (BrvIndex *self);

/* Replaces @out with what namesakes have in common; nothing if the record has no identifier. */
void brv_index_make_identifier (const BrvRecord *record, GString *out);

/* The first record of the same flavour, kind and agency that has this one's identifier, or 0. */
gint64 brv_index_find_namesake (BrvIndex *self, const BrvIndexEntry *entry);

/* Whether a record of any flavour has it. */
gboolean brv_index_has_identifier (BrvIndex *self, const char *identifier);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvIndex, brv_index_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvIndexEntry, brv_index_entry_free)
