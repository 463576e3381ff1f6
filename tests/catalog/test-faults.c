/* Fails, or dies, at each write in turn. This program stands in for the C library's functions that
 * change a file, for SQLite too. $BREVE_KILLS sets how many deaths there are. */

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/brv-resources.h"
#include "brv-test-catalog.h"
#include "catalog/batch/brv-change.h"
#include "catalog/batch/brv-export.h"
#include "catalog/batch/brv-import.h"
#include "catalog/brv-catalog-private.h"
#include "rewrite/brv-change-rule-text.h"

typedef enum
{
  FAULT_NONE,
  FAULT_ONCE,
  FAULT_FULL_DISK,
  FAULT_DEATH
} Fault;

static Fault fault;
static int n_writes;
static int faulty_write;

static gboolean
strikes (int fd, const void *bytes, size_t size, off64_t offset)
{
  if (fd <= STDERR_FILENO || ++n_writes < faulty_write || fault == FAULT_NONE
      || (fault == FAULT_ONCE && n_writes > faulty_write))
    return FALSE;
  if (fault == FAULT_DEATH)
    {
      syscall (offset < 0 ? SYS_write : SYS_pwrite64, fd, bytes, size / 2, offset);
      raise (SIGKILL);
    }
  errno = fault == FAULT_ONCE ? EIO : ENOSPC;
  return TRUE;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
ssize_t
write (int fd, const void *bytes, size_t size)
{
  return strikes (fd, bytes, size, -1) ? -1 : syscall (SYS_write, fd, bytes, size);
}

ssize_t
pwrite64 (int fd, const void *bytes, size_t size, off64_t offset)
{
  return strikes (fd, bytes, size, offset) ? -1 : syscall (SYS_pwrite64, fd, bytes, size, offset);
}

int
ftruncate64 (int fd, off64_t size)
{
  return strikes (fd, NULL, 0, 0) ? -1 : (int) syscall (SYS_ftruncate, fd, size);
}

/* The machine outlives these deaths, so nothing need really reach the disk. */
int
fsync (int fd)
{
  return strikes (fd, NULL, 0, 0) ? -1 : 0;
}

int
fdatasync (int fd)
{
  return fsync (fd);
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */

static gboolean
import (BrvCatalog *catalog, GError **error)
{
  g_autoptr (BrvBatch) batch = brv_import (catalog, (const char *[]){ "samples.mrk", NULL },
                                           &(BrvImportOptions){ 0 }, NULL, error);

  return batch != NULL;
}

static gboolean
save (BrvCatalog *catalog, GError **error)
{
  g_autoptr (BrvRecord) record = make_titled ("Edited");
  gint64 id = 1, revision = 1;

  return brv_catalog_save (catalog, &id, &revision, record, error);
}

static gboolean
change (BrvCatalog *catalog, GError **error)
{
  g_autoptr (GPtrArray) rules =
      brv_change_rules_parse (brv_span_of_text ("add-field 999 Changed"), NULL);
  g_autoptr (BrvBatch) batch = brv_change_apply (catalog, NULL, rules, "rules", NULL, error);

  return batch != NULL;
}

static gboolean
undo (BrvCatalog *catalog, GError **error)
{
  g_autoptr (BrvBatch) batch = brv_batch_undo (catalog, error);

  return batch != NULL;
}

static gboolean
export_all (BrvCatalog *catalog, GError **error)
{
  g_autoptr (BrvOutput) output = brv_output_open ("out", error);
  BrvWriteOptions options = { brv_format_find ("marcxml", NULL), { BRV_ENCODING (UTF8) } };

  return output != NULL && brv_export (catalog, NULL, output, &options, NULL, error) >= 0;
}

static gboolean
back_up (BrvCatalog *catalog, GError **error)
{
  return brv_catalog_backup (catalog, "out", NULL, error);
}

typedef gboolean (*Work) (BrvCatalog *catalog, GError **error);

static const struct
{
  const char *name;
  Work work;
} works[] = {
  { "import", import }, { "save", save },         { "change", change },
  { "undo", undo },     { "export", export_all }, { "backup", back_up },
};

static GBytes *pristine;

static void
put_file (const char *name, gconstpointer data, gsize size)
{
  g_unlink (name);
  g_assert_true (
      g_file_set_contents_full (name, data, (gssize) size, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
}

static void
reset (void)
{
  put_file ("a.breve", g_bytes_get_data (pristine, NULL), g_bytes_get_size (pristine));
  put_file ("out", "old", 3);
  g_unlink ("a.breve-wal");
  g_unlink ("a.breve-shm");
  g_unlink ("acknowledged");
}

/* Checks the catalogue, and sums up all that a work may change but the time. */
static const char *
read_state (void)
{
  g_autoptr (BrvCatalog) catalog = open_catalog ("a.breve");
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);
  g_autoptr (BrvRows) rows = NULL;
  g_autofree char *out = NULL;
  gsize size = 0;

  assert_sound (catalog);
  rows = brv_db_query (catalog->db,
                       "SELECT id || revision || hex(fields) FROM records"
                       " UNION ALL SELECT record || hex(fields) FROM versions"
                       " UNION ALL SELECT id || n_added || n_changed || is_undone FROM batches",
                       "");
  while (brv_db_step (catalog->db, rows))
    g_checksum_update (sum, (const guchar *) brv_rows_get_text (rows, 0), -1);
  g_assert_true (g_file_get_contents ("out", &out, &size, NULL));
  g_checksum_update (sum, (const guchar *) out, (gssize) size);
  return g_intern_string (g_checksum_get_string (sum));
}

/* Opens, works and closes, with a fault at one write. A success leaves the file "acknowledged". */
static void
run (Work work, Fault kind, int at)
{
  g_autoptr (GError) error = NULL;
  BrvCatalog *catalog;

  n_writes = 0;
  faulty_write = at;
  fault = kind;
  catalog = brv_catalog_open ("a.breve", BRV_OPEN_WRITE, &error);
  if (catalog != NULL)
    {
      /* As in a long batch, pages must be written before the commit. */
      brv_db_run_script (catalog->db, "PRAGMA cache_size = 9");
      if (work (catalog, &error))
        close (g_creat ("acknowledged", 0600));
      brv_catalog_close (catalog);
    }
  fault = FAULT_NONE;

  g_assert_true ((error == NULL) == g_file_test ("acknowledged", G_FILE_TEST_EXISTS));
  g_assert_true (error == NULL || g_str_has_prefix (error->message, "Cannot "));
  g_assert_true (error == NULL || strstr (error->message, "damaged") == NULL);
}

typedef struct
{
  const char *before;
  const char *after;
  int n_writes;
} Course;

static Course
rehearse (Work work)
{
  g_autofree char *samples = brv_resources_dup_text ("samples/samples.mrk");
  g_autofree char *folder = brv_test_dup_temporary_path (".");
  g_autoptr (GFile) file = NULL;
  BrvCatalog *catalog = open_catalog ("a.breve");
  Course course;

  g_assert_no_errno (g_chdir (folder));
  put_file ("samples.mrk", samples, strstr (samples + 4000, "=LDR") - samples);
  g_assert_true (import (catalog, NULL));
  brv_catalog_close (catalog);
  g_clear_pointer (&pristine, g_bytes_unref);
  pristine = g_file_load_bytes (file = g_file_new_for_path ("a.breve"), NULL, NULL, NULL);

  reset ();
  course.before = read_state ();
  run (work, FAULT_NONE, 0);
  course.n_writes = n_writes;
  course.after = read_state ();
  g_assert_cmpstr (course.before, !=, course.after);
  return course;
}

static void
test_failures (gconstpointer index)
{
  Work work = works[GPOINTER_TO_INT (index)].work;
  Course course = rehearse (work);
  int n_refused = 0;

  for (int i = 0; i < 2 * course.n_writes; i++)
    {
      gboolean is_done;

      reset ();
      run (work, i % 2 == 0 ? FAULT_ONCE : FAULT_FULL_DISK, i / 2 + 1);
      is_done = g_file_test ("acknowledged", G_FILE_TEST_EXISTS);
      n_refused += !is_done;

      g_assert_cmpstr (read_state (), ==, is_done ? course.after : course.before);
    }
  g_test_message ("%d faults, of which %d stopped the work", 2 * course.n_writes, n_refused);
  g_assert_cmpint (n_refused, >, 0);
}

static void
test_deaths (gconstpointer index)
{
  Work work = works[GPOINTER_TO_INT (index)].work;
  Course course = rehearse (work);
  g_autoptr (GRand) dice = g_rand_new_with_seed (7);
  const char *wanted = g_getenv ("BREVE_KILLS");
  int count =
      (int) ((wanted != NULL ? strtol (wanted, NULL, 10) : 30) - 1) / (int) G_N_ELEMENTS (works)
      + 1;

  for (int i = 0; i < count; i++)
    {
      int at = g_rand_int_range (dice, 0, course.n_writes) + 1;
      const char *state;
      int status = 0;

      reset ();
      if (fork () == 0)
        {
          run (work, FAULT_DEATH, at);
          _exit (0);
        }
      wait (&status);
      g_assert_true (WIFSIGNALED (status) && WTERMSIG (status) == SIGKILL);
      state = read_state ();
      g_assert_true (
          state == course.after
          || (state == course.before && !g_file_test ("acknowledged", G_FILE_TEST_EXISTS)));
    }
  g_test_message ("%d kills among %d writes", count, course.n_writes);
}

int
main (int argc, char **argv)
{
  brv_test_init (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (works); i++)
    {
      g_autofree char *failures = g_strconcat ("/faults/failures/", works[i].name, NULL);
      g_autofree char *deaths = g_strconcat ("/faults/deaths/", works[i].name, NULL);

      g_test_add_data_func (failures, GINT_TO_POINTER (i), test_failures);
      g_test_add_data_func (deaths, GINT_TO_POINTER (i), test_deaths);
    }
  return g_test_run ();
}
