#include "document/brv-document-marks.h"

#include "charset/brv-unicode.h"
#include "document/brv-compose.h"
#include "document/brv-document-private.h"
#include "document/brv-document-typing-private.h"

static gboolean
takes_marks (const BrvLine *line, guint column)
{
  return brv_line_has_letter_at (line, column)
         && g_unichar_isalnum (
             brv_char_to_unicode (brv_letter_get_base (brv_line_at (line, column))));
}

static void
add_diacritic (const BrvDocument *self, BrvLetter *letter, BrvChar diacritic)
{
  char mark[6];

  if (!brv_letter_needs_run (letter))
    brv_letter_add_diacritic (letter, diacritic);
  else
    brv_compose_add_marks (
        self->record->flavour, letter,
        brv_span (mark, g_unichar_to_utf8 (brv_char_to_unicode (diacritic), mark)));
}

static void
mark_letter (BrvDocument *self, BrvPosition at, BrvChar diacritic)
{
  BrvLetter letter = *brv_line_at (brv_document_get_line (self, at.line), at.column);

  if (brv_letter_has (&letter, diacritic))
    return;
  add_diacritic (self, &letter, diacritic);
  brv_document_splice (self, at, 1, &letter, 1);
}

static void
mark_selection (BrvDocument *self, BrvPosition at, BrvPosition end, BrvChar diacritic)
{
  for (; at.line <= end.line; at = (BrvPosition){ at.line + 1, 0 })
    for (; at.column
           < (at.line == end.line ? end.column : brv_document_get_line (self, at.line)->length);
         at.column++)
      if (takes_marks (brv_document_get_line (self, at.line), at.column))
        mark_letter (self, at, diacritic);
}

/* Ties the two letters that end at @end, if there are two. */
static gboolean
tie_letters (BrvDocument *self, BrvPosition end, BrvChar half)
{
  const BrvLine *line = brv_document_get_line (self, end.line);

  if (!takes_marks (line, end.column - 1) || !takes_marks (line, end.column - 2))
    return FALSE;
  mark_letter (self, (BrvPosition){ end.line, end.column - 2 }, BRV_CHAR_LEFT_HALF);
  mark_letter (self, (BrvPosition){ end.line, end.column - 1 },
               half == BRV_CHAR_LEFT_HALF ? BRV_CHAR_TIE_RIGHT_HALF : half);
  return TRUE;
}

/* Returns FALSE if there is no letter for it. */
static gboolean
apply_diacritic (BrvDocument *self, BrvChar diacritic, gboolean waits)
{
  BrvPosition start, end;
  gboolean has_selection = brv_document_get_bounds (self, &start, &end);

  if (waits && !has_selection)
    return FALSE;
  if (diacritic >= BRV_CHAR_LEFT_HALF && diacritic <= BRV_CHAR_TILDE_RIGHT_HALF)
    return tie_letters (self, end, diacritic) || has_selection;

  if (has_selection)
    mark_selection (self, start, end, diacritic);
  else if (takes_marks (brv_document_get_line (self, end.line), end.column - 1))
    mark_letter (self, (BrvPosition){ end.line, end.column - 1 }, diacritic);
  else
    return FALSE;
  return TRUE;
}

void
brv_document_insert_char (BrvDocument *self, BrvChar coded, gboolean waits)
{
  BrvLetter letter = brv_letter_of (coded);
  BRV_AS_ONE_STEP (self);

  if (brv_char_is_diacritic (coded) && apply_diacritic (self, coded, waits))
    return;
  brv_document_type_letters (self, &letter, 1);
}

static gboolean
is_at (const BrvLine *line, guint column, gunichar control)
{
  return column < line->length
         && brv_char_to_unicode (brv_line_at (line, column)->chars[0]) == control;
}

static gboolean
is_in_non_sort (const BrvLine *line, guint column)
{
  guint start, end;

  brv_line_find_value (line, column, &start, &end);
  while (column > start && !is_at (line, column - 1, BRV_NON_SORT_BEGIN)
         && !is_at (line, column - 1, BRV_NON_SORT_END))
    column--;
  return column > start && is_at (line, column - 1, BRV_NON_SORT_BEGIN);
}

void
brv_document_toggle_non_sort (BrvDocument *self)
{
  const BrvLetter marks[] = { brv_letter_of (BRV_CHAR_NON_SORT_BEGIN),
                              brv_letter_of (BRV_CHAR_NON_SORT_END) };
  BrvPosition start, end;
  gboolean has_selection = brv_document_get_bounds (self, &start, &end);
  const BrvLine *line = brv_document_get_line (self, start.line);
  guint value_start, value_end;
  gboolean is_wrapped;
  BRV_AS_ONE_STEP (self);

  if (!has_selection)
    {
      brv_document_put_letters (self, &marks[is_in_non_sort (line, start.column)], 1);
      return;
    }
  /* They never reach beyond one value. */
  brv_line_find_value (line, start.column, &value_start, &value_end);
  start.column = MAX (start.column, value_start)
                 + is_at (line, MAX (start.column, value_start), BRV_NON_SORT_BEGIN);
  end =
      (BrvPosition){ start.line, end.line > start.line ? value_end : MIN (end.column, value_end) };
  end.column -= is_at (line, end.column - 1, BRV_NON_SORT_END);
  if (line->is_leader || end.column <= start.column)
    return;

  is_wrapped = is_at (line, start.column - 1, BRV_NON_SORT_BEGIN)
               && is_at (line, end.column, BRV_NON_SORT_END);
  brv_document_splice (self, end, is_wrapped, &marks[1], !is_wrapped);
  brv_document_splice (self, (BrvPosition){ start.line, start.column - is_wrapped }, is_wrapped,
                       &marks[0], !is_wrapped);
  brv_document_place_cursor (self, end.line, is_wrapped ? end.column - 1 : end.column + 2);
}
