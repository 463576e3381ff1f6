/* The records that a window has open or has edited, and their saving.
 *
 * "settled" is emitted with a draft when a save of it has ended, well or badly; and before
 * that "renumbered", with two gint64, if the number that it was issued had been taken and it has
 * got another. "discard-failed" is emitted with a GError if a discarded draft had been saved, and
 * could not be moved to the bin. */

#pragma once

#include "document/brv-document.h"
#include "session/brv-library.h"
#include "session/brv-recovery.h"
#include "session/brv-save.h"

typedef struct
{
  gint64 id; /* 0 until its first save. */
  BrvDocument *document;
  gboolean has_prompts; /* It was started here, and its empty subfields are not meant to be kept. */
  GError *error;        /* Why its last save failed, or NULL. */

  /*< private >*/
  gint64 revision;
  gint64 number;    /* Issued for its 001, which the user may have replaced; or 0. */
  BrvRecord *saved; /* The document as it was when last loaded or saved. */
  BrvSave *pending; /* The last of its saves that have not ended, or NULL. */
  guint discard;    /* What brv_drafts_discard() returned, while it stays discarded. */
} BrvDraft;

/* The latest save made here, for as long as nothing else has changed its record. */
typedef struct
{
  gint64 id;
  gint64 revision;
  char *title;
  BrvRecord *replaced; /* NULL if it added the record. */
  gboolean is_undo;    /* It took back the save before. */
} BrvLastSave;

#define BRV_TYPE_DRAFTS (brv_drafts_get_type ())
G_DECLARE_FINAL_TYPE (BrvDrafts, brv_drafts, BRV, DRAFTS, GObject)

/* It owns every draft that it hands out; brv_drafts_set_current() says how long one lives. */
BrvDrafts *brv_drafts_new (BrvLibrary *library);

/* A record that was edited earlier comes back with its undo steps. */
BrvDraft *brv_drafts_open (BrvDrafts *self, gint64 id, GError **error);

/* A new record. Unless @is_wanted, it is saved only if something is typed into it. */
BrvDraft *brv_drafts_start (BrvDrafts *self, const BrvRecord *record, gboolean is_wanted);

/* An edit from before a crash. */
BrvDraft *brv_drafts_restore (BrvDrafts *self, const BrvRecovered *edit);

/* Whether it has edits that are neither saved nor being saved. */
gboolean brv_draft_is_modified (BrvDraft *draft);

/* Takes those edits back, in one step of undo. A copy that could not be saved has no way back. */
gboolean brv_draft_can_revert (BrvDraft *draft);
void brv_drafts_revert (BrvDrafts *self, BrvDraft *draft);

/* Leaves nothing to undo or redo, unless it has edits that the catalogue lacks. */
void brv_draft_forget_saved_steps (BrvDraft *draft);

/* Takes in what someone else has saved, unless the draft has edits of its own. */
gboolean brv_drafts_refresh (BrvDrafts *self, BrvDraft *draft, GError **error);

/* Does nothing for a record that has not really changed. Any job started later sees the save. */
void brv_drafts_save (BrvDrafts *self, BrvDraft *draft);

/* NULL if there is none. Valid until the main loop runs. */
const BrvLastSave *brv_drafts_get_last_save (BrvDrafts *self);
void brv_drafts_forget_last_save (BrvDrafts *self);

/* Whether the catalogue has another version than the one that @draft started from. */
gboolean brv_drafts_is_outdated (BrvDrafts *self, const BrvDraft *draft);

/* Saves again what the last save replaced, if @draft is the record as that save left it. */
void brv_drafts_undo_last_save (BrvDrafts *self, BrvDraft *draft);

/* Says which draft is on screen, or NULL. The one before is saved, and only this one may be held
 * on to: any other can be freed. */
void brv_drafts_set_current (BrvDrafts *self, BrvDraft *draft);

/* Keeps a draft that has no id out of the catalogue; a save that is under way ends in the bin.
 * Returns a number to bring it back by, or 0 if there was nothing in it to lose. */
guint brv_drafts_discard (BrvDrafts *self, BrvDraft *draft);

/* NULL if it has been brought back already. */
BrvDraft *brv_drafts_undiscard (BrvDrafts *self, guint discard);

typedef enum
{
  BRV_RESOLVE_KEEP_BOTH,
  BRV_RESOLVE_TAKE_THEIRS,
  BRV_RESOLVE_KEEP_MINE
} BrvResolution;

/* For a draft whose error is BRV_ERROR_CONFLICT. The version that loses stays in undo or history.
 */
void brv_drafts_resolve (BrvDrafts *self, BrvDraft *draft, BrvResolution resolution);

/* Call this at every edit; it keeps the recovery file up. */
void brv_drafts_note_edit (BrvDrafts *self);
BrvRecovery *brv_drafts_get_recovery (BrvDrafts *self);

gboolean brv_drafts_is_saving (BrvDrafts *self);

/* One whose save has failed, or NULL. */
BrvDraft *brv_drafts_find_failed (BrvDrafts *self);
