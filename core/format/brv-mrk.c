/* MARCMaker text, as MarcEdit saves it: "=245  10$aTitle". */

#include "charset/brv-unicode.h"
#include "format/brv-format-private.h"
#include "format/brv-mnemonics.h"

/* The two spaces after the tag are sometimes one, or a tab; mail and web pages make them no-break
 * spaces. */
static BrvSpan
get_contents (BrvSpan line)
{
  BrvSpan rest = brv_span_from (line, 4);

  if (brv_span_has_prefix (rest, "\t"))
    return brv_span_from (rest, 1);
  for (gsize i = 0; i < 2; i++)
    rest = brv_span_from (
        rest, brv_span_has_prefix (rest, "\u00A0") ? 2 : brv_span_has_prefix (rest, " "));
  return rest;
}

static gboolean
is_field_line (BrvSpan line)
{
  return line.size >= 4 && line.data[0] == '=' && g_ascii_isalnum (line.data[1])
         && (line.size == 4 || get_contents (line).size < line.size - 4);
}

static gboolean
is_leader_line (BrvSpan line)
{
  return is_field_line (line)
         && (g_ascii_strncasecmp ((const char *) line.data, "=LDR", 4) == 0
             || brv_span_has_prefix (line, "=000"));
}

static gboolean
recognize (BrvSpan start)
{
  return brv_lines_recognize (start, is_field_line);
}

static BrvSpan
skip_indent (BrvSpan line)
{
  return brv_span_from (line, brv_span_trim (line).data - line.data);
}

static gboolean
starts_record (BrvSpan first, BrvSpan line)
{
  line = skip_indent (line);
  /* Where records have no leader, each starts with the same tag as the first. */
  return is_leader_line (line)
         || (brv_span_has_prefix (first, "=001") && brv_span_has_prefix (line, "=001"));
}

/* danMARC gives these fields indicators and subfields too. */
static gboolean
is_control_line (BrvSpan line)
{
  return brv_span_has_prefix (line, "=00")
         && !brv_span_has_prefix (brv_span_from (get_contents (line), 2), "$");
}

/* Appends a character; the marks that were named before it go behind it. */
static void
append_character (BrvParser *parser, BrvRecord *record, BrvSpan character, GString *marks)
{
  brv_parser_append_text (parser, record, character);
  brv_append (record->data, brv_span_of_string (marks));
  g_string_truncate (marks, 0);
}

static void
append_named (BrvParser *parser, BrvRecord *record, const guint8 *bytes, GString *marks)
{
  for (; *bytes != 0; bytes++)
    {
      BrvChar named = *bytes < 0xA0 ? *bytes : BRV_CHAR (BRV_SET_MARC8_ANSEL, *bytes & 0x7F);
      char character[6];

      if (!parser->is_utf8)
        brv_parser_append_text (parser, record, brv_span (bytes, 1));
      else if (brv_char_is_diacritic (named))
        g_string_append_unichar (marks, brv_char_to_unicode (named));
      else
        append_character (
            parser, record,
            brv_span (character, g_unichar_to_utf8 (brv_char_to_unicode (named), character)),
            marks);
    }
}

/* In the first @n_coded bytes, a backslash is a blank. */
static void
append_contents (BrvParser *parser, BrvRecord *record, BrvSpan text, gsize n_coded,
                 gboolean has_subfields)
{
  g_autoptr (GString) marks = g_string_new (NULL);
  gsize start = record->data->len;
  guint8 named[3];

  while (text.size > 0)
    {
      BrvSpan character = brv_span (
          text.data, parser->is_utf8 ? MIN ((gsize) g_utf8_skip[text.data[0]], text.size) : 1);

      if (text.data[0] == '{' && brv_mnemonics_take (&text, named))
        {
          append_named (parser, record, named, marks);
          continue;
        }
      if (text.data[0] == '$' && has_subfields)
        {
          append_character (parser, record, brv_span_of_text (marks->len > 0 ? " " : ""), marks);
          g_string_append_c (record->data, BRV_DELIMITER);
        }
      else
        append_character (parser, record,
                          text.data[0] == '\\' && record->data->len - start < n_coded
                              ? brv_span_of_text (" ")
                              : character,
                          marks);
      text = brv_span_from (text, character.size);
    }
  append_character (parser, record, brv_span_of_text (marks->len > 0 ? " " : ""), marks);
}

static void
add_field (BrvParser *parser, BrvRecord *record, BrvSpan line)
{
  BrvSpan contents = get_contents (line);

  brv_parser_begin_field (parser, record, brv_span_slice (line, 1, 3));
  if (is_control_line (line))
    append_contents (parser, record, contents, G_MAXSIZE, FALSE);
  else
    append_contents (parser, record, contents, 2, TRUE);
  brv_record_end_field (record);
}

static void
set_leader (BrvParser *parser, BrvRecord *record, BrvSpan line)
{
  g_autoptr (GString) leader = g_string_new (NULL);

  brv_append_replacing (leader, get_contents (line), '\\', ' ');
  /* Editors add spaces to lines and take them off, and UNIMARC's leader ends in one. */
  while (leader->len > BRV_LEADER_SIZE && leader->str[leader->len - 1] == ' ')
    g_string_truncate (leader, leader->len - 1);
  if (leader->len == BRV_LEADER_SIZE - 1)
    g_string_append_c (leader, ' ');
  brv_parser_set_leader (parser, record, brv_span_of_string (leader));
}

/* Returns whether it has a leader. */
static gboolean
read_lines (BrvParser *parser, BrvSpan text, BrvRecord *record)
{
  BrvLines lines = brv_lines_of (text);
  gboolean has_leader = FALSE;
  BrvSpan line;

  while (brv_lines_take (&lines, &line))
    {
      line = skip_indent (line);
      if (is_leader_line (line))
        set_leader (parser, record, line);
      else if (is_field_line (line))
        add_field (parser, record, line);
      else if (has_leader || record->n_fields > 0)
        brv_parser_report_line (parser, line, "=245  10$a");
      has_leader |= is_leader_line (line);
    }
  return has_leader;
}

/* A declaration is ASCII, so it can be found before the encoding is known. */
static const BrvEncoding *
detect_by_declaration (BrvParser *parser, BrvSpan text)
{
  g_autoptr (BrvRecord) outline = brv_record_new ();
  BrvParser silent = *parser;

  silent.report = NULL;
  read_lines (&silent, text, outline);
  return parser->detect_in_record (parser, text, outline);
}

/* Mnemonics are bytes of MARC-8 in a file that is in MARC-8, and characters in any other. */
static BrvSpan
read_text (BrvParser *parser, BrvSpan text)
{
  gboolean declares_unicode =
      is_leader_line (text) && brv_span_has_prefix (brv_span_from (get_contents (text), 9), "a");
  const BrvEncoding *encoding;

  if (brv_span_is_plain (text) && (!declares_unicode || brv_span_contains (text, "{esc}")))
    return text;
  if (declares_unicode || brv_span_is_utf8 (text))
    encoding = parser->detect (parser, text, declares_unicode ? BRV_ENCODING (UTF8) : NULL);
  else
    encoding = detect_by_declaration (parser, text);
  if (encoding->kind == BRV_ENCODING_CODED && !brv_span_is_plain (text))
    return text;

  g_string_truncate (parser->scratch, 0);
  parser->read_text (parser, text, parser->scratch);
  return brv_span_of_string (parser->scratch);
}

static BrvParsed
parse (BrvParser *parser, BrvRecord *record)
{
  BrvSpan text = brv_parser_take_lines (parser, starts_record);
  gboolean has_leader;

  if (text.size == 0)
    return BRV_PARSED_END;
  has_leader = read_lines (parser, read_text (parser, text), record);

  if (!has_leader && record->n_fields == 0)
    return brv_parser_report_junk (parser);
  if (!parser->is_utf8 && brv_span_is_plain (text)
      && !brv_span_is_plain (brv_span_of_string (record->data)))
    parser->implied = BRV_ENCODING (MARC8);
  if (!has_leader)
    brv_parser_set_leader (parser, record, brv_span_of_text (""));
  return BRV_PARSED_RECORD;
}

static gboolean
has_double_bytes (const BrvEncoding *encoding)
{
  return g_str_has_prefix (encoding->name, "gb") || g_str_has_prefix (encoding->name, "big5");
}

static void
write_text (BrvFormatter *formatter, BrvSpan text, gboolean is_coded)
{
  for (gsize i = 0; i < text.size; i++)
    {
      guint8 byte = text.data[i];
      gboolean is_named =
          byte < ' ' || byte == '$' || byte == '{' || byte == '}' || (byte == '\\' && is_coded);

      /* The second byte of a Chinese character may look like any of these. */
      if (byte >= 0x81 && i + 1 < text.size && has_double_bytes (formatter->encoding))
        brv_append (formatter->out, brv_span (text.data + i++, 2));
      else if (byte == BRV_DELIMITER)
        g_string_append_c (formatter->out, '$');
      else if (brv_encoding_is_marc8 (formatter->encoding)
                   ? is_named || byte >= 0x80
                   : is_named && !brv_unicode_is_structural (byte))
        brv_mnemonics_append (formatter->out, byte);
      else
        g_string_append_c (formatter->out, byte == ' ' && is_coded ? '\\' : byte);
    }
}

static void
write_field (BrvFormatter *formatter, BrvField field)
{
  gsize start = formatter->out->len;
  gboolean is_control = g_str_has_prefix (field.tag, "00");
  BrvSpan line;

  g_string_append_printf (formatter->out, "=%s  ", field.tag);
  write_text (formatter, field.indicators, TRUE);
  write_text (formatter, field.head, is_control);
  write_text (formatter, field.subfields, FALSE);

  line = brv_span_from (brv_span_of_string (formatter->out), start);
  if (!is_field_line (line) || is_leader_line (line)
      || (field.subfields.size > 0 && is_control_line (line)))
    {
      brv_report_enter_field (formatter->report, field.tag);
      brv_formatter_report_ambiguity (formatter);
    }
  g_string_append (formatter->out, "\r\n");
}

static gboolean
write_record (BrvFormatter *formatter, const BrvRecord *record)
{
  /* A blank at the end of every line would be taken for an editor's. */
  g_string_append_printf (formatter->out, "=LDR  %.23s%c\r\n", record->leader,
                          record->leader[23] == ' ' ? '\\' : record->leader[23]);
  for (guint i = 0; i < record->n_fields; i++)
    write_field (formatter, brv_record_get_field (record, i));
  g_string_append (formatter->out, "\r\n");
  return TRUE;
}

const BrvFormat brv_format_mrk = {
  .name = "mrk",
  .title = N_ ("MARCMaker text"),
  .endings = "mrk mrk8",
  .flags = BRV_FORMAT_MARC,
  .recognize = recognize,
  .parse = parse,
  .write = write_record,
};
