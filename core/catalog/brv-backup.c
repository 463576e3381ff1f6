#include "catalog/brv-backup.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <unistd.h>

#include "catalog/brv-target.h"
#include "catalog/db/brv-db-path.h"
#include "catalog/db/brv-temporary-db.h"
#include "catalog/db/brv-transaction.h"

#define PAGES_AT_A_TIME 256

#define OWNER_MODE 0600
#define READ_WRITE_MODE 0666

/* NULL if nothing speaks against replacing the file. */
static const char *
find_objection (const char *path)
{
  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    return NULL;
  if (!g_file_test (path, G_FILE_TEST_IS_REGULAR))
    return _ ("it is not a plain file");
  if (g_access (path, W_OK) != 0)
    return _ ("it, or its folder, is read-only");
  if (brv_has_log (path))
    return _ ("it is a catalogue that is in use");
  return NULL;
}

static gboolean
check_replaceable (const char *path, GError **error)
{
  g_autofree char *name = brv_printable (path, -1);
  const char *cause = find_objection (path);

  if (cause != NULL)
    g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE, _ ("Cannot write “%s”: %s"), name, cause);
  return cause == NULL;
}

/* A copy is no more open to others than the catalogue is. */
static int
choose_mode (const char *source_path)
{
  GStatBuf status;

  if (g_stat (source_path, &status) != 0)
    return OWNER_MODE;
  return (int) (status.st_mode & READ_WRITE_MODE) | OWNER_MODE;
}

static void
copy_pages (BrvDb *from, BrvDb *to, BrvReport *report)
{
  sqlite3_backup *backup =
      sqlite3_backup_init (brv_db_get_handle (to), "main", brv_db_get_handle (from), "main");
  int result = backup != NULL ? sqlite3_backup_step (backup, PAGES_AT_A_TIME) : SQLITE_ERROR;

  while (result == SQLITE_OK)
    {
      double left = (double) sqlite3_backup_remaining (backup) / sqlite3_backup_pagecount (backup);
      GError *failure = NULL;

      if (!brv_report_step (report, 1 - left, 0, &failure))
        {
          brv_db_fail (to, failure);
          break;
        }
      result = sqlite3_backup_step (backup, PAGES_AT_A_TIME);
    }
  sqlite3_backup_finish (backup);
  brv_db_note (to, result);
}

/* A damaged copy must not take the place of a sound one. */
static void
check_soundness (BrvDb *db)
{
  if (brv_db_run (db, "SELECT EXISTS (" BRV_SELECT_DAMAGE ("quick_check") ")", ""))
    brv_db_note (db, SQLITE_CORRUPT);
}

gboolean
brv_backup_write (BrvDb *db, const char *source_path, const char *path, BrvReport *report,
                  GError **error)
{
  g_autoptr (BrvTemporaryDb) copy = NULL;
  g_autoptr (BrvTransaction) transaction = NULL;

  if (!brv_output_check_distinct (path, source_path, error)
      || !brv_target_check_not_log (path, error) || !check_replaceable (path, error))
    return FALSE;

  /* Nobody else knows of the copy, and the document portal has no locks to give. */
  copy = brv_temporary_db_new (path, choose_mode (source_path), "?nolock=1");

  transaction = brv_transaction_begin_reading (db, report != NULL ? report->cancellable : NULL);
  check_soundness (db);
  if (!brv_db_has_failed (db) && !brv_db_has_failed (copy->db))
    copy_pages (db, copy->db, report);
  if (!brv_transaction_end (transaction, error))
    return FALSE;

  /* Copying takes a while, in which someone may have opened the earlier backup. */
  return check_replaceable (path, error) && brv_temporary_db_publish (copy, TRUE, error);
}
