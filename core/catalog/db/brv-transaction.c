#include "catalog/db/brv-transaction.h"

#include <glib/gi18n.h>

#include "catalog/db/brv-db-private.h"

/* In steps of SQLite's virtual machine. */
#define CANCEL_CHECK_INTERVAL 1000

struct _BrvTransaction
{
  BrvDb *db;
  guint depth; /* 1 for the outermost. */
  gboolean writes;
  gboolean has_ended;
};

static BrvTransaction *
enter (BrvDb *db, gboolean writes)
{
  BrvTransaction *self = g_new0 (BrvTransaction, 1);

  db->transaction.depth++;
  self->db = db;
  self->depth = db->transaction.depth;
  self->writes = writes;
  return self;
}

static gboolean
is_outermost (const BrvTransaction *self)
{
  return self->depth == 1;
}

/* The outermost rolls back whatever has not been committed. */
static void
leave (BrvTransaction *self)
{
  BrvDb *db = self->db;

  self->has_ended = TRUE;
  db->transaction.depth--;
  if (!is_outermost (self))
    return;

  db->transaction = (BrvTransactionState){ 0 };

  sqlite3_progress_handler (db->handle, 0, NULL, NULL);
  /* After some failures, SQLite has done it already. */
  if (!sqlite3_get_autocommit (db->handle))
    sqlite3_exec (db->handle, "ROLLBACK", NULL, NULL, NULL);
}

BrvTransaction *
brv_transaction_begin (BrvDb *db)
{
  BrvTransaction *self;

  g_return_val_if_fail (db != NULL, NULL);
  g_return_val_if_fail (db->transaction.depth == 0 || db->transaction.writes, NULL);

  self = enter (db, TRUE);
  db->transaction.writes = TRUE;
  if (is_outermost (self))
    brv_db_run (db, "BEGIN IMMEDIATE", "");
  return self;
}

static int
is_cancelled_cb (gpointer cancellable)
{
  return g_cancellable_is_cancelled (cancellable);
}

BrvTransaction *
brv_transaction_begin_reading (BrvDb *db, GCancellable *cancellable)
{
  BrvTransaction *self;

  g_return_val_if_fail (db != NULL, NULL);

  self = enter (db, FALSE);
  if (!is_outermost (self))
    return self;
  brv_db_run (db, "BEGIN", "");
  if (cancellable != NULL)
    sqlite3_progress_handler (db->handle, CANCEL_CHECK_INTERVAL, is_cancelled_cb, cancellable);
  return self;
}

/* With a write-ahead log, SQLite goes on writing to a file that no longer has a name. */
static void
check_presence (BrvDb *db)
{
  int has_moved = FALSE;

  if (db->error == NULL)
    sqlite3_file_control (db->handle, "main", SQLITE_FCNTL_HAS_MOVED, &has_moved);
  if (has_moved)
    brv_db_refuse (db, _ ("it has been moved or deleted"));
}

gboolean
brv_transaction_end (BrvTransaction *self, GError **error)
{
  g_return_val_if_fail (self != NULL && !self->has_ended, FALSE);
  g_return_val_if_fail (self->depth == self->db->transaction.depth, FALSE);

  if (self->writes && is_outermost (self))
    {
      check_presence (self->db);
      brv_db_run (self->db, "COMMIT", "");
    }
  leave (self);
  return brv_db_check (self->db, error);
}

void
brv_transaction_free (BrvTransaction *self)
{
  if (!self->has_ended)
    {
      /* Half a step must not be committed with the others. */
      if (self->writes)
        brv_db_note (self->db, SQLITE_INTERRUPT);
      brv_transaction_end (self, NULL);
    }
  g_free (self);
}

gint64
brv_transaction_get_batch (const BrvTransaction *self)
{
  g_return_val_if_fail (self != NULL && !self->has_ended, 0);

  return self->db->transaction.batch;
}

void
brv_transaction_set_batch (BrvTransaction *self, gint64 batch)
{
  g_return_if_fail (self != NULL && !self->has_ended && self->writes);

  self->db->transaction.batch = batch;
}
