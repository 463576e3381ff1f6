#include "session/brv-save.h"

#include "catalog/brv-numbering.h"
#include "flavour/brv-stamp.h"
#include "session/brv-incomplete-tags.h"

BrvSave *
brv_save_new (BrvSaveKind kind, const BrvRecord *shown, BrvSaveTarget target,
              const BrvSave *previous)
{
  BrvSave *self = g_new0 (BrvSave, 1);

  self->kind = kind;
  self->shown = brv_record_copy (shown);
  self->record = brv_record_copy (shown);
  self->queued_for = target;
  if (previous != NULL)
    self->shared = g_rc_box_acquire (previous->shared);
  else
    self->shared = g_rc_box_dup (sizeof target, &target);
  return self;
}

static gboolean
move_to_bin (BrvSave *self, BrvCatalog *catalog, GError **error)
{
  g_autoptr (GArray) ids = brv_ids_new ();

  g_array_append_val (ids, self->shared->id);
  return brv_catalog_set_deleted (catalog, ids, TRUE, error);
}

static gboolean
write_record (BrvSave *self, BrvCatalog *catalog, GError **error)
{
  g_autoptr (BrvRecord) replaced = brv_record_new ();
  BrvSaveTarget *target = self->shared;

  if (!brv_check_tags_are_complete (catalog, target->id, self->record, error))
    return FALSE;
  if (brv_catalog_load (catalog, target->id, replaced, NULL, NULL))
    self->replaced = g_steal_pointer (&replaced);

  /* A save before this one may have had to take another number. */
  brv_record_renumber (self->record, self->queued_for.number, target->number);
  return brv_catalog_save_numbered (catalog, &target->id, &target->revision, &target->number,
                                    self->record, error);
}

gboolean
brv_save_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  BrvSave *self = data;
  gboolean is_done = self->kind == BRV_SAVE_TO_BIN ? move_to_bin (self, catalog, error)
                                                   : write_record (self, catalog, error);

  self->result = *self->shared;
  return is_done;
}

void
brv_save_free (gpointer data)
{
  BrvSave *self = data;

  brv_record_free (self->shown);
  brv_record_free (self->record);
  g_clear_pointer (&self->replaced, brv_record_free);
  g_rc_box_release (self->shared);
  g_free (self);
}
