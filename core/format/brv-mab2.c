/* MAB2's two plain forms: the band, with terminators, and the diskette, with lines. */

#include "format/brv-format-private.h"

#define DISK_PREFIX "### "

static gboolean
starts_with_label (BrvSpan bytes)
{
  return bytes.size >= 10 && brv_span_has_prefix (brv_span_from (bytes, 6), "M2.0");
}

static gboolean
recognize_band (BrvSpan start)
{
  BrvSpan head = brv_span_slice (start, 0, 1024);

  return brv_span_contains (head, "M2.0") && brv_span_find (head, BRV_FIELD_TERMINATOR) < head.size
         && !brv_span_contains (head, DISK_PREFIX);
}

/* The size of the record that comes next. Without its terminator it ends at the next label. */
static gsize
measure_record (BrvParser *parser)
{
  int declared = brv_span_parse_number (brv_span_slice (brv_input_peek (parser->input, 5), 0, 5));
  BrvSpan bytes = brv_input_peek (parser->input, MAX (declared, 0));

  if (declared > 0 && bytes.size >= (gsize) declared
      && bytes.data[declared - 1] == BRV_RECORD_TERMINATOR
      && brv_span_find (bytes, BRV_RECORD_TERMINATOR) == (gsize) declared - 1)
    return declared;
  for (gsize at = 0;; at++)
    {
      at = brv_input_find (parser->input, at, "\x1DM");
      bytes = brv_input_peek (parser->input, at + 4);
      if (at == bytes.size || bytes.data[at] == BRV_RECORD_TERMINATOR)
        return at + 1;
      if (at > 6 && starts_with_label (brv_span_from (bytes, at - 6))
          && brv_span_parse_number (brv_span (bytes.data + at - 6, 5)) >= 0)
        return at - 6;
    }
}

static void
append_contents (BrvParser *parser, BrvRecord *record, BrvSpan contents)
{
  while (contents.size > 0)
    {
      gboolean has_delimiter = brv_span_find (contents, BRV_DELIMITER) < contents.size;

      brv_parser_append_text (parser, record, brv_span_cut (&contents, BRV_DELIMITER));
      if (has_delimiter)
        g_string_append_c (record->data, BRV_DELIMITER);
    }
}

static void
add_field (BrvParser *parser, BrvRecord *record, BrvSpan field)
{
  brv_parser_begin_field (parser, record, brv_span_slice (field, 0, 3));
  append_contents (parser, record,
                   field.size > 3 ? brv_span_from (field, 3) : brv_span_of_text (" "));
  brv_record_end_field (record);
}

static BrvParsed
parse_band (BrvParser *parser, BrvRecord *record)
{
  BrvSpan bytes, fields;

  brv_input_skip (parser->input, brv_parser_measure_padding (parser));
  bytes = brv_parser_take (parser, measure_record (parser));
  if (bytes.size == 0)
    return BRV_PARSED_END;
  if (!starts_with_label (bytes) || bytes.size < BRV_LEADER_SIZE)
    return brv_parser_report_junk (parser);

  fields = brv_span_from (bytes, BRV_LEADER_SIZE);
  if (bytes.data[bytes.size - 1] == BRV_RECORD_TERMINATOR && fields.size > 0)
    fields.size--;
  else if (brv_span_parse_number (brv_span_slice (bytes, 0, 5)) > (int) bytes.size + 2)
    {
      brv_report_add (parser->report, BRV_SEVERITY_WARNING, "unreadable-record",
                      _ ("The record is cut short; it was skipped"));
      return BRV_PARSED_UNREADABLE;
    }
  else
    brv_report_add (parser->report, BRV_SEVERITY_NOTICE, "no-terminator",
                    _ ("The record lacks its terminator"));

  record->flavour = brv_flavour_get_mab2 ();
  brv_parser_set_leader (parser, record, brv_span_slice (bytes, 0, BRV_LEADER_SIZE));
  while (fields.size > 0)
    {
      BrvSpan field = brv_span_cut (&fields, BRV_FIELD_TERMINATOR);

      if (brv_span_trim (field).size > 0)
        add_field (parser, record, field);
    }
  return BRV_PARSED_RECORD;
}

static void
write_label (const BrvRecord *record, GString *out)
{
  g_string_append (out, record->leader);
  /* Nothing depends on the length, so a record too long for it can still be written. */
  brv_put_digits (out->str + out->len - BRV_LEADER_SIZE, 5,
                  MIN (BRV_LEADER_SIZE + record->data->len + 1, 99999));
  g_string_overwrite (out, out->len - BRV_LEADER_SIZE + 6, "M2.0");
}

static gboolean
write_band (BrvFormatter *formatter, const BrvRecord *record)
{
  write_label (record, formatter->out);
  brv_append (formatter->out, brv_span_of_string (record->data));
  g_string_append (formatter->out, "\x1D\n");
  return TRUE;
}

static gboolean
is_label_line (BrvSpan line)
{
  return brv_span_has_prefix (line, DISK_PREFIX) && starts_with_label (brv_span_from (line, 4));
}

static gboolean
recognize_disk (BrvSpan start)
{
  return brv_lines_recognize (start, is_label_line);
}

static gboolean
starts_disk_record (BrvSpan first, BrvSpan line)
{
  return brv_span_has_prefix (line, DISK_PREFIX);
}

static gboolean
is_field_line (BrvSpan line, const BrvRecord *record, guint index)
{
  const char *last_tag = index > 0 ? brv_record_get_tag (record, index - 1) : NULL;

  for (gsize i = 0; i < 3; i++)
    if (last_tag != NULL
        && (i == line.size || !(g_ascii_isdigit (line.data[i]) || g_ascii_isupper (line.data[i]))))
      return FALSE;
  if (last_tag == NULL || line.size == 3 || line.data[3] == ' ' || g_ascii_islower (line.data[3]))
    return TRUE;
  return g_ascii_isdigit (line.data[0]) && memcmp (line.data, last_tag, 3) >= 0;
}

/* Some systems leave in a field the line ends that were typed into it. */
static void
continue_field (BrvParser *parser, BrvRecord *record, BrvSpan line)
{
  brv_record_reopen_last_field (record);
  if (record->data->str[record->data->len - 1] != ' ')
    g_string_append_c (record->data, ' ');
  append_contents (parser, record, line);
  brv_record_end_field (record);

  brv_report_enter_field (parser->report, brv_record_get_tag (record, record->n_fields - 1));
  brv_report_add (parser->report, BRV_SEVERITY_NOTICE, "continued-line",
                  _ ("The field runs over several lines, which were joined"));
  brv_report_enter_field (parser->report, NULL);
}

static BrvParsed
parse_disk (BrvParser *parser, BrvRecord *record)
{
  BrvLines lines = brv_lines_of (brv_parser_take_lines (parser, starts_disk_record));
  BrvSpan line;

  if (!brv_lines_take (&lines, &line))
    return BRV_PARSED_END;
  if (!brv_span_has_prefix (line, DISK_PREFIX))
    return brv_parser_report_junk (parser);
  line = brv_span_from (line, strlen (DISK_PREFIX));
  /* Blanks that the label needs to be whole are not an editor's. */
  for (; line.size < BRV_LEADER_SIZE && lines.padding > 0; lines.padding--)
    line.size++;
  record->flavour = brv_flavour_get_mab2 ();
  brv_parser_set_leader (parser, record, line);
  while (brv_lines_take (&lines, &line))
    (is_field_line (line, record, record->n_fields) ? add_field : continue_field) (parser, record,
                                                                                   line);
  return BRV_PARSED_RECORD;
}

static gboolean
write_disk (BrvFormatter *formatter, const BrvRecord *record)
{
  g_string_append (formatter->out, DISK_PREFIX);
  write_label (record, formatter->out);
  for (guint i = 0; i < record->n_fields; i++)
    {
      BrvSpan line =
          brv_span (brv_record_get_tag (record, i), brv_record_get_contents (record, i).size + 3);

      brv_report_enter_field (formatter->report, brv_record_get_tag (record, i));
      if (!is_field_line (line, record, i) || !g_ascii_isalnum (line.data[0]))
        brv_formatter_report_ambiguity (formatter);
      g_string_append_c (formatter->out, '\n');
      brv_formatter_append_line (formatter, line);
    }
  g_string_append (formatter->out, "\n\n");
  return TRUE;
}

const BrvFormat brv_format_mab2 = {
  .name = "mab2",
  .title = N_ ("MAB2 band"),
  .endings = "mab mab2",
  .flags = BRV_FORMAT_MAB2 | BRV_FORMAT_BINARY,
  .recognize = recognize_band,
  .parse = parse_band,
  .write = write_band,
};

const BrvFormat brv_format_mab2_disk = {
  .name = "mab2-disk",
  .title = N_ ("MAB2 diskette"),
  .endings = "ma2",
  .flags = BRV_FORMAT_MAB2,
  .recognize = recognize_disk,
  .parse = parse_disk,
  .write = write_disk,
};
