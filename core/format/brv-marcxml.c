/* MARCXML, and MarcXchange (ISO 25577), which is the same under another namespace. Its second
 * version has elements for the fields that UNIMARC embeds in a link, each after a subfield $1. */

#include "format/brv-xml.h"
#include "record/brv-locator.h"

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
  return has_records (start) && names_marcxchange (start)
         && !brv_xml_has_element (start, "embeddeddata");
}

/* Without embedded fields the versions do not differ, and more programs read the first. */
static gboolean
recognize_marcxchange2 (BrvSpan start)
{
  return names_marcxchange (start) && brv_xml_has_element (start, "embeddeddata");
}

static void
read_leader (BrvParser *parser, BrvRecord *record, const xmlNode *element)
{
  xmlChar *text = xmlNodeGetContent (element);

  brv_parser_set_leader (parser, record, brv_span_of_text ((const char *) text));
  xmlFree (text);
}

static gboolean
is_field (const xmlNode *node)
{
  return brv_xml_is (node, "datafield") || brv_xml_is (node, "controlfield");
}

static const char *
get_open_tag (const BrvRecord *record)
{
  return brv_record_get_tag (record, record->n_fields);
}

static void
read_indicators (BrvParser *parser, BrvRecord *record, const xmlNode *field)
{
  brv_parser_append_indicator (parser, record, brv_xml_get_attribute (field, "ind1"));
  brv_parser_append_indicator (parser, record, brv_xml_get_attribute (field, "ind2"));

  /* MarcXchange allows nine. */
  for (const xmlAttr *attribute = field->properties; attribute != NULL; attribute = attribute->next)
    {
      const char *name = (const char *) attribute->name;

      if (g_str_has_prefix (name, "ind") && name[3] >= '3' && name[3] <= '9'
          && brv_span_trim (brv_xml_get_attribute (field, name)).size > 0)
        brv_parser_report_unknown (parser, get_open_tag (record), name);
    }
}

static void read_contents (BrvParser *parser, BrvRecord *record, const xmlNode *field);

static void
read_embedded_fields (BrvParser *parser, BrvRecord *record, const xmlNode *element)
{
  for (const xmlNode *child = element->children; child != NULL; child = child->next)
    {
      if (!is_field (child))
        {
          brv_xml_skip (parser, get_open_tag (record), child);
          continue;
        }
      brv_append_delimiter (record->data, BRV_EMBEDDING_CODE);
      brv_parser_append_text (parser, record, brv_xml_get_attribute (child, "tag"));
      read_contents (parser, record, child);
    }
}

/* Appends all that follows a field's tag. */
static void
read_contents (BrvParser *parser, BrvRecord *record, const xmlNode *field)
{
  if (brv_xml_is (field, "controlfield"))
    {
      brv_xml_append_contents (parser, record, field);
      return;
    }

  read_indicators (parser, record, field);
  for (const xmlNode *child = field->children; child != NULL; child = child->next)
    {
      if (brv_xml_is (child, "subfield"))
        {
          brv_parser_append_code (parser, record, brv_xml_get_attribute (child, "code"));
          brv_xml_append_contents (parser, record, child);
        }
      else if (brv_xml_is (child, "embeddeddata"))
        read_embedded_fields (parser, record, child);
      else if (child->type == XML_ELEMENT_NODE)
        brv_xml_skip (parser, get_open_tag (record), child);
      else if (!xmlIsBlankNode (child))
        brv_xml_append_text (parser, record, child);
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
has_leader_or_field (const xmlNode *element)
{
  for (const xmlNode *child = element->children; child != NULL; child = child->next)
    if (brv_xml_is (child, "leader") || brv_xml_is (child, "datagroup") || is_field (child))
      return TRUE;
  return FALSE;
}

static void
read_field (BrvParser *parser, BrvRecord *record, const xmlNode *field)
{
  brv_parser_begin_field (parser, record, brv_xml_get_attribute (field, "tag"));
  read_contents (parser, record, field);
  brv_record_end_field (record);
}

/* Sudoc wraps the fields of each holding library in a "datagroup". Their order tells as much. */
static void
read_group (BrvParser *parser, BrvRecord *record, const xmlNode *group)
{
  for (const xmlNode *child = group->children; child != NULL; child = child->next)
    {
      if (is_field (child))
        read_field (parser, record, child);
      else
        brv_xml_skip (parser, NULL, child);
    }
}

static gboolean
read_record (BrvParser *parser, xmlNode *element, BrvRecord *record)
{
  gboolean has_leader = FALSE;

  if (!has_leader_or_field (element))
    return FALSE;

  for (const xmlNode *child = element->children; child != NULL; child = child->next)
    {
      if (is_field (child))
        read_field (parser, record, child);
      else if (brv_xml_is (child, "datagroup"))
        read_group (parser, record, child);
      else if (!has_leader && brv_xml_is (child, "leader"))
        {
          read_leader (parser, record, child);
          has_leader = TRUE;
        }
      else
        brv_xml_skip (parser, NULL, child);
    }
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
write_data_field_start (BrvFormatter *formatter, const BrvField *field)
{
  brv_xml_write (formatter, "  <datafield tag=\"", brv_span (field->tag, 3));
  brv_xml_write_indicator (formatter, "\" ind1=\"", brv_field_get_indicator (field, 0));
  brv_xml_write_indicator (formatter, "\" ind2=\"", brv_field_get_indicator (field, 1));
  brv_append (formatter->out, brv_span_of_text ("\">\n"));
}

/* @indent is what each line has beyond that of a record's own fields. */
static void
write_field (BrvFormatter *formatter, BrvField field, BrvSpan indent)
{
  BrvSpan code, value;

  brv_append (formatter->out, indent);
  if (brv_field_is_control (&field))
    {
      brv_xml_write (formatter, "  <controlfield tag=\"", brv_span (field.tag, 3));
      brv_xml_write (formatter, "\">", field.contents);
      g_string_append (formatter->out, "</controlfield>\n");
      return;
    }

  write_data_field_start (formatter, &field);
  while (brv_formatter_take_subfield (formatter, &field, &code, &value))
    {
      brv_append (formatter->out, indent);
      brv_xml_write_short (formatter, "    <subfield code=\"", code, "\uFFFD");
      brv_xml_write (formatter, "\">", value);
      brv_append (formatter->out, brv_span_of_text ("</subfield>\n"));
    }
  brv_append (formatter->out, indent);
  brv_append (formatter->out, brv_span_of_text ("  </datafield>\n"));
}

/* Adds to @embedded a field for each $1. Returns FALSE if that does not account for all of @link.
 */
static gboolean
split_link (BrvField link, BrvRecord *embedded)
{
  BrvSubfield subfield;

  if (link.head.size > 0)
    return FALSE;
  while (brv_field_take_subfield (&link, &subfield))
    {
      if (subfield.code == BRV_EMBEDDING_CODE)
        {
          if (subfield.value.size < 3
              || brv_span_parse_number (brv_span (subfield.value.data, 3)) < 0)
            return FALSE;
          brv_record_begin_field (embedded, (const char *) subfield.value.data);
          brv_append (embedded->data, brv_span_from (subfield.value, 3));
        }
      else if (embedded->n_fields > 0)
        {
          brv_record_reopen_last_field (embedded);
          brv_append_delimiter (embedded->data, subfield.code);
          brv_append (embedded->data, subfield.value);
        }
      else
        return FALSE;
      brv_record_end_field (embedded);
    }
  return embedded->n_fields > 0;
}

/* The schema wants control fields first, and then data fields with indicators and subfields. */
static gboolean
suits_schema (const BrvRecord *embedded)
{
  gboolean has_data_field = FALSE;

  for (guint i = 0; i < embedded->n_fields; i++)
    {
      BrvField field = brv_record_get_field (embedded, i);

      if (g_str_has_prefix (field.tag, "00"))
        {
          if (has_data_field || field.subfields.size > 0)
            return FALSE;
          continue;
        }
      if (field.indicators.size != 2 || field.head.size > 0 || field.subfields.size == 0)
        return FALSE;
      has_data_field = TRUE;
    }
  return TRUE;
}

/* Returns FALSE, having written nothing, unless the field is made of sound embedded fields. */
static gboolean
try_write_link (BrvFormatter *formatter, const BrvRecord *record, BrvField link)
{
  g_autoptr (BrvRecord) embedded = brv_record_new ();

  brv_record_reset (embedded, record);
  if (!split_link (link, embedded) || !suits_schema (embedded))
    return FALSE;

  write_data_field_start (formatter, &link);
  g_string_append (formatter->out, "    <embeddeddata>\n");
  for (guint i = 0; i < embedded->n_fields; i++)
    write_field (formatter, brv_record_get_field (embedded, i), brv_span_of_text ("    "));
  g_string_append (formatter->out, "    </embeddeddata>\n  </datafield>\n");
  return TRUE;
}

static gboolean
write_fields (BrvFormatter *formatter, const BrvRecord *record, gboolean embeds)
{
  brv_xml_write (formatter, ">\n  <leader>", brv_span_of_text (record->leader));
  g_string_append (formatter->out, "</leader>\n");
  for (guint i = 0; i < record->n_fields; i++)
    {
      BrvField field = brv_record_get_field (record, i);

      brv_report_enter_field (formatter->report, field.tag);
      if (!embeds || !try_write_link (formatter, record, field))
        write_field (formatter, field, brv_span_of_text (""));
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
  return write_fields (formatter, record, FALSE);
}

static gboolean
begin_marcxchange (BrvFormatter *formatter, GError **error)
{
  brv_xml_write_start (formatter, "collection", "info:lc/xmlns/marcxchange-v1");
  return TRUE;
}

static gboolean
begin_marcxchange2 (BrvFormatter *formatter, GError **error)
{
  brv_xml_write_start (formatter, "collection", "info:lc/xmlns/marcxchange-v2");
  return TRUE;
}

static void
write_marcxchange_start (BrvFormatter *formatter, const BrvRecord *record)
{
  static const char *const types[BRV_N_KINDS] = { "Bibliographic", "Authority", "Holdings" };
  const char *format = record->flavour->marcxchange_name;

  g_string_append (formatter->out, "<record");
  if (format != NULL)
    g_string_append_printf (formatter->out, " format=\"%s\" type=\"%s\"", format,
                            types[brv_record_get_kind (record)]);
}

static gboolean
write_marcxchange (BrvFormatter *formatter, const BrvRecord *record)
{
  write_marcxchange_start (formatter, record);
  return write_fields (formatter, record, FALSE);
}

/* In MARC 21, $1 is a URI. */
static gboolean
write_marcxchange2 (BrvFormatter *formatter, const BrvRecord *record)
{
  write_marcxchange_start (formatter, record);
  return write_fields (formatter, record, record->flavour->has_embedded_fields);
}

static void
end (BrvFormatter *formatter)
{
  g_string_append (formatter->out, "</collection>\n");
}

const BrvFormat brv_format_marcxml = {
  .name = "marcxml",
  .title = N_ ("MARCXML"),
  .endings = "xml marcxml mrcx",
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

const BrvFormat brv_format_marcxchange2 = {
  .name = "marcxchange-2",
  .title = N_ ("MarcXchange 2, with embedded fields"),
  .endings = "xml",
  .flags = BRV_FORMAT_MARC | BRV_FORMAT_UNICODE_ONLY,
  .recognize = recognize_marcxchange2,
  .parse = parse,
  .begin = begin_marcxchange2,
  .write = write_marcxchange2,
  .end = end,
};
