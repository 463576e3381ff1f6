#include "catalog/db/brv-db-path.h"

#include <stdlib.h>

char *
brv_dup_real_path (const char *path)
{
  char *real_path = realpath (path, NULL);

  return real_path != NULL ? real_path : g_strdup (path);
}

gboolean
brv_has_log (const char *path)
{
  g_autofree char *real_path = brv_dup_real_path (path);
  g_autofree char *log = g_strconcat (real_path, "-wal", NULL);

  return g_file_test (log, G_FILE_TEST_EXISTS);
}
