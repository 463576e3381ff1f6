/* MARCXML, and MarcXchange (ISO 25577), which is the same under another namespace. */

#include "format/brv-xml.h"

static gboolean
has_records (BrvSpan start)
{
  return brv_xml_has_element (start, "leader") || brv_xml_has_element (start, "datafield")
         || brv_xml_has_element (start, "controlfield")
         || (brv_xml_has_element (start, "recordData") && brv_span_contains (start, "datafield"));
}

static gboolean
names_marcxchange (BrvSpan start)
{
  return brv_span_contains (start, "info:lc/xmlns/marcxchange");
}

static gboolean
recognize_marcxml (BrvSpan start)
{
  return has_records (start) && !names_marcxchange (start);
}

static gboolean
recognize_marcxchange (BrvSpan start)
{
  return has_records (start) && names_marcxchange (start);
}

static void
read_leader (BrvParser *parser, BrvRecord *record, const xmlNode *element)
{
  xmlChar *text = xmlNodeGetContent (element);

  brv_parser_set_leader (parser, record, brv_span_of_text ((const char *) text));
  xmlFree (text);
}

static void
read_subfields (BrvParser *parser, BrvRecord *record, const xmlNode *field)
{
  brv_parser_append_indicator (parser, record, brv_xml_get_attribute (field, "ind1"));
  brv_parser_append_indicator (parser, record, brv_xml_get_attribute (field, "ind2"));

  for (const xmlNode *child = field->children; child != NULL; child = child->next)
    {
      if (brv_xml_is (child, "subfield"))
        brv_parser_append_code (parser, record, brv_xml_get_attribute (child, "code"));
      if (child->type == XML_ELEMENT_NODE || !xmlIsBlankNode (child))
        brv_xml_append_text (record, child);
    }
}

static const BrvFlavour *
read_flavour (const xmlNode *element)
{
  BrvSpan format = brv_xml_get_attribute (element, "format");
  g_autofree char *name = g_strndup ((const char *) format.data, format.size);

  return format.size > 0 ? brv_flavour_find (name, NULL) : NULL;
}

static gboolean
read_record (BrvParser *parser, xmlNode *element, BrvRecord *record)
{
  gboolean has_leader = FALSE;

  for (const xmlNode *child = element->children; child != NULL; child = child->next)
    {
      gboolean is_control = brv_xml_is (child, "controlfield");

      if (brv_xml_is (child, "leader"))
        {
          read_leader (parser, record, child);
          has_leader = TRUE;
        }
      else if (is_control || brv_xml_is (child, "datafield"))
        {
          brv_parser_begin_field (parser, record, brv_xml_get_attribute (child, "tag"));
          if (is_control)
            brv_xml_append_text (record, child);
          else
            read_subfields (parser, record, child);
          brv_record_end_field (record);
        }
    }
  if (!has_leader && record->n_fields == 0)
    return FALSE;
  if (!has_leader)
    brv_parser_set_leader (parser, record, brv_span_of_text (""));
  if (read_flavour (element) != NULL && !read_flavour (element)->is_mab2)
    record->flavour = read_flavour (element);
  return TRUE;
}

static BrvParsed
parse (BrvParser *parser, BrvRecord *record)
{
  return brv_xml_parse (parser, "record", read_record, record);
}

static void
write_data_field (BrvFormatter *formatter, BrvField field)
{
  BrvSpan code, value;

  brv_xml_write (formatter, "  <datafield tag=\"", brv_span (field.tag, 3));
  brv_xml_write_indicator (formatter, "\" ind1=\"", brv_field_get_indicator (&field, 0));
  brv_xml_write_indicator (formatter, "\" ind2=\"", brv_field_get_indicator (&field, 1));
  brv_append (formatter->out, brv_span_of_text ("\">\n"));
  while (brv_formatter_take_subfield (formatter, &field, &code, &value))
    {
      brv_xml_write_short (formatter, "    <subfield code=\"", code, "\uFFFD");
      brv_xml_write (formatter, "\">", value);
      brv_append (formatter->out, brv_span_of_text ("</subfield>\n"));
    }
  brv_append (formatter->out, brv_span_of_text ("  </datafield>\n"));
}

static gboolean
write_fields (BrvFormatter *formatter, const BrvRecord *record)
{
  brv_xml_write (formatter, ">\n  <leader>", brv_span_of_text (record->leader));
  g_string_append (formatter->out, "</leader>\n");
  for (guint i = 0; i < record->n_fields; i++)
    {
      BrvField field = brv_record_get_field (record, i);

      brv_report_enter_field (formatter->report, field.tag);
      if (!brv_field_is_control (&field))
        {
          write_data_field (formatter, field);
          continue;
        }
      brv_xml_write (formatter, "  <controlfield tag=\"", brv_span (field.tag, 3));
      brv_xml_write (formatter, "\">", field.contents);
      g_string_append (formatter->out, "</controlfield>\n");
    }
  g_string_append (formatter->out, "</record>\n");
  return TRUE;
}

static gboolean
begin_marcxml (BrvFormatter *formatter, GError **error)
{
  brv_xml_write_start (formatter, "collection", "http://www.loc.gov/MARC21/slim");
  return TRUE;
}

static gboolean
write_marcxml (BrvFormatter *formatter, const BrvRecord *record)
{
  g_string_append (formatter->out, "<record");
  return write_fields (formatter, record);
}

static gboolean
begin_marcxchange (BrvFormatter *formatter, GError **error)
{
  brv_xml_write_start (formatter, "collection", "info:lc/xmlns/marcxchange-v1");
  return TRUE;
}

static gboolean
write_marcxchange (BrvFormatter *formatter, const BrvRecord *record)
{
  static const char *const types[BRV_N_KINDS] = { "Bibliographic", "Authority", "Holdings" };
  g_autofree char *format = g_ascii_strup (record->flavour->name, -1);

  g_string_append (formatter->out, "<record");
  if (record->flavour != BRV_FLAVOUR (OTHER))
    g_string_append_printf (formatter->out, " format=\"%s\" type=\"%s\"", format,
                            types[brv_record_get_kind (record)]);
  return write_fields (formatter, record);
}

static void
end (BrvFormatter *formatter)
{
  g_string_append (formatter->out, "</collection>\n");
}

const BrvFormat brv_format_marcxml = {
  .name = "marcxml",
  .title = N_ ("MARCXML"),
  .endings = "xml marcxml",
  .flags = BRV_FORMAT_MARC | BRV_FORMAT_UNICODE_ONLY,
  .recognize = recognize_marcxml,
  .parse = parse,
  .begin = begin_marcxml,
  .write = write_marcxml,
  .end = end,
};

const BrvFormat brv_format_marcxchange = {
  .name = "marcxchange",
  .title = N_ ("MarcXchange"),
  .endings = "xml",
  .flags = BRV_FORMAT_MARC | BRV_FORMAT_UNICODE_ONLY,
  .recognize = recognize_marcxchange,
  .parse = parse,
  .begin = begin_marcxchange,
  .write = write_marcxchange,
  .end = end,
};
