/* Keeps the tables of index.sql in step with the records. */

#pragma once

#include "catalog/brv-db.h"
#include "record/brv-record.h"

typedef struct _BrvIndex BrvIndex;

BrvIndex *brv_index_new (BrvDb *db);
void brv_index_free (BrvIndex *self);

void brv_index_add (BrvIndex *self, gint64 id, const BrvRecord *record);

/* @record must be the one that was added. */
void brv_index_remove (BrvIndex *self, gint64 id, const BrvRecord *record);

/* The first record of the same flavour and kind that has this one's identifier, or 0. */
gint64 brv_index_find_namesake (BrvIndex *self, const BrvRecord *record);

/* Whether a record of any flavour has it. */
gboolean brv_index_has_identifier (BrvIndex *self, const char *identifier);
