#include "catalog/brv-network-folder.h"

#include <gio/gunixmounts.h>
#include <glib/gi18n.h>

#include "catalog/db/brv-db-path.h"

/* As GIO or the table of mounts names them. */
static const char *const network_types[] = {
  "9p",
  "afs",
  "ceph",
  "cifs",
  "coda",
  "davfs",
  "fuse.davfs",
  "fuse.ceph-fuse",
  "fuse.curlftpfs",
  "fuse.glusterfs",
  "fuse.rclone",
  "fuse.s3fs",
  "fuse.kio-fuse",
  "fuse.smbnetfs",
  "fuse.gvfsd-fuse",
  "fuse.sshfs",
  "lustre",
  "ncp",
  "nfs",
  "nfs4",
  "smb",
  "smb2",
  "smb3",
  "smbfs",
  NULL,
};

static gboolean
is_network_type (const char *type)
{
  return type != NULL && g_strv_contains (network_types, type);
}

static gboolean
is_on_network_file_system (const char *path)
{
  g_autoptr (GFile) file = g_vfs_get_file_for_path (g_vfs_get_local (), path);
  g_autoptr (GFileInfo) info =
      g_file_query_filesystem_info (file, G_FILE_ATTRIBUTE_FILESYSTEM_TYPE, NULL, NULL);

  if (info == NULL)
    return FALSE;
  return is_network_type (
      g_file_info_get_attribute_string (info, G_FILE_ATTRIBUTE_FILESYSTEM_TYPE));
}

/* Only the table of mounts tells one FUSE file system from another. */
static gboolean
is_on_network_mount (const char *path)
{
  g_autoptr (GUnixMountEntry) mount = g_unix_mount_for (path, NULL);

  return mount != NULL && is_network_type (g_unix_mount_get_fs_type (mount));
}

const char *
brv_network_folder_get_warning (const char *path)
{
  g_autofree char *real_path = brv_dup_real_path (path);

  if (!is_on_network_file_system (real_path) && !is_on_network_mount (real_path))
    return NULL;
  return _ ("This catalogue is in a network folder. Using it from two computers at once, even "
            "just to read, can damage it or give wrong results. Keep it on this computer’s own "
            "disk, and put its backups on the network.");
}
