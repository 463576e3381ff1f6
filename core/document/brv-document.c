#include "compare/brv-align.h"
#include "document/brv-compose.h"
#include "document/brv-document-private.h"
#include "flavour/brv-schema.h"
#include "flavour/brv-stamp.h"
#include "record/brv-locator.h"

#define MAX_UNDO_STEPS 1000

typedef struct
{
  GPtrArray *lines;
  BrvSelection selection;
  BrvVariants origin; /* These two say how the lines are spelt in Unicode. */
  GBytes *verbatim;
} Snapshot;

static void
snapshot_free (gpointer data)
{
  Snapshot *snapshot = data;

  g_ptr_array_unref (snapshot->lines);
  g_clear_pointer (&snapshot->verbatim, g_bytes_unref);
  g_free (snapshot);
}

static GBytes *
ref_verbatim (GBytes *verbatim)
{
  return verbatim != NULL ? g_bytes_ref (verbatim) : NULL;
}

static void
set_spelling (BrvDocument *self, BrvVariants origin, GBytes *verbatim)
{
  self->record->origin = origin;
  brv_record_take_verbatim (self->record, ref_verbatim (verbatim));
}

static void
push_snapshot (const BrvDocument *self, GPtrArray *steps, BrvSelection selection)
{
  Snapshot snapshot = {
    .lines = g_ptr_array_ref (self->lines),
    .selection = selection,
    .origin = self->record->origin,
    .verbatim = ref_verbatim (self->record->verbatim),
  };

  if (steps->len == MAX_UNDO_STEPS)
    g_ptr_array_remove_index (steps, 0);
  g_ptr_array_add (steps, g_memdup2 (&snapshot, sizeof snapshot));
}

GPtrArray *
brv_lines_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) brv_line_unref);
}

static GPtrArray *
make_lines (const BrvRecord *record)
{
  GPtrArray *lines = brv_lines_new ();

  g_ptr_array_add (lines, brv_line_new_for_leader (record->leader));
  for (guint i = 0; i < record->n_fields; i++)
    g_ptr_array_add (lines, brv_line_new_for_field (record, i));
  return lines;
}

/* The title's field, or else the last. */
static guint
find_starting_line (const BrvRecord *record)
{
  const char *titles = record->flavour->parts[brv_record_get_kind (record)][BRV_PART_TITLE];
  BrvLocator title;

  while (titles != NULL && brv_locator_take (&titles, &title))
    {
      BrvLocatorIter iter;
      BrvField field;

      brv_locator_iter_init (&iter, &title, record);
      if (brv_locator_iter_next (&iter, &field))
        return iter.index + 1;
    }
  return record->n_fields;
}

BrvDocument *
brv_document_new (const BrvRecord *record)
{
  BrvDocument *self = g_new0 (BrvDocument, 1);
  guint line = find_starting_line (record);

  self->lines = make_lines (record);
  self->record = brv_record_copy (record);
  self->undo_steps = g_ptr_array_new_with_free_func (snapshot_free);
  self->redo_steps = g_ptr_array_new_with_free_func (snapshot_free);
  brv_document_place_cursor (self, line, brv_document_get_line (self, line)->length);
  return self;
}

BrvDocument *
brv_document_begin_trial (const BrvDocument *self)
{
  g_autoptr (BrvRecord) empty = brv_record_new ();
  BrvDocument *trial;

  brv_record_reset (empty, self->record);
  trial = brv_document_new (empty);
  g_ptr_array_unref (trial->lines);
  trial->lines = g_ptr_array_ref (self->lines);
  trial->is_record_stale = TRUE;
  trial->selection = self->selection;
  brv_document_begin_step (trial);
  return trial;
}

void
brv_document_accept_trial (BrvDocument *self, const BrvDocument *trial)
{
  brv_document_set_lines (self, trial->lines);
  self->selection = trial->selection;
}

void
brv_document_free (BrvDocument *self)
{
  g_ptr_array_unref (self->lines);
  g_ptr_array_unref (self->undo_steps);
  g_ptr_array_unref (self->redo_steps);
  brv_record_free (self->record);
  g_free (self);
}

GPtrArray *
brv_document_get_lines (const BrvDocument *self)
{
  return self->lines;
}

BrvLine *
brv_document_get_line (const BrvDocument *self, guint index)
{
  return g_ptr_array_index (self->lines, index);
}

const BrvRecord *
brv_document_get_record (BrvDocument *self)
{
  if (!self->is_record_stale)
    return self->record;

  brv_record_set_leader (self->record,
                         brv_span_of_string (brv_document_get_line (self, 0)->contents));
  brv_record_set_data (self->record, brv_span_of_text (""));
  for (guint i = 1; i < self->lines->len; i++)
    {
      const BrvLine *line = brv_document_get_line (self, i);

      if (!brv_line_is_blank (line))
        brv_record_add_field (self->record, line->tag, brv_span_of_string (line->contents));
    }
  self->is_record_stale = FALSE;
  return self->record;
}

guint
brv_document_find_line (const BrvDocument *self, int field)
{
  guint line = 0;

  while (field >= 0 && line + 1 < self->lines->len)
    field -= !brv_line_is_blank (brv_document_get_line (self, ++line));
  return line;
}

int
brv_document_find_field (const BrvDocument *self, guint line)
{
  int field = -1;

  for (guint i = 1; i <= line; i++)
    field += !brv_line_is_blank (brv_document_get_line (self, i));
  return field;
}

BrvSelection
brv_document_get_selection (const BrvDocument *self)
{
  return self->selection;
}

gboolean
brv_document_get_bounds (const BrvDocument *self, BrvPosition *out_start, BrvPosition *out_end)
{
  int order = brv_position_compare (self->selection.anchor, self->selection.cursor);

  *out_start = order < 0 ? self->selection.anchor : self->selection.cursor;
  *out_end = order < 0 ? self->selection.cursor : self->selection.anchor;
  return order != 0;
}

void
brv_document_get_line_range (const BrvDocument *self, guint *out_first, guint *out_last)
{
  BrvPosition start, end;

  brv_document_get_bounds (self, &start, &end);
  *out_first = start.line;
  *out_last = end.line - (end.line > start.line && end.column == 0);
}

static BrvPosition
clamp (const BrvDocument *self, BrvPosition position)
{
  position.line = MIN (position.line, self->lines->len - 1);
  position.column = MIN (position.column, brv_document_get_line (self, position.line)->length);
  return position;
}

gboolean
brv_line_has_letter_at (const BrvLine *line, guint column)
{
  return column < line->length && brv_line_get_role (line, column) == BRV_ROLE_TEXT
         && !brv_char_is_control (brv_line_at (line, column)->chars[0]);
}

/* Records without definitions have at least the structure of ISO 2709, which is all that UNIMARC's
 * leader computes. */
static const BrvLayout *
find_leader_layout (const BrvRecord *record)
{
  const BrvFieldDef *leader =
      brv_schema_lookup (NULL, record->flavour, BRV_KIND_BIBLIOGRAPHIC, BRV_LEADER_TAG);

  if (leader == NULL)
    leader = brv_schema_lookup (NULL, brv_flavour_get_default (), BRV_KIND_BIBLIOGRAPHIC,
                                BRV_LEADER_TAG);
  return brv_field_def_get_layout (leader, record);
}

gboolean
brv_document_is_computed (const BrvDocument *self, BrvPosition at)
{
  const BrvElementDef *element;

  if (at.line > 0 || at.column < BRV_TAG_LENGTH)
    return FALSE;
  element = brv_layout_find_element (find_leader_layout (self->record), at.column - BRV_TAG_LENGTH);
  return element != NULL && element->values.content == BRV_CONTENT_COMPUTED;
}

/* Returns whether a mark waited at the cursor and has fallen on the letter after it. */
static gboolean
settle_waiting_mark (BrvDocument *self)
{
  BrvPosition cursor = self->selection.cursor;
  const BrvLine *line = brv_document_get_line (self, cursor.line);
  BrvLetter next;

  if (cursor.column == 0 || brv_letter_has_base (brv_line_at (line, cursor.column - 1))
      || !brv_line_has_letter_at (line, cursor.column))
    return FALSE;

  next = *brv_line_at (line, cursor.column);
  if (!brv_compose_take_waiting_marks (self->record->flavour, brv_line_at (line, cursor.column - 1),
                                       &next))
    return FALSE;

  /* It belongs to the step that inserted the mark. */
  self->has_step = TRUE;
  self->step_depth++;
  brv_document_splice (self, (BrvPosition){ cursor.line, cursor.column - 1 }, 2, &next, 1);
  brv_document_place_cursor (self, cursor.line, cursor.column);
  self->step_depth--;
  return TRUE;
}

void
brv_document_select (BrvDocument *self, BrvPosition anchor, BrvPosition cursor)
{
  BrvPosition old = self->selection.cursor;

  if (brv_position_compare (anchor, self->selection.anchor) == 0
      && brv_position_compare (cursor, old) == 0)
    return;
  if (self->step_depth == 0 && settle_waiting_mark (self))
    {
      anchor.column -= anchor.line == old.line && anchor.column > old.column;
      cursor.column -= cursor.line == old.line && cursor.column > old.column;
    }
  self->selection =
      (BrvSelection){ .anchor = clamp (self, anchor), .cursor = clamp (self, cursor) };
  self->is_in_word = FALSE;
}

void
brv_document_begin_step (BrvDocument *self)
{
  if (self->step_depth++ > 0)
    return;
  self->has_step = FALSE;
  self->step_selection = self->selection;
}

void
brv_document_end_step (BrvDocument *self)
{
  self->step_depth--;
  self->selection = (BrvSelection){ .anchor = clamp (self, self->selection.anchor),
                                    .cursor = clamp (self, self->selection.cursor) };
}

void
brv_document_splice_lines (BrvDocument *self, guint index, guint n_removed, GPtrArray *added)
{
  g_autoptr (GPtrArray) old = self->lines;

  if (!self->has_step)
    push_snapshot (self, self->undo_steps, self->step_selection);
  g_ptr_array_set_size (self->redo_steps, 0);
  self->has_step = self->is_record_stale = TRUE;
  self->is_in_word = FALSE;

  self->lines = brv_lines_new ();
  for (guint i = 0; i < index; i++)
    g_ptr_array_add (self->lines, brv_line_ref (old->pdata[i]));
  if (added != NULL)
    g_ptr_array_extend_and_steal (self->lines, added);
  for (guint i = index + n_removed; i < old->len; i++)
    g_ptr_array_add (self->lines, brv_line_ref (old->pdata[i]));
}

void
brv_document_set_lines (BrvDocument *self, const GPtrArray *lines)
{
  GPtrArray *copy;

  if (lines->len == self->lines->len
      && memcmp (lines->pdata, self->lines->pdata, lines->len * sizeof (gpointer)) == 0)
    return;
  copy = brv_lines_new ();
  for (guint i = 0; i < lines->len; i++)
    g_ptr_array_add (copy, brv_line_ref (lines->pdata[i]));
  brv_document_splice_lines (self, 0, self->lines->len, copy);
}

void
brv_document_splice (BrvDocument *self, BrvPosition at, guint n_removed, const BrvLetter *added,
                     guint n_added)
{
  const BrvLine *line = brv_document_get_line (self, at.line);
  g_autoptr (GArray) letters = brv_line_copy_letters (line, 0, line->length, brv_letters_new ());
  GPtrArray *replacement = brv_lines_new ();
  BrvLetter blank = brv_letter_of (' ');
  char tag[BRV_TAG_LENGTH];
  guint head;

  g_array_remove_range (letters, at.column, n_removed);
  g_array_insert_vals (letters, at.column, added, n_added);

  for (guint i = 0; i < BRV_TAG_LENGTH; i++)
    tag[i] = (char) brv_letters_at (letters, i)->chars[0];
  head = BRV_TAG_LENGTH + (line->is_leader ? 0 : brv_record_count_indicators (self->record, tag));
  if (head < line->head)
    g_array_remove_range (letters, head, line->head - head);
  for (guint i = line->head; i < head; i++)
    g_array_insert_val (letters, i, blank);

  g_ptr_array_add (replacement, brv_line_new (letters, head, line->is_leader));
  brv_document_splice_lines (self, at.line, 1, replacement);
}

static gboolean
is_same_line (const BrvLine *a, const BrvLine *b)
{
  return g_str_equal (a->tag, b->tag) && a->is_leader == b->is_leader
         && g_string_equal (a->contents, b->contents);
}

typedef struct
{
  const GPtrArray *old_lines;
  const GPtrArray *new_lines;
} Replacement;

static guint
measure_likeness (guint old_index, guint new_index, gconstpointer data)
{
  const Replacement *replacement = data;
  const BrvLine *old_line = g_ptr_array_index (replacement->old_lines, old_index);
  const BrvLine *new_line = g_ptr_array_index (replacement->new_lines, new_index);

  if (is_same_line (old_line, new_line))
    return BRV_ALIGN_SAME;
  return g_str_equal (old_line->tag, new_line->tag) && old_line->is_leader == new_line->is_leader;
}

/* The line that takes a pair's place, or NULL. A blank one is in no record, so none removes it. */
static BrvLine *
choose_line (const Replacement *replacement, BrvPair pair)
{
  BrvLine *old_line = NULL;
  BrvLine *new_line = NULL;

  if (pair.old_index != BRV_ALIGN_NONE)
    old_line = g_ptr_array_index (replacement->old_lines, pair.old_index);
  if (pair.new_index != BRV_ALIGN_NONE)
    new_line = g_ptr_array_index (replacement->new_lines, pair.new_index);

  if (old_line == NULL)
    return new_line;
  if (new_line == NULL)
    return brv_line_is_blank (old_line) ? old_line : NULL;
  return is_same_line (old_line, new_line) ? old_line : new_line;
}

void
brv_document_replace (BrvDocument *self, const BrvRecord *record)
{
  g_autoptr (GPtrArray) wanted = make_lines (record);
  g_autoptr (GPtrArray) lines = brv_lines_new ();
  Replacement replacement = { .old_lines = self->lines, .new_lines = wanted };
  g_autoptr (GArray) pairs =
      brv_align (self->lines->len, wanted->len, measure_likeness, &replacement);
  BrvSelection selection = self->selection;
  BRV_AS_ONE_STEP (self);

  for (guint i = 0; i < pairs->len; i++)
    {
      BrvPair pair = g_array_index (pairs, BrvPair, i);
      BrvLine *line = choose_line (&replacement, pair);

      if (pair.old_index == (int) self->selection.anchor.line)
        selection.anchor.line = lines->len;
      if (pair.old_index == (int) self->selection.cursor.line)
        selection.cursor.line = lines->len;
      if (line != NULL)
        g_ptr_array_add (lines, brv_line_ref (line));
    }
  brv_document_set_lines (self, lines);
  self->selection = selection;
}

void
brv_document_restore (BrvDocument *self, const BrvRecord *version)
{
  brv_document_replace (self, version);
  set_spelling (self, version->origin, version->verbatim);
}

void
brv_document_amend (BrvDocument *self, const BrvRecord *record)
{
  BRV_AS_ONE_STEP (self);

  self->has_step = TRUE;
  brv_document_replace (self, record);
}

static BrvLine *
dup_renumbered_line (const BrvDocument *self, BrvLine *line, gint64 from, gint64 to)
{
  g_autoptr (BrvRecord) field = NULL;

  if (!g_str_equal (line->tag, BRV_IDENTIFIER_TAG))
    return brv_line_ref (line);
  field = brv_record_new ();
  brv_record_reset (field, self->record);
  brv_record_add_field (field, line->tag, brv_span_of_string (line->contents));
  if (!brv_record_has_number (field, from))
    return brv_line_ref (line);
  brv_record_renumber (field, from, to);
  return brv_line_new_for_field (field, 0);
}

static void
renumber_lines (const BrvDocument *self, GPtrArray **lines, gint64 from, gint64 to)
{
  g_autoptr (GPtrArray) old = *lines;

  *lines = brv_lines_new ();
  for (guint i = 0; i < old->len; i++)
    g_ptr_array_add (*lines, dup_renumbered_line (self, old->pdata[i], from, to));
}

void
brv_document_renumber (BrvDocument *self, gint64 from, gint64 to)
{
  renumber_lines (self, &self->lines, from, to);
  for (guint i = 0; i < self->undo_steps->len; i++)
    renumber_lines (self, &((Snapshot *) self->undo_steps->pdata[i])->lines, from, to);
  for (guint i = 0; i < self->redo_steps->len; i++)
    renumber_lines (self, &((Snapshot *) self->redo_steps->pdata[i])->lines, from, to);
  self->is_record_stale = TRUE;
}

gboolean
brv_document_can_undo (const BrvDocument *self)
{
  return self->undo_steps->len > 0;
}

gboolean
brv_document_can_redo (const BrvDocument *self)
{
  return self->redo_steps->len > 0;
}

static void
travel (BrvDocument *self, GPtrArray *from, GPtrArray *to)
{
  const Snapshot *snapshot = from->len > 0 ? g_ptr_array_index (from, from->len - 1) : NULL;

  if (snapshot == NULL)
    return;
  push_snapshot (self, to, self->selection);
  g_ptr_array_unref (self->lines);
  self->lines = g_ptr_array_ref (snapshot->lines);
  self->selection = snapshot->selection;
  set_spelling (self, snapshot->origin, snapshot->verbatim);
  self->is_record_stale = TRUE;
  self->is_in_word = FALSE;
  g_ptr_array_remove_index (from, from->len - 1);
}

void
brv_document_undo (BrvDocument *self)
{
  travel (self, self->undo_steps, self->redo_steps);
}

void
brv_document_redo (BrvDocument *self)
{
  travel (self, self->redo_steps, self->undo_steps);
}

void
brv_document_forget_steps (BrvDocument *self)
{
  g_ptr_array_set_size (self->undo_steps, 0);
  g_ptr_array_set_size (self->redo_steps, 0);
  self->is_in_word = FALSE;
}
