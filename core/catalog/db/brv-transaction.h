/* A unit of work. One that is begun while another is open on the same connection joins it, and
 * the outermost commits them all. If any of them fails, or is freed without having been ended, none
 * is committed. There is no savepoint to go back to, since FTS5 writes out its buffer at each.
 *
 *   g_autoptr (BrvTransaction) transaction = brv_catalog_begin_transaction (catalog);
 *
 *   return brv_catalog_save (catalog, &id, &revision, heading, error)
 *          && brv_catalog_set_deleted (catalog, variants, TRUE, error)
 *          && brv_transaction_end (transaction, error);
 */

#pragma once

#include <gio/gio.h>

typedef struct _BrvDb BrvDb;
typedef struct _BrvTransaction BrvTransaction;

/* Waits for any other writer. It borrows @db, and the caller frees it. Never returns NULL: a
 * failure sticks to @db, for brv_transaction_end() to report. */
BrvTransaction *brv_transaction_begin (BrvDb *db);

/* The same for one in which all that is read is as it stood at one moment. Only other readers can
 * join it. If it is the outermost, @cancellable, which is borrowed, interrupts its queries. */
BrvTransaction *brv_transaction_begin_reading (BrvDb *db, GCancellable *cancellable);

/* Returns whether all has gone well so far. The outermost then commits, or else rolls back. Joined
 * transactions end in the reverse of the order in which they began. */
gboolean brv_transaction_end (BrvTransaction *self, GError **error);

void brv_transaction_free (BrvTransaction *self);

/* The batch with which records that are added or replaced will be undone; 0 for none. Once set, it
 * holds for every step until the outermost ends. See brv_batch_join(). */
gint64 brv_transaction_get_batch (const BrvTransaction *self);
void brv_transaction_set_batch (BrvTransaction *self, gint64 batch);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvTransaction, brv_transaction_free)
