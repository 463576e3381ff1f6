#include "catalog/brv-user-templates.h"

#include "catalog/brv-catalog-private.h"

GStrv
brv_user_templates_list (BrvCatalog *catalog, GError **error)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();
  g_autoptr (BrvRows) query =
      brv_db_query (catalog->db, "SELECT name FROM templates ORDER BY name COLLATE NOCASE", "");

  while (brv_db_step (catalog->db, query))
    if (g_utf8_validate (brv_rows_get_text (query, 0), -1, NULL))
      g_strv_builder_add (names, brv_rows_get_text (query, 0));
  return brv_db_check (catalog->db, error) ? g_strv_builder_end (names) : NULL;
}

gboolean
brv_user_templates_load (BrvCatalog *catalog, const char *name, BrvRecord *record, GError **error)
{
  BrvRows *query = brv_db_query (
      catalog->db, "SELECT " BRV_RECORD_COLUMNS " FROM templates WHERE name = ?", "t", name);

  return brv_db_load_record (catalog->db, query, record, error);
}

gboolean
brv_user_templates_save (BrvCatalog *catalog, const char *name, const BrvRecord *record,
                         GError **error)
{
  g_autoptr (BrvTransaction) transaction = brv_transaction_begin (catalog->db);

  brv_db_run (catalog->db,
              "REPLACE INTO templates (name, " BRV_RECORD_COLUMNS ") VALUES (?, ?, ?, ?, ?, ?)",
              "ttibbz", name, BRV_RECORD_VALUES (record));
  return brv_transaction_end (transaction, error);
}

gboolean
brv_user_templates_delete (BrvCatalog *catalog, const char *name, GError **error)
{
  g_autoptr (BrvTransaction) transaction = brv_transaction_begin (catalog->db);

  brv_db_run (catalog->db, "DELETE FROM templates WHERE name = ?", "t", name);
  return brv_transaction_end (transaction, error);
}
