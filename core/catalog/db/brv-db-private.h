#pragma once

#include <glib/gstdio.h>

#include "catalog/db/brv-db.h"

/* What all the steps of the transaction under way share. It is zero outside one. */
typedef struct
{
  guint depth; /* How many steps have begun and not ended. */
  gboolean writes;
  gint64 batch;
} BrvTransactionState;

struct _BrvDb
{
  sqlite3 *handle;
  char *name;
  GHashTable *statements;
  GError *error;
  GCancellable *cancellable;
  BrvTransactionState transaction;

  char *unlocked_path; /* NULL if SQLite's locks protect what is read. */
  GStatBuf unlocked_status;
};
