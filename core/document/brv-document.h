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

typedef enum
{
  BRV_CASE_UPPER,
  BRV_CASE_LOWER,
  BRV_CASE_TITLE,
  BRV_CASE_SENTENCE
} BrvCase;

typedef struct _BrvDocument BrvDocument;

static inline int
brv_position_compare (BrvPosition a, BrvPosition b)
{
  return a.line != b.line ? (a.line > b.line) - (a.line < b.line)
                          : (a.column > b.column) - (a.column < b.column);
}

/* brv-document.c */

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

/* The same as part of the last step, for stamps that the user should not have to undo. */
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

/* brv-document-typing.c. Each of these replaces the selection. */

/* Line ends and tabs become spaces. Marks at its start go on the letter before the cursor. Returns
 * FALSE, and changes nothing, if some of it has no place there: in the leader's computed positions,
 * say, or in place of the whole record. */
gboolean brv_document_type (BrvDocument *self, const char *text);
void brv_document_type_delimiter (BrvDocument *self);

/* brv-document-deleting.c */

/* Takes the last mark off the letter before the cursor, or else the letter. */
void brv_document_backspace (BrvDocument *self);
void brv_document_delete (BrvDocument *self);

/* brv-document-fields.c */

void brv_document_start_field (BrvDocument *self);

/* These act on the lines that the selection touches. */
void brv_document_delete_fields (BrvDocument *self);
void brv_document_move_fields (BrvDocument *self, gboolean is_up);

/* Goes to the next or previous tag, indicators or value. Returns FALSE at the record's end. */
gboolean brv_document_go_to_part (BrvDocument *self, gboolean is_forward);

/* The same for the next subfield that is empty, as a template leaves them. */
gboolean brv_document_go_to_prompt (BrvDocument *self, gboolean is_forward);
gboolean brv_document_go_to_first_prompt (BrvDocument *self);

/* brv-document-marks.c */

/* Inserts a cell of a code table as that very character. A diacritic goes on the letter before
 * the cursor or on each one selected; with none there, or if @waits, it waits for the next. A
 * ligature half ties two letters. */
void brv_document_insert_char (BrvDocument *self, BrvChar coded, gboolean waits);

/* Puts non-sort marks round the selection, or takes off those that are round it. With no
 * selection it inserts whichever of the two is due. */
void brv_document_toggle_non_sort (BrvDocument *self);

/* brv-document-text.c */

/* Of the selection, or else of the value at the cursor. */
void brv_document_change_case (BrvDocument *self, BrvCase wanted);

/* Selects the next match, going round at the end. Letter case is ignored; marks are not. */
gboolean brv_document_find (BrvDocument *self, const char *text, gboolean is_forward);

/* Replaces the selection if it is a match, and finds the next. */
void brv_document_replace_match (BrvDocument *self, const char *text, const char *replacement);
guint brv_document_replace_all (BrvDocument *self, const char *text, const char *replacement);

/* brv-document-clipboard.c */

/* The selection in a form that pastes back exactly, and as text for other programs: MARCMaker,
 * where it reaches beyond one field's values. Returns FALSE if nothing is selected. */
gboolean brv_document_copy (BrvDocument *self, GBytes **out_exact, char **out_text);

/* These return FALSE, and change nothing, where text that is not fields would take the place of
 * fields or run over a tag. */
gboolean brv_document_paste_exact (BrvDocument *self, GBytes *exact);
gboolean brv_document_paste_text (BrvDocument *self, const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvDocument, brv_document_free)
