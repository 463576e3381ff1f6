#pragma once

#include "document/brv-document.h"

struct _BrvDocument
{
  GPtrArray *lines;
  BrvSelection selection;
  BrvRecord *record;
  gboolean is_record_stale;

  GPtrArray *undo_steps;
  GPtrArray *redo_steps;
  guint step_depth;
  gboolean has_step; /* The open step has changed something. */
  BrvSelection step_selection;
  gboolean is_in_word; /* The last step typed letters, and the next may join it. */
};

/* The edits below must be made within a step. */

/* Takes over @added, which may be NULL. */
void brv_document_splice_lines (BrvDocument *self, guint index, guint n_removed, GPtrArray *added);

/* Does nothing if these are the lines that it has. */
void brv_document_set_lines (BrvDocument *self, const GPtrArray *lines);

/* A copy on which to make an edit that may fail halfway. Free it, whether it was accepted or not.
 */
BrvDocument *brv_document_begin_trial (const BrvDocument *self);
void brv_document_accept_trial (BrvDocument *self, const BrvDocument *trial);

/* Replaces letters of one line. Should its tag change, the indicators are made to suit it. */
void brv_document_splice (BrvDocument *self, BrvPosition at, guint n_removed,
                          const BrvLetter *added, guint n_added);

/* Whether that is a position of the leader that export fills in. */
gboolean brv_document_is_computed (const BrvDocument *self, BrvPosition at);

/* The lines that the selection touches. */
void brv_document_get_line_range (const BrvDocument *self, guint *out_first, guint *out_last);

static inline void
brv_document_place_cursor (BrvDocument *self, guint line, guint column)
{
  self->selection.anchor = self->selection.cursor = (BrvPosition){ line, column };
}

/* Whether a letter of a value, and no control, stands at that column. */
gboolean brv_line_has_letter_at (const BrvLine *line, guint column);

GPtrArray *brv_lines_new (void);

/* BRV_AS_ONE_STEP() makes the rest of a scope one step of undo. */
typedef BrvDocument BrvStep;

static inline BrvStep *
brv_step_begin (BrvDocument *self)
{
  brv_document_begin_step (self);
  return self;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvStep, brv_document_end_step)

#define BRV_AS_ONE_STEP(self) G_GNUC_UNUSED g_autoptr (BrvStep) step = brv_step_begin (self)
