#include "catalog/brv-upgrade.h"

#include "catalog/brv-catalog-file.h"
#include "catalog/brv-migration.h"

char *
brv_upgrade_dup_copy_path (const char *path)
{
  g_autoptr (BrvDb) db = brv_catalog_file_open (path, BRV_OPEN_READ, NULL);

  return db != NULL ? brv_migration_dup_copy_path (db, path) : NULL;
}
