#include "catalog/brv-catalog-private.h"

static char *
fetch_setting (BrvCatalog *self, const char *name)
{
  g_autoptr (BrvRows) query =
      brv_db_query (self->db, "SELECT value FROM settings WHERE name = ?", "t", name);

  return brv_db_step (self->db, query) ? g_utf8_make_valid (brv_rows_get_text (query, 0), -1)
                                       : NULL;
}

char *
brv_catalog_dup_setting (BrvCatalog *self, const char *name)
{
  char *value = fetch_setting (self, name);

  /* Within a transaction, a failure is for its commit to report. */
  if (sqlite3_get_autocommit (brv_db_get_handle (self->db)))
    brv_db_check (self->db, NULL);
  return value;
}

void
brv_catalog_put_setting (BrvCatalog *self, const char *name, const char *value)
{
  if (value != NULL)
    brv_db_run (self->db, "REPLACE INTO settings VALUES (?, ?)", "tt", name, value);
  else
    brv_db_run (self->db, "DELETE FROM settings WHERE name = ?", "t", name);
}

gboolean
brv_catalog_set_setting (BrvCatalog *self, const char *name, const char *value, GError **error)
{
  brv_db_begin (self->db);
  brv_catalog_put_setting (self, name, value);
  return brv_db_commit (self->db, error);
}
