#include "catalog/brv-validation-settings.h"

BrvSchema *
brv_catalog_load_schema (BrvCatalog *catalog, GError **error)
{
  g_autofree char *local_fields = brv_catalog_dup_setting (catalog, BRV_SETTING_LOCAL_FIELDS);
  g_autofree char *disabled_rules = brv_catalog_dup_setting (catalog, BRV_SETTING_DISABLED_RULES);

  return brv_schema_new (local_fields, disabled_rules, error);
}
