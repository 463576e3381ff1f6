/* MABxml, in which non-sort marks and the part separator are elements. */

#include "charset/brv-unicode.h"
#include "format/brv-xml.h"

#define NON_SORT_BEGIN "\xC2\x98"
#define NON_SORT_END "\xC2\x9C"
#define PART_SEPARATOR "‡"

/* An element within a field, and the text that stands for its start and its end. */
typedef struct
{
  const char *element;
  const char *before;
  const char *after;
} Markup;

static const Markup markups[] = {
  { "ns", NON_SORT_BEGIN, NON_SORT_END },
  { "stw", "{", "}" },
  { "tf", PART_SEPARATOR, "" },
  { "uf", "", "" },
};

static const Markup *
find_markup (const xmlNode *node)
{
  for (gsize i = 0; i < G_N_ELEMENTS (markups); i++)
    if (brv_xml_is (node, markups[i].element))
      return &markups[i];
  return NULL;
}

static gboolean
recognize (BrvSpan start)
{
  return brv_xml_has_element (start, "datensatz");
}

static void
read_contents (BrvParser *parser, BrvRecord *record, const xmlNode *element)
{
  gboolean has_subfields = FALSE;

  for (const xmlNode *child = element->children; child != NULL; child = child->next)
    has_subfields |= brv_xml_is (child, "uf");

  for (const xmlNode *child = element->children; child != NULL; child = child->next)
    {
      const Markup *markup = find_markup (child);

      if (markup == NULL)
        {
          if (!has_subfields || !xmlIsBlankNode (child))
            brv_xml_append_text (parser, record, child);
          continue;
        }
      if (brv_xml_is (child, "uf"))
        brv_parser_append_code (parser, record, brv_xml_get_attribute (child, "code"));
      g_string_append (record->data, markup->before);
      read_contents (parser, record, child);
      g_string_append (record->data, markup->after);
    }
}

static char
get_label_byte (const xmlNode *element, const char *attribute, char fallback)
{
  BrvSpan value = brv_xml_get_attribute (element, attribute);

  return (char) (value.size == 1 ? value.data[0] : fallback);
}

static gboolean
read_record (BrvParser *parser, xmlNode *element, BrvRecord *record)
{
  char label[] = "00000nM2.01200024      h";

  label[5] = get_label_byte (element, "status", label[5]);
  label[23] = get_label_byte (element, "typ", label[23]);
  brv_parser_set_leader (parser, record, brv_span_of_text (label));
  record->flavour = brv_flavour_get_mab2 ();

  for (const xmlNode *field = element->children; field != NULL; field = field->next)
    {
      if (!brv_xml_is (field, "feld"))
        {
          brv_xml_skip (parser, NULL, field);
          continue;
        }
      brv_parser_begin_field (parser, record, brv_xml_get_attribute (field, "nr"));
      brv_parser_append_indicator (parser, record, brv_xml_get_attribute (field, "ind"));
      read_contents (parser, record, field);
      brv_record_end_field (record);
    }
  return TRUE;
}

static BrvParsed
parse (BrvParser *parser, BrvRecord *record)
{
  return brv_xml_parse (parser, "datensatz", read_record, record);
}

/* A non-sort mark without its partner cannot be an element, so it stays a character. */
static void
write_value (BrvFormatter *formatter, BrvSpan value)
{
  gboolean is_non_sort = FALSE;
  gsize written = 0;

  for (gsize i = 0; i < value.size; i++)
    {
      BrvSpan rest = brv_span_from (value, i);
      const char *markup;

      if (brv_span_has_prefix (rest, PART_SEPARATOR))
        markup = "<tf/>";
      else if (is_non_sort && brv_span_has_prefix (rest, NON_SORT_END))
        markup = "</ns>";
      else if (!is_non_sort && brv_span_has_prefix (rest, NON_SORT_BEGIN)
               && brv_span_contains (rest, NON_SORT_END))
        markup = "<ns>";
      else
        continue;

      brv_xml_write (formatter, "", brv_span_slice (value, written, i - written));
      g_string_append (formatter->out, markup);
      is_non_sort ^= rest.data[0] == BRV_UTF8_FIRST_LEAD;
      written = i + g_utf8_skip[rest.data[0]];
    }
  brv_xml_write (formatter, "", brv_span_from (value, written));
}

static void
write_field (BrvFormatter *formatter, BrvField field)
{
  BrvSpan code, value;

  brv_report_enter_field (formatter->report, field.tag);
  brv_xml_write (formatter, "  <feld nr=\"", brv_span (field.tag, 3));
  brv_xml_write_indicator (formatter, "\" ind=\"",
                           field.indicators.size > 0 ? field.indicators : brv_span_of_text (" "));
  g_string_append (formatter->out, "\">");
  write_value (formatter, field.head);

  field.head.size = 0;
  while (brv_formatter_take_subfield (formatter, &field, &code, &value))
    {
      brv_xml_write (formatter, "<uf code=\"", code);
      g_string_append (formatter->out, "\">");
      write_value (formatter, value);
      g_string_append (formatter->out, "</uf>");
    }
  g_string_append (formatter->out, "</feld>\n");
}

static gboolean
begin (BrvFormatter *formatter, GError **error)
{
  brv_xml_write_start (formatter, "datei", "http://www.ddb.de/professionell/mabxml/mabxml-1.xsd");
  return TRUE;
}

static gboolean
write_record (BrvFormatter *formatter, const BrvRecord *record)
{
  brv_xml_write (formatter, "<datensatz typ=\"", brv_span (record->leader + 23, 1));
  brv_xml_write (formatter, "\" status=\"", brv_span (record->leader + 5, 1));
  g_string_append (formatter->out, "\" mabVersion=\"M2.0\">\n");
  for (guint i = 0; i < record->n_fields; i++)
    write_field (formatter, brv_record_get_field (record, i));
  g_string_append (formatter->out, "</datensatz>\n");
  return TRUE;
}

static void
end (BrvFormatter *formatter)
{
  g_string_append (formatter->out, "</datei>\n");
}

const BrvFormat brv_format_mabxml = {
  .name = "mabxml",
  .title = N_ ("MABxml"),
  .endings = "xml",
  .flags = BRV_FORMAT_MAB2 | BRV_FORMAT_UNICODE_ONLY,
  .recognize = recognize,
  .parse = parse,
  .begin = begin,
  .write = write_record,
  .end = end,
};
