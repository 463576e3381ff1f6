#include "editor/brv-cursor-status.h"

#include <glib/gi18n.h>

static void
append_meaning (GString *text, const char *name, const BrvValues *values, BrvSpan code)
{
  const BrvChoice *choice = brv_values_find (values, code);

  g_string_append_printf (text, " %s", name != NULL ? name : _ ("Undefined"));
  if (choice != NULL)
    g_string_append_printf (text, _ (": %s"), choice->name);
}

static gboolean
append_element (GString *text, const BrvLayout *layout, const BrvLine *line, guint start, guint end,
                guint column)
{
  guint position = MAX (column, start) - start;
  const BrvElementDef *element = brv_layout_find_element (layout, position);
  g_autofree char *code = NULL;
  guint slot;

  g_string_append_printf (text, "/%02u", position);
  if (element == NULL)
    return FALSE;

  slot = start + position - (position - element->start) % element->slot_length;
  code = brv_line_dup_text (line, MIN (slot, end), MIN (slot + element->slot_length, end));
  append_meaning (text, element->name, &element->values, brv_span_of_text (code));
  return TRUE;
}

static void
append_value (GString *text, const BrvFieldDef *field, const BrvLayout *layout, const BrvLine *line,
              guint column)
{
  guint start, end;
  char code = brv_line_find_value (line, column, &start, &end);
  const BrvSubfieldDef *subfield = brv_field_def_find_subfield (field, code);
  g_autofree char *value = brv_line_dup_text (line, start, MIN (end, start + 8));

  if (code != 0)
    g_string_append_printf (text, " $%c", code);
  if (layout != NULL && layout->code == code
      && append_element (text, layout, line, start, end, brv_line_find_letter (line, column)))
    return;
  if (subfield != NULL)
    append_meaning (text, subfield->name, &subfield->values, brv_span_of_text (value));
  else if (field != NULL && code == 0)
    g_string_append_printf (text, " %s", field->name);
}

char *
brv_cursor_status_dup_place (BrvEditor *editor)
{
  BrvDocument *document = brv_editor_get_document (editor);
  BrvPosition cursor = brv_document_get_selection (document).cursor;
  const BrvLine *line = brv_document_get_line (document, cursor.line);
  const BrvFieldDef *field = brv_editor_find_field (editor, cursor.line);
  BrvRole role = brv_line_get_role (line, cursor.column);
  guint indicator = cursor.column - BRV_TAG_LENGTH;
  GString *text = g_string_new (line->tag);

  if (brv_line_is_blank (line) && role == BRV_ROLE_TAG)
    g_string_assign (text, _ ("Type a tag, or the name of a field"));
  else if (role == BRV_ROLE_TAG)
    g_string_append_printf (text, " %s", field != NULL ? field->name : "");
  else if (role == BRV_ROLE_INDICATOR)
    {
      g_string_append_c (text, ' ');
      g_string_append_printf (text, _ ("indicator %u"), indicator + 1);
      if (field != NULL && indicator < G_N_ELEMENTS (field->indicators))
        append_meaning (
            g_string_append (text, " ·"), field->indicators[indicator].name,
            &field->indicators[indicator].values,
            brv_span ((char[]){ (char) brv_line_at (line, cursor.column)->chars[0] }, 1));
    }
  else
    append_value (text, field, brv_field_def_get_layout (field, brv_document_get_record (document)),
                  line, cursor.column);
  return g_string_free (text, FALSE);
}

const BrvLetter *
brv_cursor_status_get_letter (BrvDocument *document)
{
  BrvPosition start, end;
  gboolean has_selection = brv_document_get_bounds (document, &start, &end);
  const BrvLine *line = brv_document_get_line (document, start.line);
  guint column = has_selection ? start.column : brv_line_find_letter (line, start.column);

  return column < line->length && brv_line_get_role (line, column) == BRV_ROLE_TEXT
             ? brv_line_at (line, column)
             : NULL;
}
