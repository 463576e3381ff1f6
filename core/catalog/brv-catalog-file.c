/* Opening, making and closing a catalogue's file. */

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <unistd.h>

#include "base/brv-resources.h"
#include "catalog/brv-catalog-private.h"
#include "catalog/brv-draft.h"
#include "catalog/brv-migration.h"

void
brv_db_run_resource (BrvDb *db, const char *name)
{
  g_autofree char *sql = brv_resources_dup_text (name);

  brv_db_run_script (db, sql);
}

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
create (const char *path, GError **error)
{
  gboolean is_placeholder = g_file_test (path, G_FILE_TEST_EXISTS) && is_missing_or_empty (path);
  g_autoptr (BrvDraft) draft = brv_draft_new (path, 0666);
  BrvCatalog catalog = { NULL, draft->db, brv_index_new (draft->db) };
  g_autofree char *stamps =
      g_strdup_printf ("PRAGMA application_id = %d; PRAGMA user_version = %d",
                       BRV_CATALOG_APPLICATION_ID, BRV_CATALOG_FORMAT_VERSION);

  brv_db_run_script (draft->db, "PRAGMA page_size = 16384; BEGIN");
  brv_db_run_resource (draft->db, "sql/schema.sql");
  brv_db_run_script (draft->db, stamps);
  brv_catalog_freshen_index (&catalog, NULL);
  brv_db_run_script (draft->db, "COMMIT; PRAGMA journal_mode = WAL");
  brv_index_free (catalog.index);
  return brv_draft_publish (draft, is_placeholder, error);
}

static gboolean
check_identity (BrvCatalog *self, GError **error)
{
  gint64 application = brv_db_run (self->db, "PRAGMA application_id", "");
  gint64 version = brv_db_run (self->db, "PRAGMA user_version", "");

  /* Reading the schema is what shows most damage. */
  brv_db_run (self->db, "SELECT count(*) FROM sqlite_schema", "");
  if (!brv_db_check (self->db, error))
    return FALSE;
  if (application != BRV_CATALOG_APPLICATION_ID || version < 1)
    return refuse (self->path, _ ("it is not a Breve catalogue"), error);
  if (version > BRV_CATALOG_FORMAT_VERSION)
    return refuse (self->path, _ ("it was saved by a newer version of Breve"), error);
  return TRUE;
}

BrvCatalog *
brv_catalog_open (const char *path, BrvOpenMode mode, GError **error)
{
  gboolean is_new = !g_file_test (path, G_FILE_TEST_EXISTS);
  g_autoptr (BrvCatalog) self = NULL;
  gboolean is_usable;

  if (!check_access (path, mode, error)
      || (mode == BRV_OPEN_CREATE && is_missing_or_empty (path) && !create (path, error)))
    return NULL;
  self = g_new (BrvCatalog, 1);
  *self = (BrvCatalog){ g_strdup (path), open_database (path), NULL, is_new };
  self->index = brv_index_new (self->db);
  if (!check_identity (self, error))
    return NULL;

  sqlite3_db_config (brv_db_get_handle (self->db), SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 0, NULL);
  /* FULL: a save that has been acknowledged survives a power cut. */
  brv_db_run_script (self->db, "PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 67108864;"
                               " PRAGMA cache_size = -16384");
  if (mode == BRV_OPEN_READ)
    is_usable = brv_catalog_view_as_current (self, error);
  else
    is_usable = brv_catalog_migrate (self, brv_migrations, error);
  return is_usable ? g_steal_pointer (&self) : NULL;
}

void
brv_catalog_catch_up (BrvCatalog *self)
{
  g_autoptr (BrvCatalog) other = NULL;
  BrvCatalog outdated = *self;

  if (!sqlite3_get_autocommit (brv_db_get_handle (self->db)) || !brv_db_is_outdated (self->db))
    return;
  other = brv_catalog_open (self->path, BRV_OPEN_READ, NULL);
  if (other == NULL)
    return;

  *self = *other;
  *other = outdated;
  self->n_reconnections = outdated.n_reconnections + 1;
}

void
brv_catalog_close (BrvCatalog *self)
{
  brv_index_free (self->index);
  brv_db_close (self->db);
  g_free (self->path);
  g_free (self);
}

void
brv_catalog_abandon (BrvCatalog *self)
{
  g_autofree char *path = self->is_new
                                  && !brv_db_run (self->db, "SELECT 1 FROM records LIMIT 1", "")
                                  && !brv_db_has_failed (self->db)
                              ? g_strdup (self->path)
                              : NULL;

  brv_catalog_close (self);
  if (path != NULL)
    g_unlink (path);
}

gboolean
brv_catalog_recognize (const char *path)
{
  /* Through SQLite, since closing a descriptor of our own would drop this process's locks. */
  g_autoptr (BrvDb) db = g_file_test (path, G_FILE_TEST_IS_REGULAR) ? open_database (path) : NULL;

  return g_str_has_suffix (path, BRV_CATALOG_ENDING)
         || (db != NULL
             && brv_db_run (db, "PRAGMA application_id", "") == BRV_CATALOG_APPLICATION_ID);
}
