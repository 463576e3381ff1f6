/* Aleph sequential: "000000001 24510 L $$aTitle". The number says which record a line is of. */

#include "format/brv-format-private.h"

#define NUMBER_SIZE 9
#define TAG_OFFSET 10
#define VALUE_OFFSET 18

static gboolean
is_field_line (BrvSpan line)
{
  return line.size >= VALUE_OFFSET - 1
         && brv_span_parse_number (brv_span_slice (line, 0, NUMBER_SIZE)) >= 0
         && line.data[9] == ' ' && line.data[15] == ' ' && g_ascii_isalnum (line.data[16]);
}

static gboolean
recognize (BrvSpan start)
{
  return brv_lines_recognize (start, is_field_line);
}

static gboolean
starts_record (BrvSpan first, BrvSpan line)
{
  return is_field_line (line)
         && !brv_span_equal (brv_span_slice (first, 0, NUMBER_SIZE),
                             brv_span_slice (line, 0, NUMBER_SIZE));
}

/* In a run of dollars the last two are the delimiter, so a value may end in one. */
static void
append_subfields (BrvParser *parser, BrvRecord *record, BrvSpan text)
{
  while (text.size > 0)
    {
      gboolean is_delimiter =
          brv_span_has_prefix (text, "$$") && text.size > 2 && text.data[2] != '$';

      if (is_delimiter)
        g_string_append_c (record->data, BRV_DELIMITER);
      else
        brv_parser_append_text (parser, record, brv_span_slice (text, 0, 1));
      text = brv_span_from (text, is_delimiter ? 2 : 1);
    }
}

static void
add_field (BrvParser *parser, BrvRecord *record, BrvSpan line)
{
  BrvSpan tag = brv_span_slice (line, TAG_OFFSET, 3);
  BrvSpan value = brv_span_from (line, VALUE_OFFSET);

  g_string_truncate (parser->scratch, 0);
  brv_append_replacing (parser->scratch, value, '^', ' ');
  if (brv_span_has_prefix (tag, "LDR"))
    {
      brv_parser_set_leader (parser, record, brv_span_of_string (parser->scratch));
      return;
    }

  brv_parser_begin_field (parser, record, tag);
  if (brv_span_has_prefix (value, "$$") || (value.size == 0 && !brv_span_has_prefix (tag, "00")))
    {
      brv_parser_append_indicator (parser, record, brv_span_slice (line, TAG_OFFSET + 3, 1));
      brv_parser_append_indicator (parser, record, brv_span_slice (line, TAG_OFFSET + 4, 1));
      append_subfields (parser, record, value);
    }
  else
    brv_parser_append_text (parser, record, brv_span_of_string (parser->scratch));
  brv_record_end_field (record);
}

static BrvParsed
parse (BrvParser *parser, BrvRecord *record)
{
  BrvLines lines = brv_lines_of (brv_parser_take_lines (parser, starts_record));
  BrvSpan line;

  if (parser->original.size == 0)
    return BRV_PARSED_END;
  if (!is_field_line (parser->original))
    return brv_parser_report_junk (parser);
  while (brv_lines_take (&lines, &line))
    {
      if (is_field_line (line))
        add_field (parser, record, line);
      else
        brv_parser_report_line (parser, line, "000000001 24510 L $$a");
    }
  return BRV_PARSED_RECORD;
}

static void
write_coded (BrvFormatter *formatter, BrvSpan value)
{
  gsize start = g_string_append (formatter->out, "   L ")->len;

  if (brv_span_find (value, '^') < value.size || brv_span_has_prefix (value, "$$"))
    brv_formatter_report_ambiguity (formatter);
  brv_formatter_append_line (formatter, value);
  g_strdelimit (formatter->out->str + start, " ", '^');
}

static void
write_data (BrvFormatter *formatter, BrvField field)
{
  BrvSpan code, value;

  brv_formatter_append_line (formatter, brv_field_get_indicator (&field, 0));
  brv_formatter_append_line (formatter, brv_field_get_indicator (&field, 1));
  g_string_append (formatter->out, " L ");

  while (brv_formatter_take_subfield (formatter, &field, &code, &value))
    {
      if (brv_span_contains (value, "$$") || code.data[0] == '$')
        brv_formatter_report_ambiguity (formatter);
      g_string_append (formatter->out, "$$");
      brv_formatter_append_line (formatter, code);
      brv_formatter_append_line (formatter, value);
    }
}

static gboolean
write_record (BrvFormatter *formatter, const BrvRecord *record)
{
  char number[NUMBER_SIZE + 1] = { 0 };

  brv_put_digits (number, NUMBER_SIZE, formatter->n_written + 1);
  g_string_append_printf (formatter->out, "%s LDR", number);
  write_coded (formatter, brv_span_of_text (record->leader));

  for (guint i = 0; i < record->n_fields; i++)
    {
      BrvField field = brv_record_get_field (record, i);

      brv_report_enter_field (formatter->report, field.tag);
      g_string_append_printf (formatter->out, "\n%s %s", number, field.tag);
      if (g_str_equal (field.tag, "LDR")
          || (field.contents.size == 0 && !g_str_has_prefix (field.tag, "00")))
        brv_formatter_report_ambiguity (formatter);
      if (brv_field_is_control (&field))
        write_coded (formatter, field.contents);
      else
        write_data (formatter, field);
    }
  g_string_append_c (formatter->out, '\n');
  return TRUE;
}

const BrvFormat brv_format_aleph = {
  .name = "aleph",
  .title = N_ ("Aleph sequential"),
  .endings = "seq aleph",
  .flags = BRV_FORMAT_MARC,
  .recognize = recognize,
  .parse = parse,
  .write = write_record,
};
