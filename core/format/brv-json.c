/* MARC-in-JSON: an array of records, one to a line, or a single one. Each is cut out and parsed
 * alone, so that memory stays small and a bad one costs only itself. */

#include <json-glib/json-glib.h>

#include "format/brv-format-private.h"

#define UNIT_ESCAPE_SIZE ((gsize) 6) /* Such as \u00E9. */

static gboolean
recognize (BrvSpan start)
{
  start = brv_span_trim (start);
  return (brv_span_has_prefix (start, "{") || brv_span_has_prefix (start, "["))
         && (brv_span_contains (start, "\"leader\"") || brv_span_contains (start, "\"fields\""));
}

static gboolean
opens_record (BrvSpan line)
{
  return brv_span_has_prefix (line, "{\"leader\"") || brv_span_has_prefix (line, "{\"fields\"");
}

/* The UTF-16 unit that starts @text as an escape, or -1. */
static int
read_escaped_unit (const char *text)
{
  int unit = 0;

  if (text[0] != '\\' || text[1] != 'u')
    return -1;
  for (gsize i = 2; i < UNIT_ESCAPE_SIZE; i++)
    {
      if (!g_ascii_isxdigit (text[i]))
        return -1;
      unit = unit * 16 + g_ascii_xdigit_value (text[i]);
    }
  return unit;
}

/* Returns the size of the escape or the pair of them that starts @text with a surrogate. */
static gsize
mend_surrogate (BrvParser *parser, char *text, int unit)
{
  int next = read_escaped_unit (text + UNIT_ESCAPE_SIZE);

  if (unit < 0xDC00 && next >= 0xDC00 && next < 0xE000)
    return 2 * UNIT_ESCAPE_SIZE;
  brv_report_add (parser->report, BRV_SEVERITY_WARNING, "unreadable-bytes",
                  _ ("U+%04X is half of a surrogate pair; replaced by U+FFFD"), (guint) unit);
  memcpy (text + 2, (char[]){ 'F', 'F', 'F', 'D' }, 4);
  return UNIT_ESCAPE_SIZE;
}

/* json-glib loses text after a NUL or a malformed escape, without a word. Returns why the record
 * cannot be given to it, or NULL. */
static const char *
check_escapes (BrvParser *parser, char *text)
{
  for (text = strchr (text, '\\'); text != NULL && text[1] != 0; text = strchr (text, '\\'))
    {
      int unit = read_escaped_unit (text);

      if (unit == 0)
        return _ ("it holds a NUL");
      if (unit < 0 && strchr ("\"\\/bfnrt", text[1]) == NULL)
        return _ ("a backslash starts no escape of JSON");
      text += unit >= 0xD800 && unit < 0xE000 ? mend_surrogate (parser, text, unit) : 2;
    }
  return NULL;
}

/* The size of the object that comes next; all that is left if it never closes. */
static gsize
measure_object (BrvInput *input, gsize *out_deepest)
{
  BrvSpan bytes = brv_input_peek (input, 1);
  gboolean is_in_string = FALSE;
  gsize depth = 0;

  *out_deepest = 0;
  for (gsize i = 0;; i++)
    {
      guint8 byte;

      if (i + 1 >= bytes.size)
        bytes = brv_input_peek (input, i + 2);
      if (i >= bytes.size)
        break;
      byte = bytes.data[i];

      /* A line that opens a record shows that the one before it was cut short. */
      if (byte == '\n')
        {
          bytes = brv_input_peek (input, i + 10);
          if (opens_record (brv_span_from (bytes, i + 1)))
            return i;
        }
      if (is_in_string && byte == '\\')
        i++;
      else if (byte == '"')
        is_in_string = !is_in_string;
      else if (!is_in_string && (byte == '{' || byte == '['))
        {
          depth++;
          *out_deepest = MAX (*out_deepest, depth);
        }
      else if (!is_in_string && (byte == '}' || byte == ']') && --depth == 0)
        return i + 1;
    }
  return bytes.size;
}

/* Empty for anything but a string or a whole number, which some exporters make of an 001. */
static char *
dup_text (JsonNode *node)
{
  if (node == NULL || !JSON_NODE_HOLDS_VALUE (node))
    return g_strdup ("");
  return json_node_get_value_type (node) == G_TYPE_STRING ? json_node_dup_string (node)
                                                          : json_to_string (node, FALSE);
}

static void
report_unknown_members (BrvParser *parser, const char *tag, JsonObject *object,
                        const char *const *known)
{
  JsonObjectIter members;
  const char *name;

  json_object_iter_init_ordered (&members, object);
  while (json_object_iter_next_ordered (&members, &name, NULL))
    if (!g_strv_contains (known, name))
      brv_parser_report_unknown (parser, tag, name);
}

typedef void (*MemberFunc) (BrvParser *parser, BrvRecord *record, const char *name,
                            JsonNode *value);

/* Fields and subfields are both arrays of objects that have one member each. */
static void
for_each_member (BrvParser *parser, BrvRecord *record, JsonNode *list, MemberFunc func)
{
  gboolean is_sound = list == NULL || JSON_NODE_HOLDS_ARRAY (list);

  for (guint i = 0; list != NULL && JSON_NODE_HOLDS_ARRAY (list)
                    && i < json_array_get_length (json_node_get_array (list));
       i++)
    {
      JsonNode *item = json_array_get_element (json_node_get_array (list), i);
      JsonObjectIter members;
      const char *name;
      JsonNode *value;

      is_sound &= JSON_NODE_HOLDS_OBJECT (item);
      if (!JSON_NODE_HOLDS_OBJECT (item))
        continue;
      json_object_iter_init_ordered (&members, json_node_get_object (item));
      while (json_object_iter_next_ordered (&members, &name, &value))
        func (parser, record, name, value);
    }
  if (!is_sound)
    brv_report_add (parser->report, BRV_SEVERITY_WARNING, "unreadable-part",
                    _ ("Fields or subfields are not a list of objects; that part was skipped"));
}

static void
add_subfield (BrvParser *parser, BrvRecord *record, const char *code, JsonNode *value)
{
  g_autofree char *text = dup_text (value);

  if (JSON_NODE_HOLDS_OBJECT (value) || JSON_NODE_HOLDS_ARRAY (value))
    brv_report_add (parser->report, BRV_SEVERITY_WARNING, "unreadable-part",
                    _ ("A subfield’s value is not text; it was left empty"));
  brv_parser_append_code (parser, record, brv_span_of_text (code));
  brv_parser_append_text (parser, record, brv_span_of_text (text));
}

static void
add_field (BrvParser *parser, BrvRecord *record, const char *tag, JsonNode *value)
{
  static const char *const members[] = { "ind1", "ind2", "subfields", NULL };
  g_autofree char *text = dup_text (value);

  brv_parser_begin_field (parser, record, brv_span_of_text (tag));
  brv_parser_append_text (parser, record, brv_span_of_text (text));
  if (JSON_NODE_HOLDS_OBJECT (value))
    {
      JsonObject *field = json_node_get_object (value);
      g_autofree char *first = dup_text (json_object_get_member (field, "ind1"));
      g_autofree char *second = dup_text (json_object_get_member (field, "ind2"));

      brv_parser_append_indicator (parser, record, brv_span_of_text (first));
      brv_parser_append_indicator (parser, record, brv_span_of_text (second));
      for_each_member (parser, record, json_object_get_member (field, "subfields"), add_subfield);
      report_unknown_members (parser, brv_record_get_tag (record, record->n_fields), field,
                              members);
    }
  else if (JSON_NODE_HOLDS_ARRAY (value))
    brv_report_add (parser->report, BRV_SEVERITY_WARNING, "unreadable-part",
                    _ ("A field’s value is a list; it was left empty"));
  brv_record_end_field (record);
}

static BrvParsed
refuse (BrvParser *parser, const char *cause)
{
  g_autofree char *shown = brv_printable (cause, -1);

  brv_report_add (parser->report, BRV_SEVERITY_WARNING, "unreadable-record",
                  _ ("This is no MARC-in-JSON record, and was skipped: %s"), shown);
  return BRV_PARSED_UNREADABLE;
}

static BrvParsed
parse (BrvParser *parser, BrvRecord *record)
{
  static const char *const members[] = { "leader", "fields", NULL };
  g_autoptr (JsonParser) json = json_parser_new_immutable ();
  g_autoptr (GError) error = NULL;
  g_autofree char *leader = NULL;
  const char *cause;
  JsonObject *object;
  gsize depth;

  brv_input_skip (parser->input, brv_input_find (parser->input, 0, "{"));
  if (brv_parser_take (parser, measure_object (parser->input, &depth)).size == 0)
    return BRV_PARSED_END;
  if (depth > BRV_MAX_DEPTH)
    return refuse (parser, _ ("it nests more than 256 deep"));

  g_string_truncate (parser->scratch, 0);
  parser->detect (parser, parser->original, BRV_ENCODING (UTF8));
  parser->read_text (parser, parser->original, parser->scratch);
  cause = check_escapes (parser, parser->scratch->str);
  if (cause != NULL)
    return refuse (parser, cause);
  if (!json_parser_load_from_data (json, parser->scratch->str, (gssize) parser->scratch->len,
                                   &error))
    return refuse (parser, error->message);

  object = json_node_get_object (json_parser_get_root (json));
  if (!json_object_has_member (object, "fields"))
    return refuse (parser, _ ("it has no “fields”"));
  leader = dup_text (json_object_get_member (object, "leader"));
  brv_parser_set_leader (parser, record, brv_span_of_text (leader));
  for_each_member (parser, record, json_object_get_member (object, "fields"), add_field);
  report_unknown_members (parser, NULL, object, members);
  return BRV_PARSED_RECORD;
}

/* Building a tree in json-glib only to print it would take ten times as long. */
static void
write_string (GString *out, const char *before, BrvSpan text)
{
  g_string_append (out, before);
  g_string_append_c (out, '"');
  for (gsize i = 0; i < text.size; i++)
    {
      if (text.data[i] == '"' || text.data[i] == '\\')
        g_string_append_c (out, '\\');
      if (text.data[i] < ' ')
        g_string_append_printf (out, "\\u%04x", text.data[i]);
      else
        g_string_append_c (out, text.data[i]);
    }
  g_string_append_c (out, '"');
}

static void
write_data_field (BrvFormatter *formatter, BrvField field)
{
  BrvSpan code, value;

  write_string (formatter->out, ":{\"ind1\":", brv_field_get_indicator (&field, 0));
  write_string (formatter->out, ",\"ind2\":", brv_field_get_indicator (&field, 1));
  g_string_append (formatter->out, ",\"subfields\":[");
  for (guint i = 0; brv_formatter_take_subfield (formatter, &field, &code, &value); i++)
    {
      write_string (formatter->out, i > 0 ? ",{" : "{", code);
      write_string (formatter->out, ":", value);
      g_string_append_c (formatter->out, '}');
    }
  g_string_append (formatter->out, "]}");
}

static void
write_object (BrvFormatter *formatter, const BrvRecord *record)
{
  write_string (formatter->out, "{\"leader\":", brv_span_of_text (record->leader));
  g_string_append (formatter->out, ",\"fields\":[");
  for (guint i = 0; i < record->n_fields; i++)
    {
      BrvField field = brv_record_get_field (record, i);

      brv_report_enter_field (formatter->report, field.tag);
      write_string (formatter->out, i > 0 ? ",{" : "{", brv_span_of_text (field.tag));
      if (brv_field_is_control (&field))
        write_string (formatter->out, ":", field.contents);
      else
        write_data_field (formatter, field);
      g_string_append_c (formatter->out, '}');
    }
  g_string_append (formatter->out, "]}");
}

static gboolean
write_item (BrvFormatter *formatter, const BrvRecord *record)
{
  g_string_append (formatter->out, formatter->n_written > 0 ? ",\n" : "[\n");
  write_object (formatter, record);
  return TRUE;
}

static void
end_array (BrvFormatter *formatter)
{
  g_string_append (formatter->out, formatter->n_written > 0 ? "\n]\n" : "[]\n");
}

static gboolean
write_line (BrvFormatter *formatter, const BrvRecord *record)
{
  write_object (formatter, record);
  g_string_append_c (formatter->out, '\n');
  return TRUE;
}

const BrvFormat brv_format_json = {
  .name = "json",
  .title = N_ ("MARC-in-JSON"),
  .endings = "json",
  .flags = BRV_FORMAT_MARC | BRV_FORMAT_UNICODE_ONLY,
  .recognize = recognize,
  .parse = parse,
  .write = write_item,
  .end = end_array,
};

const BrvFormat brv_format_jsonl = {
  .name = "jsonl",
  .title = N_ ("MARC-in-JSON, a record a line"),
  .endings = "jsonl ndjson",
  .flags = BRV_FORMAT_MARC | BRV_FORMAT_UNICODE_ONLY,
  .recognize = recognize,
  .parse = parse,
  .write = write_line,
};
