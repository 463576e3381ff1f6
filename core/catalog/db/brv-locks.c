#include "catalog/db/brv-locks.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <sqlite3.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef F_OFD_SETLK

/* A database's locks lie from here on ("The Lock-Byte Page" of SQLite's file format), and those of
 * its shared memory well before. */
#define LOCK_BYTE_PAGE 0x40000000

/* SQLite expects all its descriptors of a database to share their locks, so one of ours has them.
 */
typedef struct
{
  dev_t device;
  ino_t inode;
  int fd;
} Holder;

static GSList *holders;
G_LOCK_DEFINE_STATIC (holders);

/* The first connection may only read, while a later one wants a lock for writing. */
static int
reopen (int fd)
{
  g_autofree char *path = g_strdup_printf ("/proc/self/fd/%d", fd);
  int writable = open (path, O_RDWR | O_CLOEXEC);

  return writable >= 0 ? writable : fcntl (fd, F_DUPFD_CLOEXEC, 0);
}

/* Returns NULL with errno set if it fails. */
static Holder *
ensure_holder (int fd)
{
  struct stat status;
  Holder *holder;
  int own_fd;

  if (fstat (fd, &status) != 0)
    return NULL;
  for (const GSList *link = holders; link != NULL; link = link->next)
    {
      holder = link->data;
      if (holder->device == status.st_dev && holder->inode == status.st_ino)
        return holder;
    }

  own_fd = reopen (fd);
  if (own_fd < 0)
    return NULL;
  holder = g_new (Holder, 1);
  *holder = (Holder){ .device = status.st_dev, .inode = status.st_ino, .fd = own_fd };
  holders = g_slist_prepend (holders, holder);
  return holder;
}

static void
remove_holder (Holder *holder)
{
  holders = g_slist_remove (holders, holder);
  close (holder->fd);
  g_free (holder);
}

static int
apply_lock (int fd, int command, struct flock *lock)
{
  gboolean releases_all = lock->l_type == F_UNLCK && lock->l_len == 0;
  Holder *holder;
  int result;
  int cause;

  lock->l_pid = 0;
  /* A process has only one descriptor of the shared memory. */
  if (lock->l_start < LOCK_BYTE_PAGE && !releases_all)
    return fcntl (fd, command, lock);

  G_LOCK (holders);
  holder = ensure_holder (fd);
  result = holder != NULL ? fcntl (holder->fd, command, lock) : -1;
  cause = errno;
  if (holder != NULL && releases_all)
    remove_holder (holder);
  G_UNLOCK (holders);
  errno = cause;
  return result;
}

static int
fcntl_cb (int fd, int command, ...)
{
  gpointer argument;
  va_list arguments;

  va_start (arguments, command);
  argument = va_arg (arguments, gpointer);
  va_end (arguments);

  switch (command)
    {
    case F_GETLK:
      return apply_lock (fd, F_OFD_GETLK, argument);
    case F_SETLK:
      return apply_lock (fd, F_OFD_SETLK, argument);
    case F_SETLKW:
      return apply_lock (fd, F_OFD_SETLKW, argument);
    default:
      return fcntl (fd, command, argument);
    }
}

#endif

void
brv_locks_install (void)
{
#ifdef F_OFD_SETLK
  sqlite3_vfs *vfs = sqlite3_vfs_find ("unix");

  vfs->xSetSystemCall (vfs, "fcntl", (sqlite3_syscall_ptr) fcntl_cb);
#endif
}
