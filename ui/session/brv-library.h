/* An open catalogue, as a window uses it. Single records are read at once, which in WAL mode
 * never waits; all else is a job on another thread.
 *
 * "changed" is emitted after any commit, by this window or another program, and
 * "read-only-cause" is notified when it is locked or unlocked. "batch-ended" is emitted when
 * one of this library's own jobs has made or undone an import or a batch change. */

#pragma once

#include <gtk/gtk.h>

#include "catalog/brv-catalog.h"
#include "flavour/brv-schema.h"

#define BRV_TYPE_LIBRARY (brv_library_get_type ())
G_DECLARE_FINAL_TYPE (BrvLibrary, brv_library, BRV, LIBRARY, GObject)

typedef struct
{
  /* Jobs that write run one at a time, in order. Any job sees the writes started before it. */
  gboolean writes;
  gboolean is_batch; /* It makes or undoes an import or a batch change. */

  /* On a worker, with a connection of its own. It touches nothing but @data. */
  gboolean (*work) (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error);
  void (*problem) (const BrvProblem *problem, gpointer data); /* The same; may be NULL. */

  /* On the main thread, unless the job was cancelled or its owner has gone. */
  void (*done) (gpointer owner, gpointer data, const GError *error);
  GDestroyNotify free_data;

  /* Called in place of done() when that is not, with the main window that the owner, a widget, was
   * in. Without an @error the work was finished all the same. May be NULL. */
  void (*abandoned) (GtkWindow *window, gpointer data, const GError *error);

  /* For brv_job_dialog_run(): the job failed or was cancelled, and did nothing. May be NULL. */
  void (*failed) (gpointer owner);
} BrvJobClass;

/* With @may_create, makes the file if it is missing. One that cannot be written is opened for
 * reading. The caller owns the library. */
void brv_library_open_async (const char *path, gboolean may_create, GAsyncReadyCallback callback,
                             gpointer user_data);
BrvLibrary *brv_library_open_finish (GAsyncResult *result, GError **error);

const char *brv_library_get_path (BrvLibrary *self);

/* The file's name without its ending. */
char *brv_library_dup_name (BrvLibrary *self);

/* Why it cannot be written, or NULL. Jobs that write then fail, with that as their message. */
const char *brv_library_get_read_only_cause (BrvLibrary *self);

/* The user's read-only switch, which is such a cause. Jobs that were started before it still run.
 */
void brv_library_set_locked (BrvLibrary *self, gboolean is_locked);
gboolean brv_library_is_locked (BrvLibrary *self);

/* Why it is unsafe where it is kept, or NULL. */
const char *brv_library_get_network_warning (BrvLibrary *self);

/* If opening it has upgraded it, the copy that keeps the older format; or NULL. */
const char *brv_library_get_upgrade_copy_path (BrvLibrary *self);

/* The library's own connection, for the main thread's quick reads. */
BrvCatalog *brv_library_get_catalog (BrvLibrary *self);

/* A new record, which has no fields if it cannot be read. */
BrvRecord *brv_library_dup_record (BrvLibrary *self, gint64 id);

/* The field definitions and rules in force; valid until "changed". */
BrvSchema *brv_library_get_schema (BrvLibrary *self);

/* Takes over @data, borrows @job_class until the job has ended, and keeps no reference to @owner.
 * @cancellable may be NULL, or a BrvProgress's. */
void brv_library_start (BrvLibrary *self, const BrvJobClass *job_class, gpointer owner,
                        gpointer data, GCancellable *cancellable);

/* Whether any job has yet to end, on the main thread too. */
gboolean brv_library_is_busy (BrvLibrary *self);

/* Cancels the job that @slot is for, if any, and puts a new cancellable there. The slot owns it.
 */
GCancellable *brv_renew_cancellable (GCancellable **slot);
