#include "catalog/db/brv-temporary-db.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#include "catalog/db/brv-db-path.h"

BrvTemporaryDb *
brv_temporary_db_new (const char *path, int mode, const char *parameters)
{
  BrvTemporaryDb *self = g_new0 (BrvTemporaryDb, 1);
  g_autofree char *folder = NULL;
  int fd, code;

  /* Through a symbolic link, it is the file at its end that is replaced. */
  self->path = brv_dup_real_path (path);
  folder = g_path_get_dirname (self->path);
  self->temporary_path = g_build_filename (folder, ".breve-XXXXXX", NULL);
  fd = g_mkstemp_full (self->temporary_path, O_RDWR | O_CLOEXEC, mode);
  code = errno;
  if (fd >= 0)
    close (fd);
  else
    g_clear_pointer (&self->temporary_path, g_free);

  self->db = brv_db_open (self->temporary_path, parameters, path, SQLITE_OPEN_READWRITE);
  if (fd < 0)
    brv_db_refuse (self->db, g_strerror (code));
  /* What fails is thrown away whole, so there is nothing to roll back to. */
  brv_db_run_script (self->db, "PRAGMA journal_mode = OFF; PRAGMA synchronous = FULL");
  return self;
}

static void
remove_logs (const char *path)
{
  g_autofree char *log = g_strconcat (path, "-wal", NULL);
  g_autofree char *log_index = g_strconcat (path, "-shm", NULL);

  g_unlink (log);
  g_unlink (log_index);
}

void
brv_temporary_db_free (BrvTemporaryDb *self)
{
  g_clear_pointer (&self->db, brv_db_close);
  if (self->temporary_path != NULL)
    {
      g_unlink (self->temporary_path);
      remove_logs (self->temporary_path);
    }
  g_free (self->temporary_path);
  g_free (self->path);
  g_free (self);
}

/* A log that has outlived an earlier file of this name would be played into the new one. */
static gboolean
take_name (BrvTemporaryDb *self)
{
  remove_logs (self->path);
  if (g_rename (self->temporary_path, self->path) != 0)
    return FALSE;
  g_clear_pointer (&self->temporary_path, g_free);
  return TRUE;
}

gboolean
brv_temporary_db_publish (BrvTemporaryDb *self, gboolean replaces, GError **error)
{
  g_autofree char *folder_path = g_path_get_dirname (self->path);
  g_autofree char *name = brv_printable (self->path, -1);
  gboolean is_done;
  int folder;

  if (!brv_db_check (self->db, error))
    return FALSE;
  g_clear_pointer (&self->db, brv_db_close);

  /* The lock lets two programs make the same catalogue at once. Not every file system has it. */
  folder = open (folder_path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  flock (folder, LOCK_EX);
  is_done = (!replaces && g_file_test (self->path, G_FILE_TEST_EXISTS)) || take_name (self);
  if (!is_done)
    g_set_error (error, G_IO_ERROR, g_io_error_from_errno (errno), _ ("Cannot write “%s”: %s"),
                 name, g_strerror (errno));
  if (folder >= 0)
    {
      fsync (folder);
      close (folder);
    }
  return is_done;
}
