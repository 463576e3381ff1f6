#include "catalog/brv-target.h"

#include <glib/gi18n.h>

#include "catalog/brv-catalog-format.h"
#include "catalog/db/brv-db-path.h"
#include "catalog/db/brv-db.h"

/* SQLite's file format, section 1.3: four bytes, the most significant first. */
#define APPLICATION_ID_OFFSET 68

static gboolean
refuse (const char *path, const char *cause, GError **error)
{
  g_autofree char *name = brv_printable (path, -1);

  g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE, _ ("Cannot write “%s”: %s"), name, cause);
  return FALSE;
}

/* It reads the header and runs no statement, so a damaged or a busy catalogue is known too. */
static gboolean
is_catalog (const char *path)
{
  g_autoptr (BrvDb) db = NULL;
  sqlite3_file *file = NULL;
  guint32 application = 0;

  if (!g_file_test (path, G_FILE_TEST_IS_REGULAR))
    return FALSE;

  db = brv_db_open (path, "", path, SQLITE_OPEN_READONLY);
  if (brv_db_has_failed (db))
    return g_str_has_suffix (path, BRV_CATALOG_ENDING);

  sqlite3_file_control (brv_db_get_handle (db), "main", SQLITE_FCNTL_FILE_POINTER, &file);
  file->pMethods->xRead (file, &application, sizeof application, APPLICATION_ID_OFFSET);
  return GUINT32_FROM_BE (application) == BRV_CATALOG_APPLICATION_ID;
}

/* By its name alone: SQLite would take any file that is put there for the catalogue's own. */
static gboolean
is_log (const char *path)
{
  static const char *const endings[] = { "-wal", "-shm", "-journal" };
  g_autofree char *real_path = brv_dup_real_path (path);

  for (gsize i = 0; i < G_N_ELEMENTS (endings); i++)
    if (g_str_has_suffix (real_path, endings[i]))
      {
        g_autofree char *stem = g_strndup (real_path, strlen (real_path) - strlen (endings[i]));

        return is_catalog (stem);
      }
  return FALSE;
}

gboolean
brv_target_check_not_log (const char *path, GError **error)
{
  if (is_log (path))
    return refuse (path, _ ("a catalogue keeps its log under that name"), error);
  return TRUE;
}

gboolean
brv_target_check (const char *path, GError **error)
{
  if (path == NULL || g_str_equal (path, "-"))
    return TRUE;
  if (is_catalog (path))
    return refuse (path, _ ("it is a catalogue; choose another name"), error);
  return brv_target_check_not_log (path, error);
}

BrvOutput *
brv_target_open (const char *path, GError **error)
{
  return brv_target_check (path, error) ? brv_output_open (path, error) : NULL;
}
