#include "document/brv-document-clipboard.h"

#include "document/brv-compose.h"
#include "document/brv-document-deleting-private.h"
#include "document/brv-document-private.h"
#include "document/brv-document-typing-private.h"
#include "document/brv-document-typing.h"
#include "format/brv-reader.h"
#include "record/brv-transcode.h"

/* The exact form is one of these bytes, then a record's data or part of a field's contents. */
#define EXACT_FIELDS 'F'
#define EXACT_LETTERS 'L'

static char *
write_marcmaker (const BrvRecord *record, gboolean with_leader)
{
  BrvEncodeOptions options = { .encoding = BRV_ENCODING (UTF8), .chosen_variants = ~0 };
  g_autoptr (BrvEncoder) encoder = brv_encoder_new (&options, NULL);
  g_autoptr (BrvRecord) encoded = brv_record_new ();
  BrvFormatter formatter = { .encoding = options.encoding, .out = g_string_new (NULL) };

  brv_record_encode (record, encoder, encoded);
  brv_format_mrk.write (&formatter, encoded);
  g_string_replace (formatter.out, "\r\n\r\n", "\n", 0);
  g_string_replace (formatter.out, "\r\n", "\n", 0);
  if (!with_leader)
    g_string_erase (formatter.out, 0, (gssize) strcspn (formatter.out->str, "\n") + 1);
  return g_string_free (formatter.out, FALSE);
}

static char *
copy_fields (BrvDocument *self, guint first, guint last, GString *exact)
{
  g_autoptr (BrvRecord) record = brv_record_new ();

  brv_record_reset (record, brv_document_get_record (self));
  for (guint i = MAX (first, 1); i <= last; i++)
    {
      const BrvLine *line = brv_document_get_line (self, i);

      if (!brv_line_is_blank (line))
        brv_record_add_field (record, line->tag, brv_span_of_string (line->contents));
    }
  g_string_append_c (exact, EXACT_FIELDS);
  brv_append (exact, brv_span_of_string (record->data));
  record->origin = BRV_VARIANT_WAS_UNICODE;
  return write_marcmaker (record, first == 0);
}

gboolean
brv_document_copy (BrvDocument *self, GBytes **out_exact, char **out_text)
{
  BrvPosition start, end;
  const BrvLine *line;
  guint first, last;
  GString *exact;

  if (!brv_document_get_bounds (self, &start, &end))
    return FALSE;
  brv_document_get_line_range (self, &first, &last);
  line = brv_document_get_line (self, first);
  exact = g_string_new (NULL);

  if (end.line > start.line || (start.column < line->head && end.column > line->head))
    *out_text = copy_fields (self, first, last, exact);
  else
    {
      start.column -= brv_line_get_role (line, start.column) == BRV_ROLE_CODE;
      end.column += brv_line_get_role (line, end.column) == BRV_ROLE_CODE;
      g_string_append_c (exact, EXACT_LETTERS);
      brv_line_write_body (line, start.column, end.column, exact, NULL);
      *out_text = brv_line_dup_text (line, start.column, end.column);
    }
  *out_exact = g_string_free_to_bytes (exact);
  return TRUE;
}

/* They go before the cursor's field if it is at the start of that, and else after it. */
static void
paste_fields (BrvDocument *self, const BrvRecord *record)
{
  GPtrArray *added = brv_lines_new ();
  gboolean is_blank;
  BrvPosition at;
  guint index;

  brv_document_delete_selection (self);
  at = self->selection.cursor;
  is_blank = brv_line_is_blank (brv_document_get_line (self, at.line));
  index = at.line > 0 && (is_blank || at.column == 0) ? at.line : at.line + 1;

  for (guint i = 0; i < record->n_fields; i++)
    g_ptr_array_add (added, brv_line_new_for_field (record, i));
  brv_document_splice_lines (self, index, is_blank, added);
  brv_document_place_cursor (self, index + record->n_fields - 1, G_MAXUINT);
}

static gboolean
starts_with_tag (const GArray *letters)
{
  for (guint i = 0; i < BRV_TAG_LENGTH; i++)
    if (i >= letters->len || brv_letters_at (letters, i)->chars[0] < '0'
        || brv_letters_at (letters, i)->chars[0] > '9')
      return FALSE;
  return TRUE;
}

/* Typing runs on from the tag into the value, but pasted prose would make its first letters a tag.
 */
static gboolean
can_paste_letters (const BrvDocument *self, const GArray *letters)
{
  BrvPosition start, end;
  const BrvLine *line;
  guint n_slots;

  brv_document_get_bounds (self, &start, &end);
  line = brv_document_get_line (self, start.line);
  n_slots = line->is_leader ? line->length : line->head;

  if (letters->len == 0)
    return FALSE;
  if (start.column >= n_slots)
    return TRUE;
  if (end.line > start.line || end.column > n_slots)
    return FALSE;
  if (start.column == 0)
    return starts_with_tag (letters) && (letters->len <= n_slots || brv_line_is_blank (line));
  return start.column + letters->len <= n_slots;
}

gboolean
brv_document_paste_exact (BrvDocument *self, GBytes *exact)
{
  BrvSpan bytes = brv_span (g_bytes_get_data (exact, NULL), g_bytes_get_size (exact));
  g_autoptr (BrvRecord) record = brv_record_new ();
  g_autoptr (GArray) letters = brv_letters_new ();
  BRV_AS_ONE_STEP (self);

  if (bytes.size < 2)
    return FALSE;
  if (bytes.data[0] == EXACT_FIELDS)
    {
      brv_record_reset (record, self->record);
      brv_record_set_data (record, brv_span_from (bytes, 1));
      paste_fields (self, record);
      return TRUE;
    }
  brv_line_parse_body (brv_span_from (bytes, 1), letters);
  return can_paste_letters (self, letters)
         && brv_document_type_letters (self, brv_letters_at (letters, 0), letters->len);
}

/* NULL unless all of it is the MARCMaker fields of one record. */
static BrvRecord *
read_marcmaker (const BrvDocument *self, const char *text)
{
  BrvReadOptions options = { .format = &brv_format_mrk,
                             .encoding = BRV_ENCODING (UTF8),
                             .flavour = brv_flavour_get_fallback (),
                             .repairs_double_encoding = FALSE };
  g_autoptr (BrvDecoder) decoder = brv_decoder_new (NULL);
  g_autoptr (BrvRecord) record = brv_record_new ();
  g_autoptr (BrvRecord) raw = brv_record_new ();
  g_autoptr (BrvEncoder) encoder =
      brv_encoder_new (&(BrvEncodeOptions){ .encoding = BRV_ENCODING (UTF8) }, NULL);
  g_autoptr (BrvReader) reader = NULL;
  BrvReport report = { 0 };
  BrvReading reading;

  if (!brv_span_has_prefix (brv_span_trim (brv_span_of_text (text)), "=")
      || !brv_format_mrk.recognize (brv_span_of_text (text)))
    return NULL;
  reader = brv_reader_new (brv_input_new_for_bytes ("", brv_span_of_text (text)), &options, &report,
                           NULL);
  if (reader == NULL || !brv_reader_next (reader, &reading, NULL) || reading.record == NULL
      || report.counts[BRV_SEVERITY_WARNING] > 0)
    return NULL;

  brv_record_encode (reading.record, encoder, raw);
  if (brv_reader_next (reader, &reading, NULL))
    return NULL;

  /* The spelling of the umlaut depends on the flavour that it is pasted into. */
  raw->flavour = self->record->flavour;
  brv_record_decode (raw, decoder, record);
  return record->n_fields > 0 ? g_steal_pointer (&record) : NULL;
}

gboolean
brv_document_paste_text (BrvDocument *self, const char *text)
{
  g_autoptr (BrvRecord) record = read_marcmaker (self, text);
  g_autofree char *line = g_strdup (text);
  g_autoptr (GArray) letters = NULL;
  BRV_AS_ONE_STEP (self);

  /* A line or a cell that is copied whole brings its end along. */
  for (gsize length = strlen (line);
       length > 0 && (line[length - 1] == '\n' || line[length - 1] == '\r'); length--)
    line[length - 1] = 0;
  self->is_in_word = FALSE;
  if (record != NULL)
    {
      paste_fields (self, record);
      return TRUE;
    }
  letters = brv_compose_letters (self->record->flavour, line);
  return can_paste_letters (self, letters) && brv_document_type (self, line);
}
