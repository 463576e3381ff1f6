/* Opening, making and closing a catalogue's file. */

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <unistd.h>

#include "brv-resources.h"
#include "catalog/brv-catalog-private.h"

#define APPLICATION_ID 0x42525645 /* "BRVE" */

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
  g_autofree char *folder = g_path_get_dirname (path);

  return g_access (folder, W_OK) == 0 && (g_access (path, W_OK) == 0 || errno == ENOENT);
}

static gboolean
check_access (const char *path, BrvOpenMode mode, GError **error)
{
  if (g_file_test (path, G_FILE_TEST_IS_DIR))
    return refuse (path, g_strerror (EISDIR), error);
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
open_database (const char *path, BrvOpenMode mode)
{
  g_autofree char *absolute = g_canonicalize_filename (path, NULL);
  g_autofree char *escaped = g_uri_escape_string (absolute, "/", FALSE);
  g_autofree char *log = g_strconcat (path, "-wal", NULL);
  /* WAL wants files beside the database. With no log there, and no way to make one, it is still. */
  gboolean is_frozen = !is_writable (path) && !g_file_test (log, G_FILE_TEST_EXISTS);
  g_autofree char *uri = g_strconcat ("file://", escaped, is_frozen ? "?immutable=1" : "", NULL);

  return brv_db_open (uri, path,
                      !is_writable (path)       ? SQLITE_OPEN_READONLY
                      : mode == BRV_OPEN_CREATE ? SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE
                                                : SQLITE_OPEN_READWRITE);
}

static gboolean
is_blank (BrvDb *db)
{
  return brv_db_run (db, "PRAGMA application_id", "") == 0
         && brv_db_run (db, "SELECT count(*) FROM sqlite_schema", "") == 0
         && !brv_db_has_failed (db);
}

static gboolean
create_schema (BrvCatalog *self, GError **error)
{
  brv_db_run_script (self->db, "PRAGMA page_size = 16384; PRAGMA journal_mode = WAL");
  brv_db_begin (self->db);
  /* Another program may have made it in the meantime. */
  if (is_blank (self->db))
    {
      brv_db_run_resource (self->db, "sql/schema.sql");
      brv_catalog_freshen_index (self, NULL);
      brv_db_run_script (
          self->db,
          "PRAGMA application_id = " G_STRINGIFY (
              APPLICATION_ID) "; PRAGMA user_version = " G_STRINGIFY (BRV_CATALOG_FORMAT_VERSION));
    }
  return brv_db_commit (self->db, error);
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
  if (application != APPLICATION_ID || version < 1)
    return refuse (self->path, _ ("it is not a Breve catalogue"), error);
  if (version > BRV_CATALOG_FORMAT_VERSION)
    return refuse (self->path, _ ("it was saved by a newer version of Breve"), error);
  return TRUE;
}

BrvCatalog *
brv_catalog_open (const char *path, BrvOpenMode mode, GError **error)
{
  BrvCatalog *self;

  if (!check_access (path, mode, error))
    return NULL;
  self = g_new0 (BrvCatalog, 1);
  self->path = g_strdup (path);
  self->is_new = !g_file_test (path, G_FILE_TEST_EXISTS);
  self->db = open_database (path, mode);
  self->index = brv_index_new (self->db);

  /* FULL: a save that has been acknowledged survives a power cut. */
  brv_db_run_script (self->db, "PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 67108864");
  if ((mode == BRV_OPEN_CREATE && is_blank (self->db) && !create_schema (self, error))
      || !check_identity (self, error))
    {
      brv_catalog_abandon (self);
      return NULL;
    }
  return self;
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
  g_autofree char *path =
      self->is_new && brv_catalog_count (self) == 0 ? g_strdup (self->path) : NULL;

  brv_catalog_close (self);
  if (path != NULL)
    g_unlink (path);
}

gboolean
brv_catalog_recognize (const char *path)
{
  /* Through SQLite, since closing a descriptor of our own would drop this process's locks. */
  g_autoptr (BrvDb) db =
      g_file_test (path, G_FILE_TEST_IS_REGULAR) ? open_database (path, BRV_OPEN_READ) : NULL;

  return g_str_has_suffix (path, BRV_CATALOG_ENDING)
         || (db != NULL && brv_db_run (db, "PRAGMA application_id", "") == APPLICATION_ID);
}

const char *
brv_catalog_get_path (const BrvCatalog *self)
{
  return self->path;
}
