/* A connection to SQLite. Its first failure sticks: later statements do nothing until
 * brv_db_check() or brv_transaction_end() reports it, so a transaction reads as a plain list of
 * steps. */

#pragma once

#include <sqlite3.h>

#include "base/brv-bytes.h"
#include "base/brv-report.h"

typedef struct _BrvDb BrvDb;
typedef sqlite3_stmt BrvRows;

/* A query for the faults that one of SQLite's checks finds. Since 3.44 they also look into the
 * search index, but that can be rebuilt, and is no reason to call the database damaged. The pragma
 * gets no argument, because since 3.46 a number there is taken for a table's name. */
#define BRV_SELECT_DAMAGE(check) \
  "SELECT * FROM pragma_" check " WHERE " check " <> 'ok' AND " check " NOT LIKE '%fts5%'"

/* A NULL @path is a database in memory. @parameters end its URI, and @flags are SQLite's. @name is
 * what messages call the file. Never returns NULL: a failure sticks. The caller closes it. */
BrvDb *brv_db_open (const char *path, const char *parameters, const char *name, int flags);

/* Reads a database for a user who cannot make its log, and so cannot lock it. Once the file has
 * been written to, the connection has failed for good, with G_IO_ERROR_WRONG_ETAG. Returns NULL if
 * the database has a log, through which it can be read in the usual way. */
BrvDb *brv_db_open_unlocked (const char *path);

/* Whether such a connection may be missing what another program has written. */
gboolean brv_db_is_outdated (const BrvDb *self);

void brv_db_close (BrvDb *self);

/* It stays the connection's. */
sqlite3 *brv_db_get_handle (BrvDb *self);

/* Once @cancellable, which is borrowed and may be NULL, is cancelled, every statement fails. */
void brv_db_set_cancellable (BrvDb *self, GCancellable *cancellable);

/* Reports the failure that has stuck. It clears it too, unless a transaction is writing: that stays
 * failed until it ends. */
gboolean brv_db_check (BrvDb *self, GError **error);
gboolean brv_db_has_failed (const BrvDb *self);

/* Whether what an unlocked connection has read cannot be trusted. This counts as a failure. */
gboolean brv_db_was_overwritten (const BrvDb *self);

/* Returns whether one of SQLite's result codes means success; if not, it sticks. */
gboolean brv_db_note (BrvDb *self, int result);

/* Takes over @error, and makes it stick like one of SQLite's. */
void brv_db_fail (BrvDb *self, GError *error);

/* Fails with "Cannot use the catalogue", for a @cause that is translated. */
void brv_db_refuse (BrvDb *self, const char *cause);

/* @sql must be a literal: statements are cached by its address. @types has a letter for each value
 * to bind: i for gint64, n for gint64 with 0 as NULL, t for a string or NULL, b for a BrvSpan,
 * z for a BrvSpan with an empty one as NULL. The values must outlive the query, which g_autoptr()
 * releases. Returns NULL after a failure. */
BrvRows *brv_db_query (BrvDb *self, const char *sql, const char *types, ...);

/* Moves to the next row. Takes NULL. */
gboolean brv_db_step (BrvDb *self, BrvRows *query);

/* Runs a statement to its end. Returns the first column of its first row, or 0. */
gint64 brv_db_run (BrvDb *self, const char *sql, const char *types, ...);

/* Runs several statements that have no values. */
void brv_db_run_script (BrvDb *self, const char *sql);

/* The same for an SQL file among the resources. */
void brv_db_run_resource (BrvDb *self, const char *name);

/* Whether a BrvTransaction is open on it, even one that has failed. */
gboolean brv_db_is_in_transaction (const BrvDb *self);

/* Has the disk begin on what a long transaction has written, so that its commit waits less. */
void brv_db_start_writeback (BrvDb *self);

/* Both are valid until the next step; NULL is empty. */
BrvSpan brv_rows_get_bytes (BrvRows *query, int column);
const char *brv_rows_get_text (BrvRows *query, int column);

void brv_rows_release (BrvRows *query);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvDb, brv_db_close)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvRows, brv_rows_release)
