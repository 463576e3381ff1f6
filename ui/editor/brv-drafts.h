/* The records that a window has open or has edited, and their saving.
 *
 * "settled" is emitted with a draft when a save of it has ended, well or badly. */

#pragma once

#include "brv-library.h"
#include "document/brv-document.h"
#include "editor/brv-recovery.h"

typedef struct
{
  gint64 id; /* 0 until its first save. */
  BrvDocument *document;
  gboolean has_prompts; /* It was started here, and its empty subfields are not meant to be kept. */
  GError *error;        /* Why its last save failed, or NULL. */

  /*< private >*/
  gint64 revision;
  BrvRecord *saved; /* The document as it was when last loaded or saved. */
  gboolean is_saving;
  gboolean must_save_again;
} BrvDraft;

#define BRV_TYPE_DRAFTS (brv_drafts_get_type ())
G_DECLARE_FINAL_TYPE (BrvDrafts, brv_drafts, BRV, DRAFTS, GObject)

BrvDrafts *brv_drafts_new (BrvLibrary *library);

/* A record that was edited earlier comes back with its undo steps. */
BrvDraft *brv_drafts_open (BrvDrafts *self, gint64 id, GError **error);

/* A new record. Unless @is_wanted, it is saved only if something is typed into it. */
BrvDraft *brv_drafts_start (BrvDrafts *self, const BrvRecord *record, gboolean is_wanted);

/* An edit from before a crash. */
BrvDraft *brv_drafts_restore (BrvDrafts *self, const BrvRecovered *edit);

gboolean brv_draft_is_modified (BrvDraft *draft);

/* Takes in what someone else has saved, unless the draft has edits of its own. */
gboolean brv_drafts_refresh (BrvDrafts *self, BrvDraft *draft, GError **error);

/* Does nothing for a record that has not really changed. */
void brv_drafts_save (BrvDrafts *self, BrvDraft *draft);

/* Saves it; it must not be used afterwards. */
void brv_drafts_leave (BrvDrafts *self, BrvDraft *draft);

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
