/* The open record: its card, editor, bytes, findings and status line. Leaving a record saves it.
 *
 * It emits "switched" when another record, or none, is open, or a new one has got its number;
 * "settled" when a save has ended; and "save-state-changed" after any edit or step of saving. */

#pragma once

#include <adwaita.h>

#include "editor/brv-editor.h"
#include "session/brv-drafts.h"
#include "session/brv-library.h"

#define BRV_TYPE_RECORD_PANE (brv_record_pane_get_type ())
G_DECLARE_FINAL_TYPE (BrvRecordPane, brv_record_pane, BRV, RECORD_PANE, AdwBin)

/* Also gives the window its "editor" actions, and offers back what a crash has left. */
void brv_record_pane_set_library (BrvRecordPane *self, BrvLibrary *library);

/* 0 closes the record. */
void brv_record_pane_open (BrvRecordPane *self, gint64 id);

/* Opens a new record. Unless @is_wanted, it is saved only if something is typed into it. Copies
 * @record. */
void brv_record_pane_start (BrvRecordPane *self, const BrvRecord *record, gboolean is_wanted);

void brv_record_pane_save (BrvRecordPane *self);

/* Whether the last save of the open record has failed. */
gboolean brv_record_pane_has_failed (BrvRecordPane *self);

/* Takes back the edits that are not saved, in one step of undo. */
gboolean brv_record_pane_can_revert (BrvRecordPane *self);
void brv_record_pane_revert (BrvRecordPane *self);

/* Opens the record that was saved last, and saves it as it was before. */
void brv_record_pane_undo_last_save (BrvRecordPane *self);

/* For when a record has come in another way, which that would seem to take back. */
void brv_record_pane_forget_last_save (BrvRecordPane *self);

/* Closes a record that has no id without saving it. The number, unless it is 0, brings it back. */
guint brv_record_pane_discard (BrvRecordPane *self);
void brv_record_pane_undiscard (BrvRecordPane *self, guint discard);

/* Makes the open record another, in one step of undo. */
void brv_record_pane_replace (BrvRecordPane *self, const BrvRecord *record);

/* Makes it one of its earlier versions, and saves it. */
void brv_record_pane_restore (BrvRecordPane *self, const BrvRecord *version);

/* As it stands in the editor; NULL if none is open. Valid until the next edit. */
const BrvRecord *brv_record_pane_get_record (BrvRecordPane *self);

/* 0 also for a record that has never been saved. */
gint64 brv_record_pane_get_id (BrvRecordPane *self);

BrvEditor *brv_record_pane_get_editor (BrvRecordPane *self);
BrvDrafts *brv_record_pane_get_drafts (BrvRecordPane *self);
