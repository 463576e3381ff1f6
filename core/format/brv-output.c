#include "format/brv-output.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "charset/brv-code-page.h"

#define BUFFER_SIZE ((gsize) 256 * 1024)

struct _BrvOutput
{
  char *name;
  char *path;
  char *temporary_path;
  int fd;
  GString *buffer;
  GString *target;
  gboolean is_utf16;
};

static gboolean
fail (const BrvOutput *self, GError **error)
{
  int code = errno;

  g_set_error (error, G_IO_ERROR, g_io_error_from_errno (code), _ ("Cannot write “%s”: %s"),
               self->name, g_strerror (code));
  return FALSE;
}

BrvOutput *
brv_output_new_for_string (GString *target)
{
  BrvOutput *self = g_new0 (BrvOutput, 1);

  self->fd = -1;
  self->buffer = g_string_new (NULL);
  self->target = target;
  return self;
}

static int
open_temporary (BrvOutput *self, const char *path, const struct stat *existing)
{
  g_autofree char *folder = NULL;
  int fd;

  /* Through a symbolic link, it is the file at its end that is replaced. */
  self->path = existing != NULL ? realpath (path, NULL) : g_strdup (path);
  if (self->path == NULL || (existing != NULL && access (path, W_OK) != 0))
    return -1;

  folder = g_path_get_dirname (self->path);
  self->temporary_path = g_build_filename (folder, ".breve-XXXXXX", NULL);
  fd = g_mkstemp_full (self->temporary_path, O_WRONLY | O_CLOEXEC, 0666);
  if (fd >= 0 && existing != NULL)
    fchmod (fd, existing->st_mode & 0777);
  return fd;
}

BrvOutput *
brv_output_open (const char *path, GError **error)
{
  g_autoptr (BrvOutput) self = brv_output_new_for_string (NULL);
  gboolean is_stdout = path == NULL || g_str_equal (path, "-");
  struct stat status;

  self->name = brv_printable (is_stdout ? _ ("standard output") : path, -1);
  if (is_stdout)
    self->fd = dup (STDOUT_FILENO);
  else if (stat (path, &status) != 0)
    self->fd = open_temporary (self, path, NULL);
  else if (S_ISREG (status.st_mode))
    self->fd = open_temporary (self, path, &status);
  else
    self->fd = open (path, O_WRONLY | O_CLOEXEC);

  if (self->fd < 0)
    {
      fail (self, error);
      g_clear_pointer (&self->temporary_path, g_free);
      return NULL;
    }
  return g_steal_pointer (&self);
}

void
brv_output_free (BrvOutput *self)
{
  if (self->fd >= 0)
    close (self->fd);
  if (self->temporary_path != NULL)
    g_unlink (self->temporary_path);
  g_string_free (self->buffer, TRUE);
  g_free (self->temporary_path);
  g_free (self->path);
  g_free (self->name);
  g_free (self);
}

static gboolean
flush (BrvOutput *self, GError **error)
{
  BrvSpan rest = brv_span_of_string (self->buffer);

  if (self->target != NULL)
    brv_append (self->target, rest);
  while (self->fd >= 0 && rest.size > 0)
    {
      gssize count = write (self->fd, rest.data, rest.size);

      if (count < 0 && errno != EINTR)
        return fail (self, error);
      rest = brv_span_from (rest, MAX (count, 0));
    }
  g_string_truncate (self->buffer, 0);
  return TRUE;
}

void
brv_output_use_utf16 (BrvOutput *self)
{
  self->is_utf16 = TRUE;
  g_string_append (self->buffer, "\xFF\xFE");
}

gboolean
brv_output_write (BrvOutput *self, BrvSpan bytes, GError **error)
{
  if (self->is_utf16)
    brv_code_page_write (BRV_ENCODING (UTF16), bytes, self->buffer);
  else
    brv_append (self->buffer, bytes);
  return self->buffer->len < BUFFER_SIZE || flush (self, error);
}

gboolean
brv_output_commit (BrvOutput *self, GError **error)
{
  if (!flush (self, error))
    return FALSE;
  if (self->temporary_path == NULL)
    return TRUE;

  /* Without the sync, a power cut could leave the new name on an empty file in the old one's place.
   */
  if ((g_file_test (self->path, G_FILE_TEST_EXISTS) && fsync (self->fd) != 0)
      || g_rename (self->temporary_path, self->path) != 0)
    return fail (self, error);
  g_clear_pointer (&self->temporary_path, g_free);
  return TRUE;
}

gboolean
brv_output_check_distinct (const char *path, const char *source, GError **error)
{
  struct stat written;
  struct stat read;
  g_autofree char *name = NULL;

  if (path == NULL || stat (path, &written) != 0 || !S_ISREG (written.st_mode))
    return TRUE;
  if ((g_str_equal (source, "-") ? fstat (STDIN_FILENO, &read) : stat (source, &read)) != 0
      || written.st_dev != read.st_dev || written.st_ino != read.st_ino)
    return TRUE;

  name = brv_printable (path, -1);
  g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE,
               _ ("Cannot write “%s”: it is the very file that is being read"), name);
  return FALSE;
}
