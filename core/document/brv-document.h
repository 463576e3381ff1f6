/* The record being edited: its lines, the selection, and undo. A widget only shows it. */

#pragma once

#include "document/brv-line.h"

/* Before the letter at a column. Line 0 is the leader. */
typedef struct
{
  guint line;
  guint column;
} BrvPosition;

typedef struct
{
  BrvPosition anchor;
  BrvPosition cursor;
} BrvSelection;

typedef struct _BrvDocument BrvDocument;

static inline int
brv_position_compare (BrvPosition a, BrvPosition b)
{
  return a.line != b.line ? (a.line > b.line) - (a.line < b.line)
                          : (a.column > b.column) - (a.column < b.column);
}

/* The cursor starts at the end of the title, where a stray key overwrites nothing and is seen. */
BrvDocument *brv_document_new (const BrvRecord *record);
void brv_document_free (BrvDocument *self);

/* An array of BrvLine, which an edit replaces rather than changes: keep a reference to it, and
 * what differs from the next one is what has changed. */
GPtrArray *brv_document_get_lines (const BrvDocument *self);
BrvLine *brv_document_get_line (const BrvDocument *self, guint index);

/* Valid until the next edit. Blank lines are not in it. */
const BrvRecord *brv_document_get_record (BrvDocument *self);

/* Between lines and the record's fields. The leader is field -1. */
guint brv_document_find_line (const BrvDocument *self, int field);
int brv_document_find_field (const BrvDocument *self, guint line);

BrvSelection brv_document_get_selection (const BrvDocument *self);

/* Returns whether the selection holds anything. */
gboolean brv_document_get_bounds (const BrvDocument *self, BrvPosition *out_start,
                                  BrvPosition *out_end);

/* A mark that waits at the cursor falls on the letter after it, as it does in the stored bytes. */
void brv_document_select (BrvDocument *self, BrvPosition anchor, BrvPosition cursor);

/* Makes it that record, in one step of undo. Blank lines stay, a field that is unchanged keeps its
 * BrvLine, and the selection keeps to its fields. */
void brv_document_replace (BrvDocument *self, const BrvRecord *record);

/* The same for another version of the record, which brings its own spelling in Unicode. */
void brv_document_restore (BrvDocument *self, const BrvRecord *version);

/* Like brv_document_replace(), as part of the last step, for stamps that the user should not have
 * to undo. */
void brv_document_amend (BrvDocument *self, const BrvRecord *record);

/* As brv_record_renumber(), and in every step of undo too, so that none brings @from back. */
void brv_document_renumber (BrvDocument *self, gint64 from, gint64 to);

gboolean brv_document_can_undo (const BrvDocument *self);
gboolean brv_document_can_redo (const BrvDocument *self);
void brv_document_undo (BrvDocument *self);
void brv_document_redo (BrvDocument *self);

/* Leaves nothing to undo or redo. */
void brv_document_forget_steps (BrvDocument *self);

/* Edits between these two make one step of undo. They nest. */
void brv_document_begin_step (BrvDocument *self);
void brv_document_end_step (BrvDocument *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvDocument, brv_document_free)
