/* What the XML formats share. Each record is cut out of its file and given to libxml2 alone: so
 * any wrapper will do, a bad record costs only itself, and no DTD or entity is ever seen. */

#pragma once

#include <libxml/tree.h>

#include "format/brv-format-private.h"

/* Fills the record from its element. Returns FALSE if that is only a wrapper's namesake. */
typedef gboolean (*BrvXmlRecordFunc) (BrvParser *parser, xmlNode *element, BrvRecord *record);

/* Whether a file starts as XML, and soon has an element of that name, with any prefix. */
gboolean brv_xml_has_element (BrvSpan start, const char *name);

/* Parses the next innermost element called @name. */
BrvParsed brv_xml_parse (BrvParser *parser, const char *name, BrvXmlRecordFunc func,
                         BrvRecord *record);

gboolean brv_xml_is (const xmlNode *node, const char *name);

/* Empty where the element lacks it. */
BrvSpan brv_xml_get_attribute (const xmlNode *element, const char *name);

/* Appends the text in and under a node to the record's open field. Elements are reported. */
void brv_xml_append_text (BrvParser *parser, BrvRecord *record, const xmlNode *node);

/* The same for all that an element holds. */
void brv_xml_append_contents (BrvParser *parser, BrvRecord *record, const xmlNode *element);

/* Reports a node that is not read, unless it is a comment or white space. @tag may be NULL. */
void brv_xml_skip (BrvParser *parser, const char *tag, const xmlNode *node);

void brv_xml_write_start (BrvFormatter *formatter, const char *element, const char *namespace);

/* Appends @text escaped. What XML cannot hold becomes @stand_in, and is reported. */
void brv_xml_escape (BrvFormatter *formatter, BrvSpan text, const char *stand_in);

/* Appends @markup as it is, then @text escaped. */
G_ALWAYS_INLINE static inline void
brv_xml_write (BrvFormatter *formatter, const char *markup, BrvSpan text)
{
  brv_append (formatter->out, brv_span_of_text (markup));
  brv_xml_escape (formatter, text, "\uFFFD");
}

/* The same for a subfield code or an indicator, which is nearly always one harmless byte. */
G_ALWAYS_INLINE static inline void
brv_xml_write_short (BrvFormatter *formatter, const char *markup, BrvSpan text,
                     const char *stand_in)
{
  brv_append (formatter->out, brv_span_of_text (markup));
  if (G_LIKELY (text.size == 1 && !brv_byte_is_markup (text.data[0])))
    brv_append (formatter->out, brv_span (text.data, 1));
  else
    brv_xml_escape (formatter, text, stand_in);
}

/* In an indicator only a blank can stand in. */
G_ALWAYS_INLINE static inline void
brv_xml_write_indicator (BrvFormatter *formatter, const char *markup, BrvSpan indicator)
{
  brv_xml_write_short (formatter, markup, indicator, " ");
}
