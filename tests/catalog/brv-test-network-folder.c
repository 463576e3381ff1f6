/* Takes the place of the C library's statfs(), and says that any folder named "nfs" is on NFS. */

#include <linux/magic.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/vfs.h>
#include <unistd.h>

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
int
statfs64 (const char *path, struct statfs64 *status)
{
  int result = (int) syscall (SYS_statfs, path, status);

  if (result == 0 && strstr (path, "/nfs/") != NULL)
    status->f_type = NFS_SUPER_MAGIC;
  return result;
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
