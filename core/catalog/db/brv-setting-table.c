#include "catalog/db/brv-setting-table.h"

static char *
fetch (BrvDb *db, const char *name)
{
  g_autoptr (BrvRows) query =
      brv_db_query (db, "SELECT value FROM settings WHERE name = ?", "t", name);

  if (!brv_db_step (db, query))
    return NULL;
  return g_utf8_make_valid (brv_rows_get_text (query, 0), -1);
}

char *
brv_setting_table_dup (BrvDb *db, const char *name)
{
  char *value = fetch (db, name);

  /* Within a transaction, a failure is for its end to report. */
  if (!brv_db_is_in_transaction (db))
    brv_db_check (db, NULL);
  return value;
}

void
brv_setting_table_put (BrvDb *db, const char *name, const char *value)
{
  if (value != NULL)
    brv_db_run (db, "REPLACE INTO settings VALUES (?, ?)", "tt", name, value);
  else
    brv_db_run (db, "DELETE FROM settings WHERE name = ?", "t", name);
}
