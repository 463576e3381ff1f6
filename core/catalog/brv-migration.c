#include "catalog/brv-migration.h"

#include "catalog/brv-catalog-private.h"
#include "catalog/brv-check.h"

const char *const brv_migrations[BRV_CATALOG_FORMAT_VERSION] = { NULL };

static gboolean
back_up (BrvCatalog *self, gint64 version, GError **error)
{
  gsize length =
      strlen (self->path)
      - (g_str_has_suffix (self->path, BRV_CATALOG_ENDING) ? strlen (BRV_CATALOG_ENDING) : 0);
  g_autofree char *path = g_strdup_printf ("%.*s.format-%d" BRV_CATALOG_ENDING, (int) length,
                                           self->path, (int) version);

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
