#include "format/brv-format-private.h"

#include "charset/brv-unicode.h"

void
brv_parser_set_leader (BrvParser *self, BrvRecord *record, BrvSpan leader)
{
  if (brv_record_set_leader (record, leader))
    return;
  if (leader.size == 0)
    brv_report_add (self->report, BRV_SEVERITY_NOTICE, "bad-leader",
                    _ ("The record has no leader; a blank one was put in its place"));
  else if (leader.size != BRV_LEADER_SIZE)
    brv_report_add (self->report, BRV_SEVERITY_NOTICE, "bad-leader",
                    _ ("The leader has %zu bytes instead of 24"), leader.size);
  else
    brv_report_add (self->report, BRV_SEVERITY_NOTICE, "bad-leader",
                    _ ("The leader has bytes that are not ASCII; blanks were put in their place"));
}

static void
begin_with_mended_tag (BrvParser *self, BrvRecord *record, BrvSpan tag)
{
  g_autofree char *shown = brv_printable ((const char *) tag.data, (gssize) MIN (tag.size, 20));
  char mended[4] = "000";

  for (gsize i = 0; i < MIN (tag.size, 3); i++)
    mended[i + 3 - MIN (tag.size, 3)] = (char) (g_ascii_isprint (tag.data[i]) ? tag.data[i] : '?');
  brv_report_enter_field (self->report, mended);
  brv_report_add (self->report, BRV_SEVERITY_WARNING, "bad-tag",
                  _ ("The tag “%s” is not three ASCII characters; the field was kept as %s"), shown,
                  mended);
  brv_report_enter_field (self->report, NULL);
  brv_record_begin_field (record, mended);
}

void
brv_parser_begin_field (BrvParser *self, BrvRecord *record, BrvSpan tag)
{
  if (tag.size == 3 && g_ascii_isprint (tag.data[0]) && g_ascii_isprint (tag.data[1])
      && g_ascii_isprint (tag.data[2]))
    brv_record_begin_field (record, (const char *) tag.data);
  else
    begin_with_mended_tag (self, record, tag);
}

void
brv_parser_append_text (BrvParser *self, BrvRecord *record, BrvSpan text)
{
  while (TRUE)
    {
      gsize size = brv_span_count_printable (text, 0);

      while (size < text.size
             && (text.data[size] < BRV_RECORD_TERMINATOR || text.data[size] > BRV_DELIMITER))
        size++;
      brv_append (record->data, brv_span (text.data, size));
      if (size == text.size)
        return;
      brv_report_enter_field (self->report, brv_record_get_tag (record, record->n_fields));
      brv_report_add (self->report, BRV_SEVERITY_WARNING, "structural-byte",
                      _ ("Byte %02X would break the record’s structure; replaced by U+FFFD"),
                      text.data[size]);
      brv_report_enter_field (self->report, NULL);
      g_string_append (record->data, self->is_utf8 ? "\uFFFD" : "?");
      text = brv_span_from (text, size + 1);
    }
}

void
brv_parser_append_indicator (BrvParser *self, BrvRecord *record, BrvSpan indicator)
{
  gboolean is_sound = indicator.size == 1 && indicator.data[0] < 0x80
                      && !brv_unicode_is_structural (indicator.data[0]);

  if (!is_sound && indicator.size > 0 && !brv_span_equal (indicator, brv_span_of_text ("\u00A0")))
    {
      g_autofree char *shown =
          brv_printable ((const char *) indicator.data, (gssize) MIN (indicator.size, 20));

      brv_report_enter_field (self->report, brv_record_get_tag (record, record->n_fields));
      brv_report_add (self->report, BRV_SEVERITY_WARNING, "bad-indicator",
                      _ ("The indicator “%s” is not one ASCII character; replaced by a blank"),
                      shown);
      brv_report_enter_field (self->report, NULL);
    }
  g_string_append_c (record->data, is_sound ? indicator.data[0] : ' ');
}

void
brv_parser_append_code (BrvParser *self, BrvRecord *record, BrvSpan code)
{
  if (code.size == 0 || (code.size > 1 && code.data[0] < 0x80))
    {
      brv_report_enter_field (self->report, brv_record_get_tag (record, record->n_fields));
      brv_report_add (
          self->report, BRV_SEVERITY_NOTICE, "subfield-code",
          code.size == 0
              ? _ ("A subfield has no code; a blank was put in its place")
              : _ (
                  "A subfield code is longer than one character; the rest of it now starts the value"));
      brv_report_enter_field (self->report, NULL);
    }
  g_string_append_c (record->data, BRV_DELIMITER);
  brv_parser_append_text (self, record, code.size > 0 ? code : brv_span_of_text (" "));
}

BrvSpan
brv_parser_take (BrvParser *self, gsize size)
{
  self->original = brv_span_slice (brv_input_peek (self->input, size), 0, size);
  /* The start of a record that is too large is not worth the memory that parsing it takes. */
  if (size > BRV_MAX_RECORD_SIZE && brv_input_get_error (self->input) != NULL)
    self->original.size = 0;
  brv_input_skip (self->input, size);
  return self->original;
}

gsize
brv_parser_measure_padding (BrvParser *self)
{
  static const char padding[] = "\n\r\t \x1A\x1D"; /* Its NUL counts too. */

  for (gsize total = 0;;)
    {
      BrvSpan next = brv_span_from (brv_input_peek (self->input, total + 3), total);

      if (next.size > 0 && memchr (padding, next.data[0], sizeof padding) != NULL)
        total++;
      else if (brv_span_has_prefix (next, "\uFEFF"))
        total += 3;
      else
        return total;
    }
}

BrvParsed
brv_parser_report_junk (BrvParser *self)
{
  if (brv_span_find (self->original, BRV_FIELD_TERMINATOR) < self->original.size)
    {
      brv_report_add (self->report, BRV_SEVERITY_WARNING, "unreadable-record",
                      _ ("%zu bytes hold fields but no sound leader; they were skipped"),
                      self->original.size);
      return BRV_PARSED_UNREADABLE;
    }
  brv_report_add (self->report, BRV_SEVERITY_NOTICE, "junk",
                  _ ("%zu bytes before this record belong to none; they were skipped"),
                  self->original.size);
  return BRV_PARSED_JUNK;
}

void
brv_parser_report_line (BrvParser *self, BrvSpan line, const char *example)
{
  g_autofree char *shown = brv_printable ((const char *) line.data, (gssize) MIN (line.size, 30));

  brv_report_add (self->report, BRV_SEVERITY_WARNING, "unreadable-line",
                  _ ("A line starts “%s”, not like “%s”; it was skipped"), shown, example);
}

void
brv_parser_report_unknown (BrvParser *self, const char *tag, const char *name)
{
  g_autofree char *shown = brv_printable (name, (gssize) MIN (strlen (name), 30));

  brv_report_enter_field (self->report, tag);
  brv_report_add (self->report, BRV_SEVERITY_WARNING, "unknown-part",
                  _ ("“%s” has no place in a record here; it was skipped"), shown);
  brv_report_enter_field (self->report, NULL);
}

BrvSpan
brv_parser_take_lines (BrvParser *self, gboolean (*starts_record) (BrvSpan first, BrvSpan line))
{
  gsize first_size;
  gsize size;

  brv_input_skip (self->input, brv_parser_measure_padding (self));
  size = first_size = brv_input_find (self->input, 0, "\n\r");
  while (size < brv_input_peek (self->input, size + 1).size)
    {
      gsize end = brv_input_find (self->input, size + 1, "\n\r");
      BrvSpan buffered = brv_input_peek (self->input, end);
      BrvSpan line = brv_span_slice (buffered, size + 1, end - size - 1);

      if (starts_record (brv_span_slice (buffered, 0, first_size),
                         brv_span_from (line, brv_span_has_prefix (line, "\uFEFF") ? 3 : 0)))
        break;
      size = end;
    }
  return brv_parser_take (self, size);
}

static gsize
count_trailing_spaces (BrvSpan line)
{
  gsize count = 0;

  while (count < line.size
         && (line.data[line.size - 1 - count] == ' ' || line.data[line.size - 1 - count] == '\t'))
    count++;
  return count;
}

gboolean
brv_lines_take (BrvLines *self, BrvSpan *out_line)
{
  while (self->rest.size > 0)
    {
      gsize size = 0;

      while (size < self->rest.size && self->rest.data[size] != '\n'
             && self->rest.data[size] != '\r')
        size++;
      *out_line = brv_span_slice (self->rest, 0, size);
      self->rest = brv_span_from (self->rest, size + 1);
      if (count_trailing_spaces (*out_line) < size && !(size == 1 && out_line->data[0] == 0x1A))
        {
          out_line->size -= self->padding;
          return TRUE;
        }
    }
  return FALSE;
}

BrvLines
brv_lines_of (BrvSpan text)
{
  BrvLines lines = { .rest = text, .padding = 0 };
  gsize padding = G_MAXSIZE;
  guint n_lines = 0;
  BrvSpan line;

  for (; padding > 0 && brv_lines_take (&lines, &line); n_lines++)
    padding = MIN (padding, count_trailing_spaces (line));
  return (BrvLines){ .rest = text, .padding = n_lines > 1 ? padding : 0 };
}

gboolean
brv_lines_recognize (BrvSpan start, gboolean (*matches) (BrvSpan line))
{
  BrvLines lines = { .rest = brv_span_slice (start, 0, 4096), .padding = 0 };
  BrvSpan line;

  for (guint i = 0; i < 8 && brv_lines_take (&lines, &line); i++)
    if (matches (brv_span_trim (line)))
      return TRUE;
  return FALSE;
}

gboolean
brv_field_is_control (const BrvField *self)
{
  if (self->subfields.size > 0)
    return FALSE;
  return self->indicators.size < 2 || self->head.size > 0 || !g_ascii_isdigit (self->tag[0]);
}

BrvSpan
brv_field_get_indicator (const BrvField *self, gsize index)
{
  /* danMARC gives indicators to the fields that are control fields elsewhere. */
  BrvSpan indicators =
      self->indicators.size == 0 && self->head.size == 2 && brv_span_is_plain (self->head)
          ? self->head
          : self->indicators;

  return index < indicators.size ? brv_span_slice (indicators, index, 1) : brv_span_of_text (" ");
}

gboolean
brv_formatter_take_subfield (BrvFormatter *self, BrvField *field, BrvSpan *out_code,
                             BrvSpan *out_value)
{
  BrvSubfield subfield;
  gsize n_taken;

  if (field->indicators.size > 2)
    {
      field->head =
          brv_span (field->indicators.data + 2, field->indicators.size - 2 + field->head.size);
      field->indicators.size = 2;
    }
  if (field->head.size > 0 && brv_field_get_indicator (field, 0).data != field->head.data)
    {
      brv_report_add (self->report, BRV_SEVERITY_NOTICE, "text-before-subfield",
                      _ ("Text before the first subfield was written as $a"));
      *out_code = brv_span_of_text ("a");
      *out_value = field->head;
      field->head.size = 0;
      return TRUE;
    }
  do
    {
      if (!brv_field_take_subfield (field, &subfield))
        return FALSE;
    }
  while (subfield.code == 0 && subfield.value.size == 0);

  brv_report_enter_subfield (self->report, subfield.code);
  /* A code that is not ASCII is the value's first character. */
  n_taken = subfield.code != 0 ? 0 : g_utf8_skip[subfield.value.data[0]];
  *out_code = subfield.code != 0 ? brv_span (subfield.value.data - 1, 1)
                                 : brv_span_slice (subfield.value, 0, n_taken);
  *out_value = brv_span_from (subfield.value, n_taken);
  return TRUE;
}

void
brv_formatter_append_line (BrvFormatter *self, BrvSpan text)
{
  gsize start = self->out->len;

  brv_append (self->out, text);
  if (brv_span_find (text, '\n') == text.size && brv_span_find (text, '\r') == text.size)
    return;
  g_strdelimit (self->out->str + start, "\n\r", ' ');
  brv_report_add (self->report, BRV_SEVERITY_WARNING, "line-end",
                  _ ("This format cannot hold a line end in a field; replaced by a space"));
}

void
brv_formatter_report_ambiguity (BrvFormatter *self)
{
  brv_report_add (
      self->report, BRV_SEVERITY_WARNING, "reserved-text",
      _ ("This format cannot hold the field exactly; it will be read back differently"));
}

void
brv_append_replacing (GString *out, BrvSpan text, char from, char to)
{
  for (gsize i = 0; i < text.size; i++)
    g_string_append_c (out, text.data[i] == (guint8) from ? (guint8) to : text.data[i]);
}
