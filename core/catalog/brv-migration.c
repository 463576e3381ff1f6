#include "catalog/brv-migration.h"

#include "catalog/brv-backup.h"
#include "catalog/db/brv-transaction.h"

const char *const brv_migrations[BRV_CATALOG_FORMAT_VERSION] = {
  "ALTER TABLE records ADD COLUMN verbatim BLOB;"
  "ALTER TABLE versions ADD COLUMN verbatim BLOB;"
  "ALTER TABLE templates ADD COLUMN verbatim BLOB",
  NULL,
};

/* For each older format. A temporary view hides the table of its name. Should another program
 * migrate the file meanwhile, "*" brings in the real column, which then has the name. */
static const char *const views[BRV_CATALOG_FORMAT_VERSION - 1] = {
  "CREATE TEMP VIEW records AS SELECT *, NULL AS verbatim FROM main.records;"
  "CREATE TEMP VIEW versions AS SELECT *, NULL AS verbatim FROM main.versions;"
  "CREATE TEMP VIEW templates AS SELECT *, NULL AS verbatim FROM main.templates",
};

/* An earlier copy may be all that is left of a catalogue that was since put back from a backup. */
static char *
dup_free_copy_path (const char *catalog_path, int version)
{
  g_autofree char *stem = g_strdup (catalog_path);
  char *path;

  if (g_str_has_suffix (stem, BRV_CATALOG_ENDING))
    stem[strlen (stem) - strlen (BRV_CATALOG_ENDING)] = 0;
  path = g_strdup_printf ("%s.format-%d" BRV_CATALOG_ENDING, stem, version);
  for (int number = 2; g_file_test (path, G_FILE_TEST_EXISTS); number++)
    {
      g_free (path);
      path = g_strdup_printf ("%s.format-%d.%d" BRV_CATALOG_ENDING, stem, version, number);
    }
  return path;
}

static gboolean
back_up (BrvDb *db, const char *path, gint64 version, GError **error)
{
  g_autofree char *copy_path = dup_free_copy_path (path, (int) version);

  return brv_backup_write (db, path, copy_path, NULL, error);
}

static gint64
get_version (BrvDb *db)
{
  return brv_db_run (db, "PRAGMA user_version", "");
}

gboolean
brv_migration_run (BrvDb *db, const char *path, const char *const *steps, GError **error)
{
  g_autoptr (BrvTransaction) transaction = NULL;
  gint64 latest = g_strv_length ((GStrv) steps) + 1;
  gint64 version = get_version (db);

  if (version < 1 || version >= latest)
    return brv_db_check (db, error);
  if (!back_up (db, path, version, error))
    return FALSE;

  transaction = brv_transaction_begin (db);
  /* Another program may have done it in the meantime. */
  for (version = get_version (db); version >= 1 && version < latest; version++)
    {
      g_autofree char *stamp = g_strdup_printf ("PRAGMA user_version = %d", (int) version + 1);

      brv_db_run_script (db, steps[version - 1]);
      brv_db_run_script (db, stamp);
    }
  return brv_transaction_end (transaction, error);
}

char *
brv_migration_dup_copy_path (BrvDb *db, const char *path)
{
  gint64 version = get_version (db);

  if (version < 1 || version >= BRV_CATALOG_FORMAT_VERSION)
    return NULL;
  return dup_free_copy_path (path, (int) version);
}

gboolean
brv_migration_view_as_current (BrvDb *db, GError **error)
{
  gint64 version = get_version (db);

  if (version >= 1 && version < BRV_CATALOG_FORMAT_VERSION)
    brv_db_run_script (db, views[version - 1]);
  return brv_db_check (db, error);
}
