#include "document/brv-document-fields.h"

#include "document/brv-document-private.h"

void
brv_document_start_field (BrvDocument *self)
{
  g_autoptr (BrvRecord) blank = brv_record_new ();
  BrvPosition at = self->selection.cursor;
  guint index = at.column == 0 && at.line > 0 ? at.line : at.line + 1;
  GPtrArray *added = brv_lines_new ();
  BRV_AS_ONE_STEP (self);

  brv_record_reset (blank, self->record);
  brv_record_add_field (blank, "   ", brv_span_of_text (""));
  g_ptr_array_add (added, brv_line_new_for_field (blank, 0));
  brv_document_splice_lines (self, index, 0, added);
  brv_document_place_cursor (self, index, 0);
}

/* Returns FALSE if the selection touches only the leader. */
static gboolean
get_field_range (const BrvDocument *self, guint *out_first, guint *out_count)
{
  guint last;

  brv_document_get_line_range (self, out_first, &last);
  *out_first = MAX (*out_first, 1);
  *out_count = last + 1 - *out_first;
  return last > 0;
}

void
brv_document_delete_fields (BrvDocument *self)
{
  guint first, count;
  BRV_AS_ONE_STEP (self);

  if (!get_field_range (self, &first, &count))
    return;
  brv_document_splice_lines (self, first, count, NULL);
  brv_document_place_cursor (self, first, 0);
}

void
brv_document_move_fields (BrvDocument *self, gboolean is_up)
{
  guint first, count;
  GPtrArray *neighbour;
  BRV_AS_ONE_STEP (self);

  if (!get_field_range (self, &first, &count)
      || (is_up ? first == 1 : first + count == self->lines->len))
    return;

  /* It is the neighbour that jumps over them. */
  neighbour = brv_lines_new ();
  g_ptr_array_add (neighbour,
                   brv_line_ref (brv_document_get_line (self, is_up ? first - 1 : first + count)));
  brv_document_splice_lines (self, is_up ? first - 1 : first + count, 1, NULL);
  brv_document_splice_lines (self, is_up ? first + count - 1 : first, 0, neighbour);
  self->selection.anchor.line += is_up ? -1 : 1;
  self->selection.cursor.line += is_up ? -1 : 1;
}

static gboolean
starts_part (const BrvLine *line, guint column)
{
  if (column == 0)
    return !line->is_leader;
  if (column == BRV_TAG_LENGTH)
    return TRUE;
  if (column == line->head)
    return brv_line_get_role (line, column) != BRV_ROLE_DELIMITER;
  return brv_line_get_role (line, column - 1) == BRV_ROLE_CODE;
}

static gboolean
step_position (const BrvDocument *self, BrvPosition *at, gboolean is_forward)
{
  if (is_forward && at->column < brv_document_get_line (self, at->line)->length)
    at->column++;
  else if (is_forward && at->line + 1 < self->lines->len)
    *at = (BrvPosition){ at->line + 1, 0 };
  else if (!is_forward && at->column > 0)
    at->column--;
  else if (!is_forward && at->line > 0)
    *at = (BrvPosition){ at->line - 1, brv_document_get_line (self, at->line - 1)->length };
  else
    return FALSE;
  return TRUE;
}

static gboolean
go_to (BrvDocument *self, BrvPosition at, gboolean (*is_wanted) (const BrvLine *, guint),
       gboolean is_forward)
{
  while (step_position (self, &at, is_forward))
    if (is_wanted (brv_document_get_line (self, at.line), at.column))
      {
        brv_document_select (self, at, at);
        return TRUE;
      }
  return FALSE;
}

gboolean
brv_document_go_to_part (BrvDocument *self, gboolean is_forward)
{
  return go_to (self, self->selection.cursor, starts_part, is_forward);
}

static gboolean
is_prompt (const BrvLine *line, guint column)
{
  return column > line->head && brv_line_get_role (line, column - 1) == BRV_ROLE_CODE
         && (column == line->length || brv_line_get_role (line, column) == BRV_ROLE_DELIMITER);
}

gboolean
brv_document_go_to_prompt (BrvDocument *self, gboolean is_forward)
{
  return go_to (self, self->selection.cursor, is_prompt, is_forward);
}

gboolean
brv_document_go_to_first_prompt (BrvDocument *self)
{
  return go_to (self, (BrvPosition){ 0, 0 }, is_prompt, TRUE);
}
