#include "editor/brv-drafts.h"

#include "record/brv-stamp.h"
#include "record/brv-tidy.h"

/* How many edited records keep their undo steps after they are left. */
#define N_KEPT 50
#define RECOVERY_DELAY_MS 1000

struct _BrvDrafts
{
  GObject parent_instance;

  BrvLibrary *library;
  GPtrArray *drafts; /* The oldest first. */
  gint64 last_number;
  BrvRecovery *recovery;
  guint recovery_timer;
};

typedef struct
{
  BrvDraft *draft; /* For the main thread only. */
  BrvRecord *shown;
  BrvRecord *record;
  gint64 id;
  gint64 revision;
} Save;

enum
{
  SETTLED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (BrvDrafts, brv_drafts, G_TYPE_OBJECT)

static void
draft_free (gpointer data)
{
  BrvDraft *draft = data;

  brv_document_free (draft->document);
  brv_record_free (draft->saved);
  g_clear_error (&draft->error);
  g_free (draft);
}

static BrvDraft *
add_draft (BrvDrafts *self, const BrvRecord *record, gint64 id, gint64 revision)
{
  BrvDraft *draft = g_new (BrvDraft, 1);

  *draft = (BrvDraft){ .id = id,
                       .document = brv_document_new (record),
                       .revision = revision,
                       .saved = brv_record_copy (record) };
  g_ptr_array_add (self->drafts, draft);
  return draft;
}

static void
set_saved (BrvDraft *draft, const BrvRecord *record)
{
  brv_record_free (draft->saved);
  draft->saved = brv_record_copy (record);
}

gboolean
brv_draft_is_modified (BrvDraft *draft)
{
  return !brv_record_equal (brv_document_get_record (draft->document), draft->saved);
}

static void
write_recovery (BrvDrafts *self)
{
  g_autoptr (GArray) edits = g_array_new (FALSE, FALSE, sizeof (BrvRecovered));

  g_clear_handle_id (&self->recovery_timer, g_source_remove);
  for (guint i = 0; i < self->drafts->len; i++)
    {
      BrvDraft *draft = g_ptr_array_index (self->drafts, i);

      if (brv_draft_is_modified (draft))
        g_array_append_val (
            edits, ((BrvRecovered){ draft->id, draft->revision,
                                    (BrvRecord *) brv_document_get_record (draft->document) }));
    }
  brv_recovery_write (self->recovery, edits);
}

static void
recovery_due_cb (gpointer self)
{
  BRV_DRAFTS (self)->recovery_timer = 0;
  write_recovery (self);
}

void
brv_drafts_note_edit (BrvDrafts *self)
{
  if (self->recovery_timer == 0)
    self->recovery_timer = g_timeout_add_once (RECOVERY_DELAY_MS, recovery_due_cb, self);
}

BrvRecovery *
brv_drafts_get_recovery (BrvDrafts *self)
{
  return self->recovery;
}

static gboolean
reload (BrvDrafts *self, BrvDraft *draft, GError **error)
{
  g_autoptr (BrvRecord) record = brv_record_new ();
  gint64 revision;

  if (!brv_catalog_load (brv_library_get_catalog (self->library), draft->id, record, &revision,
                         error))
    return FALSE;
  if (revision != draft->revision)
    {
      brv_document_replace (draft->document, record);
      set_saved (draft, brv_document_get_record (draft->document));
      draft->revision = revision;
      draft->has_prompts = FALSE;
    }
  return TRUE;
}

gboolean
brv_drafts_refresh (BrvDrafts *self, BrvDraft *draft, GError **error)
{
  return draft->id == 0 || draft->is_saving || brv_draft_is_modified (draft)
         || reload (self, draft, error);
}

BrvDraft *
brv_drafts_open (BrvDrafts *self, gint64 id, GError **error)
{
  g_autoptr (BrvRecord) record = brv_record_new ();
  gint64 revision;

  for (guint i = 0; i < self->drafts->len; i++)
    {
      BrvDraft *draft = g_ptr_array_index (self->drafts, i);

      if (draft->id == id)
        return brv_drafts_refresh (self, draft, error) ? draft : NULL;
    }
  return brv_catalog_load (brv_library_get_catalog (self->library), id, record, &revision, error)
             ? add_draft (self, record, id, revision)
             : NULL;
}

BrvDraft *
brv_drafts_start (BrvDrafts *self, const BrvRecord *record, gboolean is_wanted)
{
  g_autoptr (BrvRecord) stamped = brv_record_copy (record);
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *number = NULL;
  BrvDraft *draft;

  /* The record before may still be on its way into the catalogue. */
  self->last_number =
      brv_catalog_get_next_number (brv_library_get_catalog (self->library), self->last_number);
  number = g_strdup_printf (BRV_NUMBER_FORMAT, self->last_number);
  brv_record_stamp_new (stamped, number, now);

  draft = add_draft (self, stamped, 0, 0);
  draft->has_prompts = TRUE;
  if (is_wanted)
    brv_record_reset (draft->saved, NULL);
  return draft;
}

BrvDraft *
brv_drafts_restore (BrvDrafts *self, const BrvRecovered *edit)
{
  BrvDraft *draft = edit->id != 0 ? brv_drafts_open (self, edit->id, NULL) : NULL;

  if (draft == NULL)
    return brv_drafts_start (self, edit->record, TRUE);
  brv_document_replace (draft->document, edit->record);
  if (brv_draft_is_modified (draft))
    draft->revision = edit->revision;
  return draft;
}

static gboolean
save_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  Save *save = data;

  return brv_catalog_save (catalog, &save->id, &save->revision, save->record, error);
}

static void
save_done (gpointer owner, gpointer data, const GError *error)
{
  BrvDrafts *self = owner;
  Save *save = data;
  BrvDraft *draft = save->draft;
  gboolean must_save_again = draft->must_save_again && error == NULL;

  draft->is_saving = draft->must_save_again = FALSE;
  g_clear_error (&draft->error);
  if (error != NULL)
    draft->error = g_error_copy (error);
  else
    {
      draft->id = save->id;
      draft->revision = save->revision;
      set_saved (draft, save->shown);
    }
  if (must_save_again)
    brv_drafts_save (self, draft);
  write_recovery (self);
  g_signal_emit (self, signals[SETTLED], 0, draft);
}

static void
save_free (gpointer data)
{
  Save *save = data;

  brv_record_free (save->shown);
  brv_record_free (save->record);
  g_free (save);
}

void
brv_drafts_save (BrvDrafts *self, BrvDraft *draft)
{
  static const BrvJobClass job_class = { TRUE, save_work, NULL, save_done, save_free };
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  Save save = { draft, .id = draft->id, .revision = draft->revision };

  draft->must_save_again = draft->is_saving;
  if (!brv_draft_is_modified (draft))
    g_clear_error (&draft->error);
  if (draft->is_saving || !brv_draft_is_modified (draft))
    return;

  save.shown = brv_record_copy (brv_document_get_record (draft->document));
  if (draft->has_prompts)
    brv_record_stamp_new (save.shown, NULL, now);
  else
    brv_record_stamp_changed (save.shown, now);
  brv_document_amend (draft->document, save.shown);

  save.record = brv_record_copy (save.shown);
  if (draft->has_prompts)
    brv_record_drop_empty (save.record);
  draft->is_saving = TRUE;
  brv_library_start (self->library, &job_class, self, g_memdup2 (&save, sizeof save), NULL);
}

static gboolean
is_dispensable (BrvDraft *draft)
{
  return !draft->is_saving && !brv_draft_is_modified (draft);
}

void
brv_drafts_leave (BrvDrafts *self, BrvDraft *draft)
{
  brv_drafts_save (self, draft);
  if (is_dispensable (draft)
      && (draft->id == 0
          || !(brv_document_can_undo (draft->document) || brv_document_can_redo (draft->document))))
    g_ptr_array_remove (self->drafts, draft);
  if (self->drafts->len > N_KEPT && is_dispensable (self->drafts->pdata[0]))
    g_ptr_array_remove_index (self->drafts, 0);
}

void
brv_drafts_resolve (BrvDrafts *self, BrvDraft *draft, BrvResolution resolution)
{
  g_autoptr (BrvRecord) theirs = brv_record_new ();

  if (resolution == BRV_RESOLVE_KEEP_BOTH)
    draft->id = 0;
  else if (resolution == BRV_RESOLVE_TAKE_THEIRS)
    reload (self, draft, NULL);
  else
    brv_catalog_load (brv_library_get_catalog (self->library), draft->id, theirs, &draft->revision,
                      NULL);
  brv_drafts_save (self, draft);
  write_recovery (self);
}

gboolean
brv_drafts_is_saving (BrvDrafts *self)
{
  for (guint i = 0; i < self->drafts->len; i++)
    if (((BrvDraft *) self->drafts->pdata[i])->is_saving)
      return TRUE;
  return FALSE;
}

BrvDraft *
brv_drafts_find_failed (BrvDrafts *self)
{
  for (guint i = 0; i < self->drafts->len; i++)
    if (((BrvDraft *) self->drafts->pdata[i])->error != NULL)
      return self->drafts->pdata[i];
  return NULL;
}

BrvDrafts *
brv_drafts_new (BrvLibrary *library)
{
  BrvDrafts *self = g_object_new (BRV_TYPE_DRAFTS, NULL);

  self->library = g_object_ref (library);
  self->recovery = brv_recovery_new (brv_library_get_path (library));
  return self;
}

static void
brv_drafts_finalize (GObject *object)
{
  BrvDrafts *self = BRV_DRAFTS (object);

  write_recovery (self);
  brv_recovery_free (self->recovery);
  g_ptr_array_unref (self->drafts);
  g_object_unref (self->library);
  G_OBJECT_CLASS (brv_drafts_parent_class)->finalize (object);
}

static void
brv_drafts_class_init (BrvDraftsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = brv_drafts_finalize;
  signals[SETTLED] = g_signal_new ("settled", BRV_TYPE_DRAFTS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
brv_drafts_init (BrvDrafts *self)
{
  self->drafts = g_ptr_array_new_with_free_func (draft_free);
}
