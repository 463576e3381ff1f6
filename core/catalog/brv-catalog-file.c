#include "catalog/brv-catalog-file.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <unistd.h>

#include "catalog/brv-catalog-format.h"
#include "catalog/brv-migration.h"
#include "catalog/db/brv-db-path.h"
#include "catalog/db/brv-temporary-db.h"
#include "catalog/db/brv-transaction.h"
#include "catalog/index/brv-index-version.h"

/* The user's umask takes away from this. */
#define NEW_FILE_MODE 0666

static gboolean
refuse (const char *path, const char *cause, GError **error)
{
  g_autofree char *name = brv_printable (path, -1);

  g_set_error (error, BRV_ERROR, BRV_ERROR_CATALOG, _ ("Cannot use the catalogue “%s”: %s"), name,
               cause);
  return FALSE;
}

static gboolean
is_writable (const char *path)
{
  g_autofree char *real_path = brv_dup_real_path (path);
  g_autofree char *folder = g_path_get_dirname (real_path);

  return g_access (folder, W_OK) == 0 && (g_access (path, W_OK) == 0 || errno == ENOENT);
}

/* The document portal grants one file, where SQLite needs its log and locks beside it. */
static gboolean
is_behind_portal (const char *path)
{
  g_autofree char *real_path = brv_dup_real_path (path);
  g_autofree char *documents = g_build_filename (g_get_user_runtime_dir (), "doc/", NULL);

  return g_str_has_prefix (real_path, documents)
         || g_str_has_prefix (real_path, "/run/flatpak/doc/");
}

static gboolean
check_access (const char *path, BrvOpenMode mode, GError **error)
{
  if (is_behind_portal (path))
    return refuse (path, _ ("the sandbox does not reach its folder; keep it in Documents"), error);
  if (g_file_test (path, G_FILE_TEST_IS_DIR))
    return refuse (path, g_strerror (EISDIR), error);
  if (g_file_test (path, G_FILE_TEST_EXISTS) && !g_file_test (path, G_FILE_TEST_IS_REGULAR))
    return refuse (path, _ ("it is not a plain file"), error);
  if (g_access (path, R_OK) != 0 && !(errno == ENOENT && mode == BRV_OPEN_CREATE))
    return refuse (path, g_strerror (errno), error);
  if (mode != BRV_OPEN_READ && !is_writable (path))
    return refuse (path,
                   errno == ENOENT ? _ ("its folder does not exist")
                                   : _ ("it, or its folder, is read-only"),
                   error);
  return TRUE;
}

static BrvDb *
open_database (const char *path)
{
  gboolean has_log = brv_has_log (path);
  gboolean can_write = is_writable (path);
  BrvDb *db = can_write ? NULL : brv_db_open_unlocked (path);

  if (db != NULL)
    return db;
  db = brv_db_open (path, "", path, can_write ? SQLITE_OPEN_READWRITE : SQLITE_OPEN_READONLY);

  /* Until the file is known to be ours, a log that was there is left as it is. */
  sqlite3_db_config (brv_db_get_handle (db), SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, has_log, NULL);
  return db;
}

static gboolean
is_missing_or_empty (const char *path)
{
  GStatBuf status;

  return g_stat (path, &status) != 0 || (S_ISREG (status.st_mode) && status.st_size == 0);
}

static gboolean
make_tables (BrvDb *db, GError **error)
{
  g_autoptr (BrvIndex) index = brv_index_new (db);
  g_autoptr (BrvTransaction) transaction = brv_transaction_begin (db);
  g_autofree char *stamps =
      g_strdup_printf ("PRAGMA application_id = %d; PRAGMA user_version = %d",
                       BRV_CATALOG_APPLICATION_ID, BRV_CATALOG_FORMAT_VERSION);

  brv_db_run_resource (db, "sql/schema.sql");
  brv_db_run_script (db, stamps);
  brv_index_update (index, db, NULL);
  return brv_transaction_end (transaction, error);
}

static gboolean
create (const char *path, GError **error)
{
  gboolean is_placeholder = g_file_test (path, G_FILE_TEST_EXISTS) && is_missing_or_empty (path);
  g_autoptr (BrvTemporaryDb) temporary = brv_temporary_db_new (path, NEW_FILE_MODE, "");

  brv_db_run_script (temporary->db, "PRAGMA page_size = 16384");
  if (!make_tables (temporary->db, error))
    return FALSE;
  brv_db_run_script (temporary->db, "PRAGMA journal_mode = WAL");
  return brv_temporary_db_publish (temporary, is_placeholder, error);
}

static gboolean
check_identity (BrvDb *db, const char *path, GError **error)
{
  gint64 application = brv_db_run (db, "PRAGMA application_id", "");
  gint64 version = brv_db_run (db, "PRAGMA user_version", "");

  /* Reading the schema is what shows most damage. */
  brv_db_run (db, "SELECT count(*) FROM sqlite_schema", "");
  if (!brv_db_check (db, error))
    return FALSE;
  if (application != BRV_CATALOG_APPLICATION_ID || version < 1)
    return refuse (path, _ ("it is not a Breve catalogue"), error);
  if (version > BRV_CATALOG_FORMAT_VERSION)
    return refuse (path, _ ("it was saved by a newer version of Breve"), error);
  return TRUE;
}

BrvDb *
brv_catalog_file_open (const char *path, BrvOpenMode mode, GError **error)
{
  g_autoptr (BrvDb) db = NULL;
  gboolean is_usable;

  if (!check_access (path, mode, error))
    return NULL;
  if (mode == BRV_OPEN_CREATE && is_missing_or_empty (path) && !create (path, error))
    return NULL;
  db = open_database (path);
  if (!check_identity (db, path, error))
    return NULL;

  sqlite3_db_config (brv_db_get_handle (db), SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 0, NULL);
  /* FULL: a save that has been acknowledged survives a power cut. */
  brv_db_run_script (db, "PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 67108864;"
                         " PRAGMA cache_size = -16384");
  if (mode == BRV_OPEN_READ)
    is_usable = brv_migration_view_as_current (db, error);
  else
    is_usable = brv_migration_run (db, path, brv_migrations, error);
  return is_usable ? g_steal_pointer (&db) : NULL;
}

gboolean
brv_catalog_recognize (const char *path)
{
  g_autoptr (BrvDb) db = NULL;

  g_return_val_if_fail (path != NULL, FALSE);

  if (g_str_has_suffix (path, BRV_CATALOG_ENDING))
    return TRUE;
  if (!g_file_test (path, G_FILE_TEST_IS_REGULAR))
    return FALSE;

  db = open_database (path);
  return brv_db_run (db, "PRAGMA application_id", "") == BRV_CATALOG_APPLICATION_ID;
}
