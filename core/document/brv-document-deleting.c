#include "document/brv-document-deleting.h"

#include "document/brv-compose.h"
#include "document/brv-document-deleting-private.h"
#include "document/brv-document-private.h"

/* Slots are blanked. A delimiter and its code go together, and stay if text is left after them
 * that would otherwise be in no subfield. */
static guint
delete_in_line (BrvDocument *self, guint index, guint start, guint end)
{
  g_autoptr (BrvLine) line = brv_line_ref (brv_document_get_line (self, index));
  guint n_slots = line->is_leader ? line->length : line->head;
  guint from = MAX (start, n_slots);
  BrvLetter blank = brv_letter_of (' ');
  guint value_start, value_end;

  if (end > from)
    {
      from -= brv_line_get_role (line, from) == BRV_ROLE_CODE;
      end += brv_line_get_role (line, end) == BRV_ROLE_CODE;
      if (from == line->head && line->head >= BRV_TAG_LENGTH + 2 && end < line->length
          && brv_line_get_role (line, end) == BRV_ROLE_TEXT
          && brv_line_find_value (line, end, &value_start, &value_end) != 0)
        {
          if (end > value_start)
            brv_document_splice (self, (BrvPosition){ index, value_start }, end - value_start, NULL,
                                 0);
          end = value_start - 2;
        }
      if (end > from)
        brv_document_splice (self, (BrvPosition){ index, from }, end - from, NULL, 0);
    }
  for (guint column = MIN (end, n_slots);
       column-- > MAX (start, line->is_leader ? BRV_TAG_LENGTH : 0);)
    if (!brv_document_is_computed (self, (BrvPosition){ index, column }))
      brv_document_splice (self, (BrvPosition){ index, column }, 1, &blank, 1);
  return MIN (start, from);
}

gboolean
brv_document_delete_selection (BrvDocument *self)
{
  BrvPosition start, end;
  guint first, last;
  gboolean keeps_first;

  if (!brv_document_get_bounds (self, &start, &end))
    return FALSE;
  brv_document_get_line_range (self, &first, &last);
  if (end.line > last)
    end = (BrvPosition){ last, brv_document_get_line (self, last)->length };

  /* Fields that are selected whole go whole, and two fields never run together. */
  keeps_first = first == 0 || start.column > 0
                || (first == last && end.column < brv_document_get_line (self, last)->length);
  if (last > first && end.column < brv_document_get_line (self, last)->length)
    {
      delete_in_line (self, last, brv_document_get_line (self, last)->head, end.column);
      last--;
    }
  if (last + 1 > first + keeps_first)
    brv_document_splice_lines (self, first + keeps_first, last + 1 - first - keeps_first, NULL);

  if (keeps_first && !(first == 0 && end.line > 0))
    start.column = delete_in_line (self, first, start.column,
                                   end.line == first ? end.column
                                                     : brv_document_get_line (self, first)->length);
  if (start.line >= self->lines->len)
    start = (BrvPosition){ self->lines->len - 1,
                           brv_document_get_line (self, self->lines->len - 1)->length };
  brv_document_place_cursor (self, start.line,
                             MIN (start.column, brv_document_get_line (self, start.line)->length));
  return TRUE;
}

/* Returns FALSE if the letter has no mark to lose. A tie goes as a whole. */
static gboolean
remove_last_mark (BrvDocument *self, BrvPosition at)
{
  const BrvLine *line = brv_document_get_line (self, at.line);
  BrvLetter pair[] = { *brv_line_at (line, at.column - 1), *brv_line_at (line, at.column) };
  gboolean was_tied = brv_letter_is_tied_to (&pair[0], &pair[1]);
  int index = brv_letter_find_last_mark (&pair[1]);

  if (index < 0 || pair[1].length == 1
      || (pair[1].length == 2 && pair[1].chars[0] == BRV_CHAR_RING && pair[1].chars[1] == ' '))
    return FALSE;
  brv_letter_remove (&pair[1], index);
  for (guint i = 0;
       was_tied && brv_letter_get_right_half (&pair[1]) == 0 && i < pair[0].n_diacritics; i++)
    if (pair[0].chars[i] == BRV_CHAR_LEFT_HALF)
      brv_letter_remove (&pair[0], i);

  if (brv_letter_needs_run (brv_line_at (line, at.column)))
    {
      g_autoptr (GString) text = g_string_new (NULL);
      g_autoptr (GArray) respelt = NULL;

      brv_letter_read (&pair[1], BRV_READ_DEFAULT, text);
      respelt = brv_compose_letters (self->record->flavour, text->str);
      pair[1] = *brv_letters_at (respelt, 0);
    }
  brv_document_splice (self, (BrvPosition){ at.line, at.column - 1 }, 2, pair, 2);
  return TRUE;
}

void
brv_document_backspace (BrvDocument *self)
{
  BrvPosition at = self->selection.cursor;
  const BrvLine *line = brv_document_get_line (self, at.line);
  BRV_AS_ONE_STEP (self);

  if (brv_document_delete_selection (self))
    return;
  if (at.column == 0)
    {
      if (at.line == 0)
        return;
      if (brv_line_is_blank (line))
        brv_document_splice_lines (self, at.line, 1, NULL);
      brv_document_place_cursor (self, at.line - 1,
                                 brv_document_get_line (self, at.line - 1)->length);
      return;
    }
  if (brv_line_has_letter_at (line, at.column - 1)
      && remove_last_mark (self, (BrvPosition){ at.line, at.column - 1 }))
    return;
  brv_document_place_cursor (self, at.line,
                             delete_in_line (self, at.line, at.column - 1, at.column));
}

void
brv_document_delete (BrvDocument *self)
{
  BrvPosition at = self->selection.cursor;
  const BrvLine *line = brv_document_get_line (self, at.line);
  BRV_AS_ONE_STEP (self);

  if (brv_document_delete_selection (self))
    return;
  if (brv_line_is_blank (line))
    {
      brv_document_splice_lines (self, at.line, 1, NULL);
      brv_document_place_cursor (self, at.line, 0);
    }
  else if (at.column < line->length)
    brv_document_place_cursor (self, at.line,
                               delete_in_line (self, at.line, at.column, at.column + 1));
}
