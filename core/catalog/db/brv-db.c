#include "catalog/db/brv-db-private.h"

#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <unistd.h>

#include "base/brv-resources.h"
#include "catalog/db/brv-db-path.h"
#include "catalog/db/brv-locks.h"
#include "catalog/db/brv-portal-files.h"

/* How long a writer waits for another to finish. */
#define BUSY_TIMEOUT_MS 10000
#define BUSY_PAUSE_MS 5

/* The rest of an extended result code only gives detail. */
#define PRIMARY_RESULT_MASK 0xFF

/* After a failed commit, only the log's file knows what the system said. */
static int
find_errno (sqlite3 *handle)
{
  sqlite3_file *log = NULL;
  int code = sqlite3_system_errno (handle);

  if (code == 0
      && sqlite3_file_control (handle, "main", SQLITE_FCNTL_JOURNAL_POINTER, &log) == SQLITE_OK
      && log != NULL && log->pMethods != NULL)
    log->pMethods->xFileControl (log, SQLITE_FCNTL_LAST_ERRNO, &code);
  if (code == 0)
    sqlite3_file_control (handle, "main", SQLITE_FCNTL_LAST_ERRNO, &code);
  return code;
}

static const char *
explain (sqlite3 *handle, int result)
{
  switch (result & PRIMARY_RESULT_MASK)
    {
    case SQLITE_BUSY:
    case SQLITE_LOCKED:
      return _ ("another program is still writing to it");
    case SQLITE_FULL:
      return _ ("the disk is full");
    case SQLITE_READONLY:
      return _ ("it, or its folder, is read-only");
    case SQLITE_NOTADB:
      return _ ("it is not a Breve catalogue");
    case SQLITE_CORRUPT:
      return _ ("it is damaged; restore it from a backup");
    case SQLITE_IOERR:
    case SQLITE_CANTOPEN:
      return find_errno (handle) != 0 ? g_strerror (find_errno (handle)) : sqlite3_errstr (result);
    default:
      return sqlite3_errmsg (handle);
    }
}

void
brv_db_fail (BrvDb *self, GError *error)
{
  if (self->error == NULL)
    self->error = error;
  else
    g_error_free (error);
}

void
brv_db_refuse (BrvDb *self, const char *cause)
{
  g_autofree char *printable = brv_printable (cause, -1);

  brv_db_fail (self, g_error_new (BRV_ERROR, BRV_ERROR_CATALOG,
                                  _ ("Cannot use the catalogue “%s”: %s"), self->name, printable));
}

gboolean
brv_db_note (BrvDb *self, int result)
{
  if (result == SQLITE_OK || result == SQLITE_ROW || result == SQLITE_DONE)
    return TRUE;
  if (self->error != NULL)
    return FALSE;

  if (result == SQLITE_INTERRUPT || g_cancellable_is_cancelled (self->cancellable))
    g_set_error_literal (&self->error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _ ("Cancelled"));
  else
    brv_db_refuse (self, explain (self->handle, result));
  return FALSE;
}

static void
finalize_statement (gpointer statement)
{
  sqlite3_finalize (statement);
}

/* Returns whether to try for the lock again. */
static int
busy_cb (gpointer user_data, int n_tries)
{
  BrvDb *self = user_data;

  if (n_tries * BUSY_PAUSE_MS >= BUSY_TIMEOUT_MS || g_cancellable_is_cancelled (self->cancellable))
    return FALSE;
  sqlite3_sleep (BUSY_PAUSE_MS);
  return TRUE;
}

static gpointer
configure_library (gpointer unused)
{
  /* Counting its memory costs SQLite a lock for every allocation. */
  sqlite3_config (SQLITE_CONFIG_MEMSTATUS, 0);
  brv_locks_install ();
  brv_portal_files_install ();
  return NULL;
}

static char *
make_uri (const char *path, const char *parameters)
{
  g_autofree char *absolute = g_canonicalize_filename (path, NULL);
  g_autofree char *escaped = g_uri_escape_string (absolute, "/", FALSE);

  return g_strconcat ("file://", escaped, parameters, NULL);
}

BrvDb *
brv_db_open (const char *path, const char *parameters, const char *name, int flags)
{
  static GOnce once = G_ONCE_INIT;
  BrvDb *self = g_new0 (BrvDb, 1);
  g_autofree char *uri = path != NULL ? make_uri (path, parameters) : g_strdup (":memory:");

  g_once (&once, configure_library, NULL);
  self->name = brv_printable (name, -1);
  self->statements = g_hash_table_new_full (NULL, NULL, NULL, finalize_statement);
  if (brv_db_note (self, sqlite3_open_v2 (uri, &self->handle,
                                          flags | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX, NULL)))
    {
      sqlite3_busy_handler (self->handle, busy_cb, self);
      /* A catalogue may come from anywhere, so its schema gets no say in what runs. */
      sqlite3_db_config (self->handle, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
      sqlite3_db_config (self->handle, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
    }
  return self;
}

BrvDb *
brv_db_open_unlocked (const char *path)
{
  GStatBuf status = { 0 };
  BrvDb *self;

  /* In this order: with no log afterwards, the status is not from the middle of a checkpoint. */
  g_stat (path, &status);
  if (brv_has_log (path))
    return NULL;

  self = brv_db_open (path, "?immutable=1", path, SQLITE_OPEN_READONLY);
  self->unlocked_path = g_canonicalize_filename (path, NULL);
  self->unlocked_status = status;
  return self;
}

gboolean
brv_db_was_overwritten (const BrvDb *self)
{
  const GStatBuf *then = &self->unlocked_status;
  GStatBuf now;

  if (self->unlocked_path == NULL)
    return FALSE;
  return g_stat (self->unlocked_path, &now) != 0 || now.st_ino != then->st_ino
         || now.st_size != then->st_size || now.st_mtim.tv_sec != then->st_mtim.tv_sec
         || now.st_mtim.tv_nsec != then->st_mtim.tv_nsec;
}

gboolean
brv_db_is_outdated (const BrvDb *self)
{
  if (self->unlocked_path == NULL)
    return FALSE;
  return brv_db_was_overwritten (self) || brv_has_log (self->unlocked_path);
}

void
brv_db_close (BrvDb *self)
{
  g_hash_table_unref (self->statements);
  sqlite3_close (self->handle);
  g_clear_error (&self->error);
  g_free (self->unlocked_path);
  g_free (self->name);
  g_free (self);
}

sqlite3 *
brv_db_get_handle (BrvDb *self)
{
  return self->handle;
}

void
brv_db_set_cancellable (BrvDb *self, GCancellable *cancellable)
{
  self->cancellable = cancellable;
}

static gboolean
may_go_on (BrvDb *self)
{
  if (g_cancellable_is_cancelled (self->cancellable))
    brv_db_note (self, SQLITE_INTERRUPT);
  return self->error == NULL;
}

gboolean
brv_db_check (BrvDb *self, GError **error)
{
  /* This comes before any other failure, since half-old pages look like damage. */
  if (brv_db_was_overwritten (self))
    {
      g_clear_error (&self->error);
      g_set_error (&self->error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG,
                   _ ("The catalogue “%s” was changed while it was being read; try again"),
                   self->name);
    }
  if (self->error == NULL)
    return TRUE;

  /* Were it cleared within a transaction, the steps to come would be committed without this one. */
  if (self->transaction.writes)
    g_propagate_error (error, g_error_copy (self->error));
  else
    g_propagate_error (error, g_steal_pointer (&self->error));
  return FALSE;
}

gboolean
brv_db_is_in_transaction (const BrvDb *self)
{
  return self->transaction.depth > 0;
}

gboolean
brv_db_has_failed (const BrvDb *self)
{
  return self->error != NULL || brv_db_was_overwritten (self);
}

static int
bind (BrvRows *query, int index, char type, va_list *values)
{
  gint64 number;
  BrvSpan bytes;

  if (type == 't')
    return sqlite3_bind_text (query, index, va_arg (*values, const char *), -1, SQLITE_STATIC);
  if (type == 'b' || type == 'z')
    {
      bytes = va_arg (*values, BrvSpan);
      if (type == 'z' && bytes.size == 0)
        return sqlite3_bind_null (query, index);
      return sqlite3_bind_blob64 (query, index, bytes.size > 0 ? (gconstpointer) bytes.data : "",
                                  bytes.size, SQLITE_STATIC);
    }
  number = va_arg (*values, gint64);
  if (type == 'n' && number == 0)
    return sqlite3_bind_null (query, index);
  return sqlite3_bind_int64 (query, index, number);
}

static BrvRows *
prepare (BrvDb *self, const char *sql, const char *types, va_list *values)
{
  BrvRows *query = g_hash_table_lookup (self->statements, sql);

  if (self->error != NULL)
    return NULL;
  if (query == NULL)
    {
      if (!brv_db_note (self, sqlite3_prepare_v3 (self->handle, sql, -1, SQLITE_PREPARE_PERSISTENT,
                                                  &query, NULL)))
        return NULL;
      g_hash_table_insert (self->statements, (gpointer) sql, query);
    }
  for (int i = 0; types[i] != 0; i++)
    brv_db_note (self, bind (query, i + 1, types[i], values));
  return query;
}

BrvRows *
brv_db_query (BrvDb *self, const char *sql, const char *types, ...)
{
  BrvRows *query;
  va_list values;

  va_start (values, types);
  query = prepare (self, sql, types, &values);
  va_end (values);
  return query;
}

gboolean
brv_db_step (BrvDb *self, BrvRows *query)
{
  int result = query != NULL && may_go_on (self) ? sqlite3_step (query) : SQLITE_DONE;

  return brv_db_note (self, result) && result == SQLITE_ROW;
}

gint64
brv_db_run (BrvDb *self, const char *sql, const char *types, ...)
{
  g_autoptr (BrvRows) query = NULL;
  gint64 first = 0;
  va_list values;

  va_start (values, types);
  query = prepare (self, sql, types, &values);
  va_end (values);

  for (gboolean is_first = TRUE; brv_db_step (self, query); is_first = FALSE)
    if (is_first)
      first = sqlite3_column_int64 (query, 0);
  return first;
}

void
brv_db_run_script (BrvDb *self, const char *sql)
{
  if (may_go_on (self))
    brv_db_note (self, sqlite3_exec (self->handle, sql, NULL, NULL, NULL));
}

void
brv_db_run_resource (BrvDb *self, const char *name)
{
  g_autofree char *sql = brv_resources_dup_text (name);

  brv_db_run_script (self, sql);
}

void
brv_db_start_writeback (BrvDb *self)
{
#ifdef SYNC_FILE_RANGE_WRITE
  /* SQLite holds no lock on the log, so closing it here releases none. */
  int fd = open (sqlite3_filename_wal (sqlite3_db_filename (self->handle, "main")),
                 O_RDONLY | O_CLOEXEC);

  if (fd < 0)
    return;
  sync_file_range (fd, 0, 0, SYNC_FILE_RANGE_WRITE);
  close (fd);
#endif
}

BrvSpan
brv_rows_get_bytes (BrvRows *query, int column)
{
  gconstpointer data = sqlite3_column_blob (query, column);

  return brv_span (data != NULL ? data : "", sqlite3_column_bytes (query, column));
}

const char *
brv_rows_get_text (BrvRows *query, int column)
{
  const char *text = (const char *) sqlite3_column_text (query, column);

  return text != NULL ? text : "";
}

void
brv_rows_release (BrvRows *query)
{
  sqlite3_reset (query);
}
