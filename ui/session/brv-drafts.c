#include "session/brv-drafts.h"

#include "catalog/brv-numbering.h"
#include "flavour/brv-stamp.h"
#include "flavour/brv-tidy.h"
#include "widgets/brv-record-title.h"

/* How many edited records keep their undo steps after they are left. */
#define N_KEPT 50
#define RECOVERY_DELAY_MS 1000

struct _BrvDrafts
{
  GObject parent_instance;

  BrvLibrary *library;
  GPtrArray *drafts; /* The one that was on screen longest ago first. */
  BrvDraft *current;
  BrvLastSave last_save; /* Its id is 0 if there is none. */
  gint64 last_number;
  guint last_discard;
  BrvRecovery *recovery;
  guint recovery_timer;
};

enum
{
  DISCARD_FAILED,
  RENUMBERED,
  SETTLED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

/* Those of every window. */
static GSList *instances;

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

/* What the catalogue has of it, or will have once its saves have ended. */
static const BrvRecord *
get_baseline (const BrvDraft *draft)
{
  return draft->pending != NULL ? draft->pending->shown : draft->saved;
}

gboolean
brv_draft_is_modified (BrvDraft *draft)
{
  return !brv_record_equal (brv_document_get_record (draft->document), get_baseline (draft));
}

/* Whether the catalogue has all that it holds. */
static gboolean
is_safe (BrvDraft *draft)
{
  return draft->pending == NULL && !brv_draft_is_modified (draft);
}

void
brv_draft_forget_saved_steps (BrvDraft *draft)
{
  if (is_safe (draft))
    brv_document_forget_steps (draft->document);
}

static void
write_recovery (BrvDrafts *self)
{
  g_autoptr (GArray) edits = g_array_new (FALSE, FALSE, sizeof (BrvRecovered));

  g_clear_handle_id (&self->recovery_timer, g_source_remove);
  for (guint i = 0; i < self->drafts->len; i++)
    {
      BrvDraft *draft = g_ptr_array_index (self->drafts, i);
      BrvRecovered edit = {
        .id = draft->id,
        .revision = draft->id != 0 ? draft->revision : draft->number,
        .record = (BrvRecord *) brv_document_get_record (draft->document),
      };

      if (!is_safe (draft) && draft->discard == 0)
        g_array_append_val (edits, edit);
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
      brv_document_restore (draft->document, record);
      set_saved (draft, brv_document_get_record (draft->document));
      draft->revision = revision;
      draft->has_prompts = FALSE;
    }
  return TRUE;
}

gboolean
brv_drafts_is_outdated (BrvDrafts *self, const BrvDraft *draft)
{
  BrvCatalog *catalog = brv_library_get_catalog (self->library);

  return draft->id != 0 && brv_catalog_get_revision (catalog, draft->id) != draft->revision;
}

gboolean
brv_drafts_refresh (BrvDrafts *self, BrvDraft *draft, GError **error)
{
  gint64 revision = draft->revision;

  if (draft->id == 0 || !is_safe (draft))
    return TRUE;
  if (!reload (self, draft, error))
    return FALSE;

  /* Undo would take back one record's share of a batch, or someone else's work, and look as if it
   * had taken back all. The earlier versions are in the record's history. */
  if (draft->revision != revision)
    brv_document_forget_steps (draft->document);
  return TRUE;
}

BrvDraft *
brv_drafts_open (BrvDrafts *self, gint64 id, GError **error)
{
  g_autoptr (BrvRecord) record = brv_record_new ();
  gint64 revision;

  for (guint i = 0; i < self->drafts->len; i++)
    {
      BrvDraft *draft = g_ptr_array_index (self->drafts, i);

      if (draft->id == id && draft->discard == 0)
        return brv_drafts_refresh (self, draft, error) ? draft : NULL;
    }
  if (!brv_catalog_load (brv_library_get_catalog (self->library), id, record, &revision, error))
    return NULL;
  return add_draft (self, record, id, revision);
}

/* Records that any window has started may not be in the catalogue yet. Those of another program
 * cannot be known here, so a number is only settled as its record is saved. */
static gint64
issue_number (BrvDrafts *self)
{
  const char *path = brv_library_get_path (self->library);
  gint64 last = 0;

  for (const GSList *link = instances; link != NULL; link = link->next)
    {
      const BrvDrafts *other = link->data;

      if (g_str_equal (brv_library_get_path (other->library), path))
        last = MAX (last, other->last_number);
    }
  self->last_number = brv_catalog_get_next_number (brv_library_get_catalog (self->library), last);
  return self->last_number;
}

BrvDraft *
brv_drafts_start (BrvDrafts *self, const BrvRecord *record, gboolean is_wanted)
{
  g_autoptr (BrvRecord) stamped = brv_record_copy (record);
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  gint64 number = issue_number (self);
  g_autofree char *identifier = g_strdup_printf (BRV_NUMBER_FORMAT, number);
  BrvDraft *draft;

  brv_record_stamp_new (stamped, identifier, now);
  draft = add_draft (self, stamped, 0, 0);
  draft->has_prompts = TRUE;
  if (!brv_record_has_number (record, number))
    draft->number = number;
  if (is_wanted)
    brv_record_reset (draft->saved, NULL);
  return draft;
}

BrvDraft *
brv_drafts_restore (BrvDrafts *self, const BrvRecovered *edit)
{
  BrvDraft *draft = edit->id != 0 ? brv_drafts_open (self, edit->id, NULL) : NULL;

  if (draft == NULL)
    {
      draft = brv_drafts_start (self, edit->record, TRUE);
      if (edit->id == 0 && brv_record_has_number (edit->record, edit->revision))
        draft->number = edit->revision;
      return draft;
    }
  brv_document_replace (draft->document, edit->record);
  if (brv_draft_is_modified (draft))
    draft->revision = edit->revision;
  return draft;
}

void
brv_drafts_forget_last_save (BrvDrafts *self)
{
  g_clear_pointer (&self->last_save.replaced, brv_record_free);
  g_clear_pointer (&self->last_save.title, g_free);
  self->last_save.id = 0;
}

static void
remember_save (BrvDrafts *self, BrvSave *save)
{
  /* An edit that only adds a prompt makes no new version. */
  if (save->replaced != NULL && brv_record_equal (save->replaced, save->record))
    return;
  brv_drafts_forget_last_save (self);
  if (save->kind != BRV_SAVE_TO_BIN)
    self->last_save = (BrvLastSave){
      .id = save->result.id,
      .revision = save->result.revision,
      .title = brv_record_dup_list_title (save->record),
      .replaced = g_steal_pointer (&save->replaced),
      .is_undo = save->kind == BRV_SAVE_UNDO,
    };
}

static void
forget_outdated_save (BrvDrafts *self)
{
  BrvCatalog *catalog = brv_library_get_catalog (self->library);
  const BrvLastSave *last = brv_drafts_get_last_save (self);

  if (last != NULL && brv_catalog_get_revision (catalog, last->id) != last->revision)
    brv_drafts_forget_last_save (self);
}

const BrvLastSave *
brv_drafts_get_last_save (BrvDrafts *self)
{
  return self->last_save.id != 0 ? &self->last_save : NULL;
}

static void
take_result (BrvDrafts *self, BrvDraft *draft, BrvSave *save)
{
  gint64 issued = draft->number;

  draft->id = save->result.id;
  draft->revision = save->result.revision;
  draft->number = save->result.number;
  set_saved (draft, save->shown);
  brv_record_renumber (draft->saved, save->queued_for.number, draft->number);
  remember_save (self, save);
  forget_outdated_save (self);
  if (issued == draft->number)
    return;
  brv_document_renumber (draft->document, issued, draft->number);
  g_signal_emit (self, signals[RENUMBERED], 0, issued, draft->number);
}

static void
save_done (gpointer owner, gpointer data, const GError *error)
{
  BrvDrafts *self = owner;
  BrvSave *save = data;
  BrvDraft *draft = save->draft;

  if (draft->pending == save)
    draft->pending = NULL;
  g_clear_error (&draft->error);
  if (error == NULL)
    take_result (self, draft, save);
  else if (draft->pending == NULL && draft->discard == 0 && brv_draft_is_modified (draft))
    draft->error = g_error_copy (error);
  else if (save->kind == BRV_SAVE_TO_BIN && draft->discard != 0 && draft->id != 0)
    g_signal_emit (self, signals[DISCARD_FAILED], 0, error);
  write_recovery (self);
  g_signal_emit (self, signals[SETTLED], 0, draft);
}

static void
queue_save (BrvDrafts *self, BrvDraft *draft, BrvSaveKind kind, const BrvRecord *shown)
{
  static const BrvJobClass job_class = {
    .writes = TRUE, .work = brv_save_work, .done = save_done, .free_data = brv_save_free
  };
  BrvSaveTarget target = { .id = draft->id, .revision = draft->revision, .number = draft->number };
  BrvSave *save = brv_save_new (kind, shown, target, draft->pending);

  if (draft->has_prompts)
    brv_record_drop_empty (save->record);
  save->draft = draft;
  draft->pending = save;
  brv_library_start (self->library, &job_class, self, save, NULL);
}

static void
save_as_kind (BrvDrafts *self, BrvDraft *draft, BrvSaveKind kind)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autoptr (BrvRecord) stamped = NULL;

  if (!brv_draft_is_modified (draft))
    {
      g_clear_error (&draft->error);
      return;
    }
  stamped = brv_record_copy (brv_document_get_record (draft->document));
  if (draft->has_prompts)
    brv_record_stamp_new (stamped, NULL, now);
  else
    brv_record_stamp_changed (stamped, now);
  brv_document_amend (draft->document, stamped);
  queue_save (self, draft, kind, stamped);
}

void
brv_drafts_save (BrvDrafts *self, BrvDraft *draft)
{
  g_return_if_fail (BRV_IS_DRAFTS (self));
  g_return_if_fail (draft != NULL);

  if (draft->discard == 0)
    save_as_kind (self, draft, BRV_SAVE_EDIT);
}

void
brv_drafts_undo_last_save (BrvDrafts *self, BrvDraft *draft)
{
  const BrvLastSave *last = &self->last_save;

  if (last->replaced == NULL || draft->id != last->id || draft->revision != last->revision
      || !is_safe (draft))
    return;
  brv_document_restore (draft->document, last->replaced);
  save_as_kind (self, draft, BRV_SAVE_UNDO);
}

gboolean
brv_draft_can_revert (BrvDraft *draft)
{
  return brv_draft_is_modified (draft) && (draft->id != 0 || get_baseline (draft)->n_fields > 0);
}

void
brv_drafts_revert (BrvDrafts *self, BrvDraft *draft)
{
  if (!brv_draft_can_revert (draft))
    return;
  brv_document_restore (draft->document, get_baseline (draft));
  g_clear_error (&draft->error);

  /* Not a refresh, after which undo could not bring the dropped edit back. */
  if (draft->id != 0 && is_safe (draft))
    reload (self, draft, NULL);
}

guint
brv_drafts_discard (BrvDrafts *self, BrvDraft *draft)
{
  g_autoptr (BrvRecord) nothing = brv_record_new ();

  g_return_val_if_fail (draft->id == 0, 0);

  if (is_safe (draft))
    return 0;
  if (draft->pending != NULL)
    queue_save (self, draft, BRV_SAVE_TO_BIN, nothing);
  draft->discard = ++self->last_discard;
  g_clear_error (&draft->error);
  write_recovery (self);
  return draft->discard;
}

BrvDraft *
brv_drafts_undiscard (BrvDrafts *self, guint discard)
{
  for (guint i = 0; discard != 0 && i < self->drafts->len; i++)
    {
      BrvDraft *draft = g_ptr_array_index (self->drafts, i);

      if (draft->discard == discard)
        {
          draft->discard = 0;
          return draft;
        }
    }
  return NULL;
}

static gboolean
is_worth_keeping (const BrvDraft *draft)
{
  return draft->id != 0
         && (brv_document_can_undo (draft->document) || brv_document_can_redo (draft->document));
}

/* Only a draft that is safe and off the screen ever goes. */
static void
drop_unwanted (BrvDrafts *self)
{
  guint n_kept = 0;

  for (guint i = self->drafts->len; i-- > 0;)
    {
      BrvDraft *draft = g_ptr_array_index (self->drafts, i);

      if (draft == self->current || !is_safe (draft))
        continue;
      if (n_kept < N_KEPT && is_worth_keeping (draft))
        n_kept++;
      else
        g_ptr_array_remove_index (self->drafts, i);
    }
}

void
brv_drafts_set_current (BrvDrafts *self, BrvDraft *draft)
{
  guint index;

  if (self->current != NULL)
    brv_drafts_save (self, self->current);
  self->current = draft;
  if (g_ptr_array_find (self->drafts, draft, &index))
    g_ptr_array_add (self->drafts, g_ptr_array_steal_index (self->drafts, index));
  drop_unwanted (self);
}

/* Two records must not share a 001, so the copy gets one of its own unless it has been given one.
 */
static void
make_copy (BrvDrafts *self, BrvDraft *draft)
{
  g_autoptr (BrvRecord) theirs = brv_library_dup_record (self->library, draft->id);
  g_autoptr (BrvRecord) mine = brv_record_copy (brv_document_get_record (draft->document));
  BrvSpan identifier = brv_record_get_identifier (mine);
  g_autofree char *digits = NULL;

  draft->id = 0;
  if (identifier.size == 0 || !brv_span_equal (identifier, brv_record_get_identifier (theirs)))
    return;
  draft->number = issue_number (self);
  digits = g_strdup_printf (BRV_NUMBER_FORMAT, draft->number);
  brv_record_replace_part (mine, brv_record_find (mine, BRV_IDENTIFIER_TAG), identifier,
                           brv_span_of_text (digits));
  brv_document_replace (draft->document, mine);

  /* Every way back leads to the other record's 001. */
  brv_document_forget_steps (draft->document);
  brv_record_reset (draft->saved, NULL);
}

void
brv_drafts_resolve (BrvDrafts *self, BrvDraft *draft, BrvResolution resolution)
{
  g_autoptr (BrvRecord) theirs = brv_record_new ();

  if (draft->pending != NULL)
    return;
  if (resolution == BRV_RESOLVE_KEEP_BOTH)
    make_copy (self, draft);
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
    if (((BrvDraft *) self->drafts->pdata[i])->pending != NULL)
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
  instances = g_slist_prepend (instances, self);
  g_signal_connect_object (library, "changed", G_CALLBACK (forget_outdated_save), self,
                           G_CONNECT_SWAPPED);
  return self;
}

static void
brv_drafts_finalize (GObject *object)
{
  BrvDrafts *self = BRV_DRAFTS (object);

  instances = g_slist_remove (instances, self);
  brv_drafts_forget_last_save (self);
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
  signals[DISCARD_FAILED] = g_signal_new ("discard-failed", BRV_TYPE_DRAFTS, G_SIGNAL_RUN_LAST, 0,
                                          NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_ERROR);
  signals[RENUMBERED] = g_signal_new ("renumbered", BRV_TYPE_DRAFTS, G_SIGNAL_RUN_LAST, 0, NULL,
                                      NULL, NULL, G_TYPE_NONE, 2, G_TYPE_INT64, G_TYPE_INT64);
  signals[SETTLED] = g_signal_new ("settled", BRV_TYPE_DRAFTS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
brv_drafts_init (BrvDrafts *self)
{
  self->drafts = g_ptr_array_new_with_free_func (draft_free);
}
