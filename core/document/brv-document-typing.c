#include "document/brv-document-typing.h"

#include "charset/brv-unicode.h"
#include "document/brv-compose.h"
#include "document/brv-document-deleting-private.h"
#include "document/brv-document-fields.h"
#include "document/brv-document-private.h"
#include "document/brv-document-typing-private.h"

static BrvLine *
get_cursor_line (const BrvDocument *self)
{
  return brv_document_get_line (self, self->selection.cursor.line);
}

/* Returns FALSE if the slot cannot hold the letter. */
static gboolean
fill_slot (BrvDocument *self, BrvRole role, const BrvLetter *letter)
{
  BrvPosition at = self->selection.cursor;
  const BrvLine *line = get_cursor_line (self);
  BrvChar typed = letter->length == 1 ? letter->chars[0] : 0;
  /* The manuals print a blank indicator as # or _, and MarcEdit as \. */
  gboolean is_blank = role != BRV_ROLE_CODE && (typed == '#' || typed == '_' || typed == '\\');
  BrvLetter slot = brv_letter_of (is_blank ? ' ' : typed);

  if (typed < ' ' || typed > '~' || at.column == line->length
      || brv_document_is_computed (self, at))
    return FALSE;
  if (role == BRV_ROLE_TAG && (line->is_leader || !g_ascii_isalnum (typed)))
    return FALSE;
  brv_document_splice (self, at, 1, &slot, 1);
  brv_document_place_cursor (self, at.line, at.column + 1);
  return TRUE;
}

/* Text cannot stand before a MARC field's first subfield, so it goes into that, or into a new $a.
 */
static void
enter_first_subfield (BrvDocument *self)
{
  BrvPosition at = self->selection.cursor;
  const BrvLine *line = get_cursor_line (self);
  const BrvLetter start[] = { brv_letter_of (BRV_DELIMITER), brv_letter_of ('a') };

  if (at.column != line->head || line->head < BRV_TAG_LENGTH + 2)
    return;
  if (at.column == line->length)
    brv_document_splice (self, at, 0, start, 2);
  if (brv_line_get_role (get_cursor_line (self), at.column) == BRV_ROLE_DELIMITER)
    brv_document_place_cursor (self, at.line, at.column + 2);
}

static void
insert_text (BrvDocument *self, const BrvLetter *letters, guint length)
{
  g_autofree BrvLetter *copy = g_memdup2 (letters, length * sizeof (BrvLetter));
  BrvPosition at;
  gboolean has_taken;

  if (!brv_letter_is_delimiter (letters))
    enter_first_subfield (self);
  at = self->selection.cursor;
  has_taken = brv_compose_take_waiting_marks (
      self->record->flavour, brv_line_at (get_cursor_line (self), at.column - 1), copy);
  at.column -= has_taken;
  brv_document_splice (self, at, has_taken, copy, length);
  brv_document_place_cursor (self, at.line, at.column + length);
}

gboolean
brv_document_put_letters (BrvDocument *self, const BrvLetter *letters, guint length)
{
  for (; length > 0; letters++, length--)
    {
      BrvRole role = brv_line_get_role (get_cursor_line (self), self->selection.cursor.column);

      if (!brv_role_is_slot (role) && role != BRV_ROLE_CODE)
        {
          insert_text (self, letters, length);
          return TRUE;
        }
      if (!fill_slot (self, role, letters))
        return FALSE;
    }
  return TRUE;
}

/* Deletes the selection, so that something can be typed in its place. Whole fields leave a blank
 * line, or it would go over the next field's tag. Nothing typed can stand for the leader and
 * fields. */
static gboolean
make_room (BrvDocument *self)
{
  BrvPosition start, end;
  guint n_lines = self->lines->len;
  gboolean takes_first_field;

  if (!brv_document_get_bounds (self, &start, &end))
    return TRUE;
  if (start.line == 0 && end.line > 0)
    return FALSE;

  takes_first_field = start.line > 0 && start.column == 0;
  brv_document_delete_selection (self);
  if (takes_first_field && self->lines->len < n_lines)
    brv_document_start_field (self);
  return TRUE;
}

gboolean
brv_document_type_letters (BrvDocument *self, const BrvLetter *letters, guint length)
{
  g_autoptr (BrvDocument) trial = brv_document_begin_trial (self);

  if (!make_room (trial) || !brv_document_put_letters (trial, letters, length))
    return FALSE;
  brv_document_accept_trial (self, trial);
  return TRUE;
}

static void
type_marks (BrvDocument *self, BrvSpan marks)
{
  BrvPosition at = { self->selection.cursor.line, self->selection.cursor.column - 1 };
  BrvLetter letter = *brv_line_at (get_cursor_line (self), at.column);

  brv_compose_add_marks (self->record->flavour, &letter, marks);
  brv_document_splice (self, at, 1, &letter, 1);
}

gboolean
brv_document_type (BrvDocument *self, const char *text)
{
  gboolean joins_last_step = self->is_in_word && self->step_depth <= 1;
  g_autoptr (BrvDocument) trial = brv_document_begin_trial (self);
  g_autoptr (GArray) letters = NULL;
  BrvSpan rest = brv_span_of_text (text);
  BRV_AS_ONE_STEP (self);

  if (!make_room (trial))
    return FALSE;
  if (rest.size > 0 && g_utf8_validate (text, -1, NULL)
      && brv_unicode_is_mark (brv_unicode_peek (rest))
      && brv_line_has_letter_at (get_cursor_line (trial), trial->selection.cursor.column - 1))
    type_marks (trial, brv_unicode_take_letter (&rest));

  letters = brv_compose_letters (self->record->flavour, (const char *) rest.data);
  if (!brv_document_put_letters (trial, brv_letters_at (letters, 0), letters->len))
    return FALSE;

  self->has_step |= joins_last_step;
  brv_document_accept_trial (self, trial);
  self->is_in_word = self->has_step && letters->len == 1 && text[0] != ' ';
  return TRUE;
}

void
brv_document_type_delimiter (BrvDocument *self)
{
  const BrvLetter start[] = { brv_letter_of (BRV_DELIMITER), brv_letter_of (' ') };
  g_autoptr (BrvDocument) trial = brv_document_begin_trial (self);
  const BrvLine *line;
  BrvPosition at;
  BRV_AS_ONE_STEP (self);

  if (!make_room (trial))
    return;
  line = get_cursor_line (trial);
  at = trial->selection.cursor;
  at.column = MAX (at.column, line->head);
  if (line->head == BRV_TAG_LENGTH || brv_line_get_role (line, at.column) == BRV_ROLE_CODE)
    return;

  brv_document_splice (trial, at, 0, start, 2);
  brv_document_place_cursor (trial, at.line, at.column + 1);
  brv_document_accept_trial (self, trial);
}
