#include "format/brv-xml.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC (xmlDoc, xmlFreeDoc)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (xmlParserCtxt, xmlFreeParserCtxt)

#define TAG_LOOKAHEAD 128
#define MAX_ATTRIBUTES 256

/* The name in the tag that starts @text, without "<", "/" and any prefix. */
static BrvSpan
get_tag_name (BrvSpan text)
{
  gsize start = brv_span_has_prefix (text, "</") ? 2 : 1;
  gsize end = start;

  for (; end < MIN (text.size, TAG_LOOKAHEAD) && text.data[end] > ' ' && text.data[end] != '>'
         && text.data[end] != '/';
       end++)
    if (text.data[end] == ':')
      start = end + 1;
  return brv_span_slice (text, start, end - start);
}

gboolean
brv_xml_has_element (BrvSpan start, const char *name)
{
  start = brv_span_trim (start);
  if (!brv_span_has_prefix (start, "<"))
    return FALSE;
  for (; start.size > 0;
       start = brv_span_from (start, 1 + brv_span_find (brv_span_from (start, 1), '<')))
    if (brv_span_equal (get_tag_name (start), brv_span_of_text (name)))
      return TRUE;
  return FALSE;
}

static void
read_declaration (BrvParser *parser, BrvSpan declaration)
{
  g_autofree char *text = g_strndup ((const char *) declaration.data, declaration.size);
  const char *attribute = strstr (text, "encoding");
  g_auto (GStrv) parts = attribute != NULL ? g_strsplit_set (attribute, "\"'", 3) : NULL;

  if (parts != NULL && parts[1] != NULL)
    parser->declared = brv_encoding_find (parts[1], NULL);
}

/* The offset just past the first @closer at or after @from, or the file's end. */
static gsize
find_closer (BrvInput *input, gsize from, const char *closer)
{
  while (TRUE)
    {
      gsize end = brv_input_find (input, from, ">") + 1;
      BrvSpan buffered = brv_input_peek (input, end);

      if (end > buffered.size)
        return buffered.size;
      if (brv_span_has_prefix (brv_span_from (buffered, end - strlen (closer)), closer))
        return end;
      from = end;
    }
}

/* Moves the input to the next element called @name that has none inside it, and returns its size:
 * 0 if there is none, and all that is left if it never closes. */
static gsize
find_element (BrvParser *parser, const char *name)
{
  gboolean is_open = FALSE;

  for (gsize at = 0;;)
    {
      BrvSpan tag;
      gboolean is_named;

      at = brv_input_find (parser->input, at, "<");
      tag = brv_span_from (brv_input_peek (parser->input, at + TAG_LOOKAHEAD), at);
      if (tag.size == 0)
        return is_open ? at : 0;
      is_named = brv_span_equal (get_tag_name (tag), brv_span_of_text (name));

      if (is_named && tag.data[1] == '/' && is_open)
        return find_closer (parser->input, at, ">");
      if (is_named && tag.data[1] != '/' && is_open
          && brv_span_contains (brv_span_slice (brv_input_peek (parser->input, at), 0, at),
                                " tag="))
        return at;
      if (!is_open || (is_named && tag.data[1] != '/'))
        {
          brv_input_skip (parser->input, at);
          is_open = is_named && tag.data[1] != '/';
          at = 0;
        }

      if (brv_span_has_prefix (tag, "<?xml "))
        read_declaration (parser, brv_span_slice (tag, 0, brv_span_find (tag, '>')));
      if (brv_span_has_prefix (tag, "<!--"))
        at = find_closer (parser->input, at + 6, "-->");
      else if (brv_span_has_prefix (tag, "<![CDATA["))
        at = find_closer (parser->input, at + 9, "]]>");
      else
        at++;
    }
}

/* Library systems do leave controls in their XML, which libxml2 rightly refuses. */
static void
replace_controls (BrvParser *parser, GString *text)
{
  for (gsize i = 0; i < text->len; i++)
    {
      guint8 byte = text->str[i];

      if (byte >= ' ' || byte == '\n' || byte == '\r' || byte == '\t')
        continue;
      brv_report_add (parser->report, BRV_SEVERITY_WARNING, "xml-control",
                      _ ("XML cannot hold the control %02X; replaced by a space"), byte);
      text->str[i] = ' ';
    }
}

/* What the parser's callbacks share. */
typedef struct
{
  char **cause;
  guint depth;
} Parsing;

static void
keep_first_error (void *context, const xmlError *error)
{
  Parsing *parsing = ((xmlParserCtxt *) context)->_private;
  char **message = parsing->cause;

  /* A prefix that the wrapper declared is undeclared here, which is no fault of the record. */
  if (*message == NULL && error->level == XML_ERR_FATAL && error->message != NULL)
    *message = g_strndup (error->message, strcspn (error->message, "\n"));
}

/* @tag starts after its "<". */
static guint
count_attributes (BrvSpan tag)
{
  guint n_attributes = 0;
  guint8 quote = 0;

  if (brv_span_has_prefix (tag, "!"))
    return 0;
  for (gsize i = 0; i < tag.size && tag.data[i] != '<'; i++)
    {
      guint8 byte = tag.data[i];

      if (quote != 0)
        quote = byte == quote ? 0 : quote;
      else if (byte == '>')
        break;
      else if (byte == '"' || byte == '\'')
        {
          quote = byte;
          n_attributes++;
        }
    }
  return n_attributes;
}

/* libxml2 compares each attribute of an element with all those before it. */
static gboolean
has_crowded_tag (BrvSpan text)
{
  while (text.size > 0)
    {
      brv_span_cut (&text, '<');
      if (count_attributes (text) > MAX_ATTRIBUTES)
        return TRUE;
    }
  return FALSE;
}

/* Lifting libxml2's limit of 10 MB on a text also lifts its limit on nesting. */
static void
start_element_cb (void *user_data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                  int n_namespaces, const xmlChar **namespaces, int n_attributes, int n_defaulted,
                  const xmlChar **attributes)
{
  xmlParserCtxt *context = user_data;
  Parsing *parsing = context->_private;
  char **cause = parsing->cause;

  if (parsing->depth < BRV_MAX_DEPTH)
    {
      parsing->depth++;
      xmlSAX2StartElementNs (context, name, prefix, uri, n_namespaces, namespaces, n_attributes,
                             n_defaulted, attributes);
      return;
    }
  if (*cause == NULL)
    *cause = g_strdup (_ ("it nests more than 256 deep"));
  xmlStopParser (context);
}

static void
end_element_cb (void *user_data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
  xmlParserCtxt *context = user_data;
  Parsing *parsing = context->_private;

  parsing->depth--;
  xmlSAX2EndElementNs (context, name, prefix, uri);
}

static xmlDoc *
parse_document (BrvParser *parser, BrvSpan text)
{
  g_autoptr (xmlParserCtxt) context = xmlNewParserCtxt ();
  g_autofree char *cause = NULL;
  g_autofree char *shown = NULL;
  g_autoptr (xmlDoc) document = NULL;
  Parsing parsing = { .cause = &cause };

  context->_private = &parsing;
  context->sax->serror = (xmlStructuredErrorFunc) keep_first_error;
  context->sax->startElementNs = start_element_cb;
  context->sax->endElementNs = end_element_cb;
  if (has_crowded_tag (text))
    cause = g_strdup (_ ("an element has more than 256 attributes"));
  else
    document = xmlCtxtReadMemory (context, (const char *) text.data, (int) text.size, NULL, "UTF-8",
                                  XML_PARSE_NONET | XML_PARSE_NOCDATA | XML_PARSE_COMPACT
                                      | XML_PARSE_HUGE);
  if (document != NULL && cause == NULL)
    return g_steal_pointer (&document);

  shown = brv_printable (cause != NULL ? cause : "?", -1);
  brv_report_add (parser->report, BRV_SEVERITY_WARNING, "unreadable-record",
                  _ ("The record’s XML cannot be read, so it was skipped: %s"), shown);
  return NULL;
}

/* The text of an SRU reply's record, from its own element on, if that is packed as a string. */
static gboolean
unpack (const xmlNode *element, const char *name, GString *out)
{
  for (const xmlNode *child = element->children; child != NULL; child = child->next)
    if (brv_xml_is (child, "recordData") && xmlChildElementCount ((xmlNode *) child) == 0)
      {
        xmlChar *content = xmlNodeGetContent (child);
        BrvParser inner = { .input = brv_input_new_for_bytes (
                                "", brv_span_of_text ((const char *) content)) };

        brv_append (g_string_truncate (out, 0),
                    brv_parser_take (&inner, find_element (&inner, name)));
        brv_input_free (inner.input);
        xmlFree (content);
        return out->len > 0;
      }
  return FALSE;
}

static xmlDoc *
read_document (BrvParser *parser, const char *name)
{
  g_autoptr (xmlDoc) document = NULL;

  g_string_truncate (parser->scratch, 0);
  parser->detect (parser, parser->original,
                  parser->declared != NULL ? parser->declared : BRV_ENCODING (UTF8));
  parser->read_text (parser, parser->original, parser->scratch);
  replace_controls (parser, parser->scratch);

  document = parse_document (parser, brv_span_of_string (parser->scratch));
  if (document != NULL && unpack (xmlDocGetRootElement (document), name, parser->scratch))
    return parse_document (parser, brv_span_of_string (parser->scratch));
  return g_steal_pointer (&document);
}

/* OAI-PMH sends a bare header for a deleted record. */
static gboolean
has_more_than_header (const xmlNode *element)
{
  for (const xmlNode *child = element->children; child != NULL; child = child->next)
    if (child->type == XML_ELEMENT_NODE && !brv_xml_is (child, "header"))
      return TRUE;
  return FALSE;
}

BrvParsed
brv_xml_parse (BrvParser *parser, const char *name, BrvXmlRecordFunc func, BrvRecord *record)
{
  static gsize is_initialized;

  if (g_once_init_enter (&is_initialized))
    {
      xmlInitParser ();
      g_once_init_leave (&is_initialized, TRUE);
    }

  while (brv_parser_take (parser, find_element (parser, name)).size > 0)
    {
      g_autoptr (xmlDoc) document = read_document (parser, name);

      if (document == NULL)
        return BRV_PARSED_UNREADABLE;
      if (func (parser, xmlDocGetRootElement (document), record))
        return BRV_PARSED_RECORD;

      if (brv_xml_has_element (parser->original, "diagnostic"))
        brv_report_add (parser->report, BRV_SEVERITY_NOTICE, "diagnostic",
                        _ ("The server sent a diagnostic in place of a record before this one"));
      else if (has_more_than_header (xmlDocGetRootElement (document)))
        {
          brv_report_add (parser->report, BRV_SEVERITY_WARNING, "unreadable-record",
                          _ ("The record has neither a leader nor fields; it was skipped"));
          return BRV_PARSED_UNREADABLE;
        }
    }
  return BRV_PARSED_END;
}

gboolean
brv_xml_is (const xmlNode *node, const char *name)
{
  const char *prefixed = node->type == XML_ELEMENT_NODE ? (const char *) node->name : "";
  const char *colon = strrchr (prefixed, ':');

  return g_str_equal (colon != NULL ? colon + 1 : prefixed, name);
}

BrvSpan
brv_xml_get_attribute (const xmlNode *element, const char *name)
{
  const xmlAttr *attribute = xmlHasProp (element, (const xmlChar *) name);

  return brv_span_of_text (attribute != NULL && attribute->children != NULL
                                   && attribute->children->content != NULL
                               ? (const char *) attribute->children->content
                               : "");
}

void
brv_xml_append_text (BrvParser *parser, BrvRecord *record, const xmlNode *node)
{
  g_autofree char *shown = NULL;

  if (node->type == XML_TEXT_NODE)
    brv_append (record->data, brv_span_of_text ((const char *) node->content));
  if (node->type != XML_ELEMENT_NODE)
    return;

  shown = brv_printable ((const char *) node->name, MIN (xmlStrlen (node->name), 30));
  brv_report_enter_field (parser->report, brv_record_get_tag (record, record->n_fields));
  brv_report_add (parser->report, BRV_SEVERITY_WARNING, "unknown-part",
                  _ ("The element “%s” has no place in a value; only its text was kept"), shown);
  brv_report_enter_field (parser->report, NULL);
  brv_xml_append_contents (parser, record, node);
}

void
brv_xml_append_contents (BrvParser *parser, BrvRecord *record, const xmlNode *element)
{
  for (const xmlNode *child = element->children; child != NULL; child = child->next)
    brv_xml_append_text (parser, record, child);
}

void
brv_xml_skip (BrvParser *parser, const char *tag, const xmlNode *node)
{
  if (node->type == XML_ELEMENT_NODE)
    brv_parser_report_unknown (parser, tag, (const char *) node->name);
  else if (node->type == XML_TEXT_NODE && !xmlIsBlankNode (node))
    {
      g_autofree char *text = g_strdup ((const char *) node->content);

      brv_parser_report_unknown (parser, tag, g_strstrip (text));
    }
}

void
brv_xml_write_start (BrvFormatter *formatter, const char *element, const char *namespace)
{
  g_string_append_printf (
      formatter->out, "<?xml version=\"1.0\" encoding=\"%s\"?>\n<%s xmlns=\"%s\">\n",
      formatter->encoding->kind == BRV_ENCODING_UTF16 ? "UTF-16" : "UTF-8", element, namespace);
}

/* Appends the character that starts @text, which may need escaping. Returns its size. */
static gsize
write_special (BrvFormatter *formatter, BrvSpan text, const char *stand_in)
{
  static const char *const escapes[0x40] = {
    ['<'] = "&lt;",  ['>'] = "&gt;",   ['&'] = "&amp;", ['"'] = "&quot;",
    ['\t'] = "&#9;", ['\n'] = "&#10;", ['\r'] = "&#13;"
  };
  guint8 byte = text.data[0];
  gboolean is_non_character =
      brv_span_has_prefix (text, "\xEF\xBF\xBE") || brv_span_has_prefix (text, "\xEF\xBF\xBF");

  if (byte < G_N_ELEMENTS (escapes) && escapes[byte] != NULL)
    g_string_append (formatter->out, escapes[byte]);
  else if (byte >= ' ' && !is_non_character)
    g_string_append_c (formatter->out, byte);
  else
    {
      brv_report_add (formatter->report, BRV_SEVERITY_WARNING, "xml-control",
                      _ ("XML cannot hold U+%04X; it was replaced"),
                      g_utf8_get_char ((const char *) text.data));
      g_string_append (formatter->out, stand_in);
    }
  return is_non_character ? 3 : 1;
}

void
brv_xml_escape (BrvFormatter *formatter, BrvSpan text, const char *stand_in)
{
  while (text.size > 0)
    {
      gsize size = brv_span_count_before_markup (text);

      brv_append (formatter->out, brv_span (text.data, size));
      if (size < text.size)
        size += write_special (formatter, brv_span_from (text, size), stand_in);
      text = brv_span_from (text, size);
    }
}
