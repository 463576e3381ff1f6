#include "catalog/db/brv-portal-files.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <sqlite3.h>

static int
open_cb (const char *path, int flags, int mode)
{
  int fd = open (path, flags, mode);

  if (fd >= 0 || errno != ELOOP)
    return fd;
  if (!g_file_test (path, G_FILE_TEST_IS_SYMLINK))
    return open (path, flags & ~O_NOFOLLOW, mode);
  errno = ELOOP;
  return -1;
}

void
brv_portal_files_install (void)
{
  sqlite3_vfs *vfs = sqlite3_vfs_find ("unix");

  vfs->xSetSystemCall (vfs, "open", (sqlite3_syscall_ptr) open_cb);
}
