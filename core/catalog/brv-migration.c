#include "catalog/brv-migration.h"

#include "catalog/brv-catalog-private.h"
#include "catalog/brv-check.h"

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
back_up (BrvCatalog *self, gint64 version, GError **error)
{
  g_autofree char *path = dup_free_copy_path (self->path, (int) version);

  return brv_catalog_backup (self, path, NULL, error);
}

gboolean
brv_catalog_migrate (BrvCatalog *self, const char *const *steps, GError **error)
{
  gint64 latest = g_strv_length ((GStrv) steps) + 1;
  gint64 version = brv_db_run (self->db, "PRAGMA user_version", "");

  if (version < 1 || version >= latest)
    return brv_db_check (self->db, error);
  if (!back_up (self, version, error))
    return FALSE;

  brv_db_begin (self->db);
  /* Another program may have done it in the meantime. */
  for (version = brv_db_run (self->db, "PRAGMA user_version", ""); version >= 1 && version < latest;
       version++)
    {
      g_autofree char *stamp = g_strdup_printf ("PRAGMA user_version = %d", (int) version + 1);

      brv_db_run_script (self->db, steps[version - 1]);
      brv_db_run_script (self->db, stamp);
    }
  return brv_db_commit (self->db, error);
}

gboolean
brv_catalog_view_as_current (BrvCatalog *self, GError **error)
{
  gint64 version = brv_db_run (self->db, "PRAGMA user_version", "");

  if (version >= 1 && version < BRV_CATALOG_FORMAT_VERSION)
    brv_db_run_script (self->db, views[version - 1]);
  return brv_db_check (self->db, error);
}
