#include "palette/brv-text-marks.h"

#include "charset/brv-unicode.h"
#include "document/brv-document-marks.h"
#include "document/brv-document-typing.h"
#include "document/brv-document.h"

/* A GArray of BrvChar: the marks that were last left to wait in a text box. */
#define WAITING_KEY "brv-waiting-marks"

/* A record of one control field that holds @text, with the cursor after it. */
static BrvDocument *
open_text (const char *text)
{
  g_autoptr (BrvRecord) record = brv_record_new ();
  BrvDocument *document;

  brv_record_add_field (record, BRV_IDENTIFIER_TAG, brv_span_of_text (""));
  document = brv_document_new (record);
  brv_document_type (document, text);
  return document;
}

static char *
dup_text (const BrvDocument *document)
{
  const BrvLine *line = brv_document_get_line (document, 1);

  return brv_line_dup_text (line, line->head, line->length);
}

/* Positions count characters. Returns the one after the new text. */
static int
replace (GtkEditable *editable, int start, int end, const char *text)
{
  gtk_editable_delete_text (editable, start, end);
  gtk_editable_insert_text (editable, text, -1, &start);
  gtk_editable_set_position (editable, start);
  return start;
}

static char *
show_waiting (const GArray *marks)
{
  GString *text = g_string_append_unichar (g_string_new (NULL), BRV_DOTTED_CIRCLE);

  for (guint i = 0; i < marks->len; i++)
    g_string_append_unichar (text, brv_char_to_unicode (g_array_index (marks, BrvChar, i)));
  return g_string_free (text, FALSE);
}

/* Hands over the marks that wait just before @position, if any, and moves that to their start. */
static GArray *
take_waiting (GtkEditable *editable, int *position)
{
  g_autoptr (GArray) marks = g_object_steal_data (G_OBJECT (editable), WAITING_KEY);
  g_autofree char *before = gtk_editable_get_chars (editable, 0, *position);
  g_autofree char *shown = marks != NULL ? show_waiting (marks) : NULL;

  if (shown == NULL || !g_str_has_suffix (before, shown))
    return NULL;
  *position -= (int) g_utf8_strlen (shown, -1);
  return g_steal_pointer (&marks);
}

static void
insert_text_cb (GtkEditable *editable, const char *text, int length, int *position)
{
  int start = *position;
  g_autoptr (GArray) marks = take_waiting (editable, &start);
  g_autoptr (BrvDocument) document = NULL;
  g_autofree char *typed = NULL;
  g_autofree char *marked = NULL;

  g_signal_handlers_disconnect_by_func (editable, insert_text_cb, NULL);
  if (marks == NULL)
    return;

  document = open_text ("");
  for (guint i = 0; i < marks->len; i++)
    brv_document_insert_char (document, g_array_index (marks, BrvChar, i), TRUE);
  typed = length < 0 ? g_strdup (text) : g_strndup (text, length);
  brv_document_type (document, typed);
  marked = dup_text (document);
  *position = replace (editable, start, *position, marked);
  g_signal_stop_emission_by_name (editable, "insert-text");
}

static void
add_waiting (GtkEditable *editable, BrvChar mark)
{
  int end = gtk_editable_get_position (editable);
  int start = end;
  GArray *marks = take_waiting (editable, &start);
  g_autofree char *shown = NULL;

  if (marks == NULL)
    marks = g_array_new (FALSE, FALSE, sizeof (BrvChar));
  g_array_append_val (marks, mark);
  shown = show_waiting (marks);
  replace (editable, start, end, shown);
  g_object_set_data_full (G_OBJECT (editable), WAITING_KEY, marks, (GDestroyNotify) g_array_unref);
  g_signal_connect (editable, "insert-text", G_CALLBACK (insert_text_cb), NULL);
}

/* Where the two letters before @position start, since a ligature takes two. */
static int
find_last_letters (const char *text, int position)
{
  const char *at = g_utf8_offset_to_pointer (text, position);

  for (guint n_letters = 0; at > text && n_letters < 2; position--)
    {
      at = g_utf8_prev_char (at);
      if (!g_unichar_ismark (g_utf8_get_char (at)))
        n_letters++;
    }
  return position;
}

/* Returns FALSE if there is no letter for it. */
static gboolean
add_mark (GtkEditable *editable, BrvChar mark, gboolean waits)
{
  int start, end;
  gboolean has_selection = gtk_editable_get_selection_bounds (editable, &start, &end);
  g_autoptr (BrvDocument) document = NULL;
  g_autofree char *letters = NULL;
  g_autofree char *marked = NULL;
  BrvPosition last;

  if (!has_selection)
    start = find_last_letters (gtk_editable_get_text (editable), end);
  letters = gtk_editable_get_chars (editable, start, end);
  document = open_text (letters);
  last = brv_document_get_selection (document).cursor;
  if (has_selection)
    brv_document_select (document, (BrvPosition){ .line = last.line, .column = BRV_TAG_LENGTH },
                         last);

  brv_document_insert_char (document, mark, waits);
  if (brv_document_get_line (document, last.line)->length > last.column)
    return FALSE;

  marked = dup_text (document);
  end = replace (editable, start, end, marked);
  if (has_selection)
    gtk_editable_select_region (editable, start, end);
  return TRUE;
}

void
brv_editable_insert_cell (GtkEditable *editable, BrvChar cell, gboolean waits)
{
  char letter[7] = "";
  int start, end;

  if (brv_char_is_diacritic (cell))
    {
      if (!add_mark (editable, cell, waits))
        add_waiting (editable, cell);
      return;
    }
  g_unichar_to_utf8 (brv_char_to_unicode (cell), letter);
  gtk_editable_get_selection_bounds (editable, &start, &end);
  replace (editable, start, end, letter);
}
