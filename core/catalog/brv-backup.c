#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <unistd.h>

#include "catalog/brv-catalog-private.h"
#include "catalog/brv-check.h"
#include "catalog/brv-draft.h"
#include "catalog/brv-target.h"

#define PAGES_AT_A_TIME 256

static gboolean
check_replaceable (const char *path, GError **error)
{

  g_autofree char *name = brv_printable (path, -1);
  const char *cause = !g_file_test (path, G_FILE_TEST_EXISTS)       ? NULL
                      : !g_file_test (path, G_FILE_TEST_IS_REGULAR) ? _ ("it is not a plain file")
                      : g_access (path, W_OK) != 0 ? _ ("it, or its folder, is read-only")
                      : brv_has_log (path)         ? _ ("it is a catalogue that is in use")
                                                   : NULL;

  if (cause != NULL)
    g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE, _ ("Cannot write “%s”: %s"), name, cause);
  return cause == NULL;
}

static void
copy_pages (BrvDb *from, BrvDb *to, BrvReport *report)
{
  sqlite3_backup *backup =
      brv_db_has_failed (to)
          ? NULL
          : sqlite3_backup_init (brv_db_get_handle (to), "main", brv_db_get_handle (from), "main");
  GError *failure = NULL;
  int result = SQLITE_ERROR;

  while (backup != NULL && (result = sqlite3_backup_step (backup, PAGES_AT_A_TIME)) == SQLITE_OK)
    if (!brv_report_step (
            report,
            1 - (double) sqlite3_backup_remaining (backup) / sqlite3_backup_pagecount (backup), 0,
            &failure))
      {
        brv_db_fail (to, failure);
        break;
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
brv_catalog_backup (BrvCatalog *self, const char *path, BrvReport *report, GError **error)
{
  g_autoptr (BrvDraft) draft = NULL;
  GStatBuf status;

  if (!brv_output_check_distinct (path, self->path, error)
      || !brv_target_check_not_log (path, error) || !check_replaceable (path, error))
    return FALSE;
  draft = brv_draft_new (
      path, g_stat (self->path, &status) == 0 ? (int) (status.st_mode & 0666) | 0600 : 0600);

  brv_db_begin_reading (self->db, report != NULL ? report->cancellable : NULL);
  check_soundness (self->db);
  if (!brv_db_has_failed (self->db))
    copy_pages (self->db, draft->db, report);
  if (!brv_db_end_reading (self->db, error))
    return FALSE;

  /* Copying takes a while, in which someone may have opened the earlier backup. */
  return check_replaceable (path, error) && brv_draft_publish (draft, TRUE, error);
}
