#include "session/brv-recovery.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#define EDIT_TYPE "(xxsu@ay@ay)"
#define FILE_TYPE G_VARIANT_TYPE ("a(xxsuayay)")

/* The folder is what is locked, since the file in it is replaced at every write. */
typedef struct
{
  char *path;
  char *file;
  int fd;
} Slot;

typedef struct
{
  Slot *slot;
  GBytes *contents; /* NULL removes the slot. */
} Write;

struct _BrvRecovery
{
  char *folder; /* Holds this catalogue's slots. */
  Slot *own;
  GPtrArray *claimed;
  GThreadPool *writer; /* One thread: GTask would neither keep the order nor let us wait. */
};

/* NULL if a window holds it. */
static Slot *
slot_lock (const char *path)
{
  int fd = open (path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  Slot *slot;

  if (fd < 0)
    return NULL;
  if (flock (fd, LOCK_EX | LOCK_NB) != 0)
    {
      close (fd);
      return NULL;
    }

  slot = g_new (Slot, 1);
  slot->path = g_strdup (path);
  slot->file = g_build_filename (path, "edits", NULL);
  slot->fd = fd;
  return slot;
}

/* NULL if none can be made. */
static Slot *
slot_create (const char *folder)
{
  g_autofree char *path = g_build_filename (folder, "XXXXXX", NULL);

  if (g_mkdir_with_parents (folder, 0700) != 0 || g_mkdtemp (path) == NULL)
    return NULL;
  return slot_lock (path);
}

static void
slot_release (gpointer data)
{
  Slot *slot = data;

  g_rmdir (slot->path);
  close (slot->fd);
  g_free (slot->path);
  g_free (slot->file);
  g_free (slot);
}

static void
write_cb (gpointer data, gpointer user_data)
{
  g_autofree Write *pending = data;
  g_autoptr (GBytes) contents = pending->contents;

  if (contents != NULL)
    {
      g_file_set_contents_full (pending->slot->file, g_bytes_get_data (contents, NULL),
                                (gssize) g_bytes_get_size (contents),
                                G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL);
      return;
    }
  g_unlink (pending->slot->file);
  slot_release (pending->slot);
}

/* Takes over @contents or, if that is NULL, @slot. */
static void
queue_write (BrvRecovery *self, Slot *slot, GBytes *contents)
{
  Write *pending = g_new (Write, 1);

  pending->slot = slot;
  pending->contents = contents;
  g_thread_pool_push (self->writer, pending, NULL);
}

BrvRecovery *
brv_recovery_new (const char *catalog_path)
{
  g_autofree char *hash = g_compute_checksum_for_string (G_CHECKSUM_SHA1, catalog_path, -1);
  BrvRecovery *self = g_new0 (BrvRecovery, 1);

  self->folder = g_build_filename (g_get_user_state_dir (), "breve", "recovery", hash, NULL);
  self->claimed = g_ptr_array_new_with_free_func (slot_release);
  self->writer = g_thread_pool_new (write_cb, NULL, 1, FALSE, NULL);
  return self;
}

void
brv_recovery_free (BrvRecovery *self)
{
  g_thread_pool_free (self->writer, FALSE, TRUE);
  g_clear_pointer (&self->own, slot_release);
  g_ptr_array_unref (self->claimed);
  g_rmdir (self->folder);
  g_free (self->folder);
  g_free (self);
}

static GVariant *
wrap_bytes (BrvSpan bytes)
{
  return g_variant_new_fixed_array (G_VARIANT_TYPE_BYTE, bytes.data, bytes.size, 1);
}

static BrvSpan
unwrap_bytes (GVariant *bytes)
{
  return brv_span (g_variant_get_size (bytes) > 0 ? g_variant_get_data (bytes) : "",
                   g_variant_get_size (bytes));
}

void
brv_recovery_write (BrvRecovery *self, const GArray *edits)
{
  g_auto (GVariantBuilder) builder = G_VARIANT_BUILDER_INIT (FILE_TYPE);
  g_autoptr (GVariant) all = NULL;

  if (edits->len == 0 && self->own != NULL)
    queue_write (self, g_steal_pointer (&self->own), NULL);
  if (edits->len > 0 && self->own == NULL)
    self->own = slot_create (self->folder);
  if (self->own == NULL)
    return;

  for (guint i = 0; i < edits->len; i++)
    {
      const BrvRecovered *edit = &g_array_index (edits, BrvRecovered, i);

      g_variant_builder_add (&builder, EDIT_TYPE, edit->id, edit->revision,
                             edit->record->flavour->name, edit->record->origin,
                             wrap_bytes (brv_span_of_text (edit->record->leader)),
                             wrap_bytes (brv_span_of_string (edit->record->data)));
    }
  all = g_variant_ref_sink (g_variant_builder_end (&builder));
  queue_write (self, self->own, g_variant_get_data_as_bytes (all));
}

static void
read_slot (const Slot *slot, GArray *edits)
{
  g_autoptr (GFile) file = g_file_new_for_path (slot->file);
  g_autoptr (GBytes) contents = g_file_load_bytes (file, NULL, NULL, NULL);
  g_autoptr (GVariant) all = NULL;

  if (contents == NULL)
    return;

  all = g_variant_ref_sink (g_variant_new_from_bytes (FILE_TYPE, contents, FALSE));
  for (gsize i = 0; i < g_variant_n_children (all); i++)
    {
      BrvRecovered edit = { .record = brv_record_new () };
      g_autoptr (GVariant) leader = NULL;
      g_autoptr (GVariant) data = NULL;
      g_autofree char *flavour = NULL;

      g_variant_get_child (all, i, EDIT_TYPE, &edit.id, &edit.revision, &flavour,
                           &edit.record->origin, &leader, &data);
      edit.record->flavour = brv_flavour_for_stored_name (flavour);
      brv_record_set_leader (edit.record, unwrap_bytes (leader));
      brv_record_set_data (edit.record, unwrap_bytes (data));
      g_array_append_val (edits, edit);
    }
}

static void
clear_edit (gpointer edit)
{
  brv_record_free (((BrvRecovered *) edit)->record);
}

GArray *
brv_recovery_claim (BrvRecovery *self)
{
  GArray *edits = g_array_new (FALSE, FALSE, sizeof (BrvRecovered));
  g_autoptr (GDir) folder = g_dir_open (self->folder, 0, NULL);

  g_array_set_clear_func (edits, clear_edit);
  if (folder == NULL)
    return edits;

  for (const char *name = g_dir_read_name (folder); name != NULL; name = g_dir_read_name (folder))
    {
      g_autofree char *path = g_build_filename (self->folder, name, NULL);
      Slot *slot = slot_lock (path);

      if (slot == NULL)
        continue;
      read_slot (slot, edits);
      g_ptr_array_add (self->claimed, slot);
    }
  return edits;
}

void
brv_recovery_drop_claimed (BrvRecovery *self)
{
  while (self->claimed->len > 0)
    queue_write (self, g_ptr_array_steal_index_fast (self->claimed, 0), NULL);
}
