/* The records are cut out of a reply before the rest is parsed, so that one with bad XML or the
 * wrong encoding costs only itself. */

#include "remote/brv-sru.h"

#include <libsoup/soup.h>
#include <yaz/diagsrw.h>

#include "format/brv-xml.h"
#include "remote/brv-http.h"
#include "remote/brv-protocol.h"

#define USUAL_VERSION "1.2"
#define USUAL_SCHEMA "marcxml"

/* Shift out, shift in and escape. */
#define SHIFTS "\016\017\033"

#define RECORD_DATA_TAG "</?(?:[\\w.-]+:)?recordData(?:\\s[^>]*)?/?>"

/* Not in the standard's list: Sudoc sends it when all is well. */
#define DIAGNOSTIC_NONE "info:srw/diagnostic/1/0"
/* "First record position out of range", which some servers say of a search without hits. */
#define DIAGNOSTIC_OUT_OF_RANGE "info:srw/diagnostic/1/61"

G_DEFINE_AUTOPTR_CLEANUP_FUNC (xmlDoc, xmlFreeDoc)

static void
add_parameter (GString *url, const char *name, const char *value)
{
  g_autofree char *escaped = g_uri_escape_string (value, NULL, FALSE);

  g_string_append_printf (url, "%c%s=%s", strchr (url->str, '?') != NULL ? '&' : '?', name,
                          escaped);
}

static char *
dup_url (const BrvRequest *request, gint64 start)
{
  const BrvServer *server = request->server;
  const char *version = *server->sru_version != 0 ? server->sru_version : USUAL_VERSION;
  GString *url = g_string_new_len (server->address, (gssize) strcspn (server->address, "?#"));
  const char *own_parameters = server->address + url->len;

  if (*server->database != 0)
    {
      if (!g_str_has_suffix (url->str, "/"))
        g_string_append_c (url, '/');
      g_string_append_uri_escaped (url, server->database, "/", FALSE);
    }
  g_string_append_len (url, own_parameters, (gssize) strcspn (own_parameters, "#"));

  /* 2.0 has dropped these two, but a server that knows several versions needs them. */
  add_parameter (url, "version", version);
  add_parameter (url, "operation", "searchRetrieve");
  add_parameter (url, "query", request->query);
  add_parameter (url, "recordSchema", *server->syntax != 0 ? server->syntax : USUAL_SCHEMA);
  add_parameter (url, g_str_equal (version, "2.0") ? "recordXMLEscaping" : "recordPacking", "xml");
  g_string_append_printf (url, "&startRecord=%" G_GINT64_FORMAT "&maximumRecords=%u", start + 1,
                          request->count);
  return g_string_free (url, FALSE);
}

static xmlDoc *
parse (BrvSpan xml)
{
  /* A document type could declare entities, and SRU has none. */
  if (brv_span_contains (xml, "<!DOCTYPE"))
    return NULL;
  return xmlReadMemory ((const char *) xml.data, (int) xml.size, NULL, NULL,
                        XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING);
}

/* Both take NULL, and give it where there is no such child. */
static xmlNode *
find_child (const xmlNode *parent, const char *name)
{
  xmlNode *child = parent != NULL ? parent->children : NULL;

  while (child != NULL && !brv_xml_is (child, name))
    child = child->next;
  return child;
}

static char *
dup_text (const xmlNode *element)
{
  xmlChar *content = xmlNodeGetContent (element);
  char *text = content != NULL ? g_strstrip (g_strdup ((const char *) content)) : NULL;

  xmlFree (content);
  return text;
}

static char *
describe_diagnostic (const xmlNode *diagnostic)
{
  g_autofree char *message = dup_text (find_child (diagnostic, "message"));
  g_autofree char *details = dup_text (find_child (diagnostic, "details"));
  g_autofree char *uri = dup_text (find_child (diagnostic, "uri"));
  const char *slash = uri != NULL ? strrchr (uri, '/') : NULL;
  int number = slash != NULL ? (int) g_ascii_strtoll (slash + 1, NULL, 10) : 0;

  if (message == NULL || *message == 0)
    return brv_protocol_describe_diagnostic (yaz_diag_srw_str (number), details);
  return brv_protocol_describe_diagnostic (message, details);
}

static gboolean
is_harmless (const xmlNode *diagnostic, gboolean has_hits)
{
  g_autofree char *uri = dup_text (find_child (diagnostic, "uri"));

  return g_strcmp0 (uri, DIAGNOSTIC_NONE) == 0
         || (!has_hits && g_strcmp0 (uri, DIAGNOSTIC_OUT_OF_RANGE) == 0);
}

/* The elements that each hold one diagnostic. Sudoc puts its parts straight under "diagnostics". */
static GPtrArray *
list_diagnostics (const xmlNode *root)
{
  GPtrArray *found = g_ptr_array_new ();

  for (xmlNode *list = root != NULL ? root->children : NULL; list != NULL; list = list->next)
    {
      if (!brv_xml_is (list, "diagnostics"))
        continue;
      if (find_child (list, "uri") != NULL || find_child (list, "message") != NULL)
        g_ptr_array_add (found, list);
      for (xmlNode *child = list->children; child != NULL; child = child->next)
        if (brv_xml_is (child, "diagnostic"))
          g_ptr_array_add (found, child);
    }
  return found;
}

/* The first of @diagnostics that is worth telling, or NULL. */
static char *
dup_remark (const GPtrArray *diagnostics, gboolean has_hits)
{
  for (guint i = 0; i < diagnostics->len; i++)
    if (!is_harmless (diagnostics->pdata[i], has_hits))
      return describe_diagnostic (diagnostics->pdata[i]);
  return NULL;
}

/* Moves the contents of each recordData to @records, as spans, and returns the rest. */
static char *
cut_out_records (BrvSpan reply, GArray *records)
{
  g_autoptr (GRegex) tag = g_regex_new (RECORD_DATA_TAG, G_REGEX_RAW, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  g_autoptr (GString) envelope = g_string_new (NULL);
  int from = 0;
  int start, end;

  g_regex_match_full (tag, (const char *) reply.data, (gssize) reply.size, 0, 0, &match, NULL);
  for (; g_match_info_matches (match) && g_match_info_fetch_pos (match, 0, &start, &end);
       g_match_info_next (match, NULL))
    {
      BrvSpan before = brv_span_slice (reply, from, start - from);
      BrvSpan nothing = brv_span (reply.data, 0);
      gboolean is_end_tag = reply.data[start + 1] == '/';
      gboolean is_empty_element = reply.data[end - 2] == '/';

      if (is_end_tag)
        g_array_append_val (records, before);
      else
        brv_append (envelope, before);
      if (is_empty_element)
        g_array_append_val (records, nothing);
      from = end;
    }
  brv_append (envelope, brv_span_from (reply, from));
  /* The query may be echoed in the server's own encoding, shifts and all. */
  return g_strdelimit (g_utf8_make_valid (envelope->str, (gssize) envelope->len), SHIFTS, ' ');
}

/* The data is a record, or a diagnostic in its stead, or either of them escaped as text. */
static void
add_result (BrvSpan data, BrvPage *page)
{
  g_autofree char *wrapped = g_strdup_printf ("<data>%.*s</data>", (int) data.size, data.data);
  g_autoptr (xmlDoc) document = parse (brv_span_of_text (wrapped));
  xmlNode *root = xmlDocGetRootElement (document);
  g_autofree char *text = NULL;
  xmlNode *diagnostic;

  if (root != NULL && xmlFirstElementChild (root) == NULL)
    {
      text = dup_text (root);
      data = brv_span_of_text (text);
      xmlFreeDoc (document);
      document = parse (data);
      root = (xmlNode *) document;
    }
  diagnostic = find_child (root, "diagnostic");
  if (diagnostic != NULL)
    {
      g_autofree char *cause = describe_diagnostic (diagnostic);

      brv_page_add_gap (page, cause);
    }
  else
    brv_page_add_record (page, data);
}

static gboolean
fail_by_status (guint status, GError **error)
{
  g_autofree char *detail = g_strdup_printf ("HTTP %u %s", status, soup_status_get_phrase (status));

  if (status == SOUP_STATUS_UNAUTHORIZED)
    return brv_protocol_fail (BRV_FAILURE_LOGIN, NULL, error);
  if (status == SOUP_STATUS_OK)
    return brv_protocol_fail (BRV_FAILURE_GARBLED, NULL, error);
  return brv_protocol_fail (BRV_FAILURE_DIAGNOSTIC, detail, error);
}

static gboolean
read_reply (BrvSpan reply, guint status, guint count, BrvPage *page, GError **error)
{
  g_autoptr (GArray) records = g_array_new (FALSE, FALSE, sizeof (BrvSpan));
  g_autofree char *envelope = cut_out_records (reply, records);
  g_autoptr (xmlDoc) document = parse (brv_span_of_text (envelope));
  xmlNode *root = xmlDocGetRootElement (document);
  g_autoptr (GPtrArray) diagnostics = list_diagnostics (root);
  g_autofree char *total = dup_text (find_child (root, "numberOfRecords"));
  gint64 n_hits = total != NULL ? g_ascii_strtoll (total, NULL, 10) : 0;
  g_autofree char *remark = dup_remark (diagnostics, n_hits > 0 || page->end > 0);

  if (remark != NULL && records->len == 0)
    return brv_protocol_fail (BRV_FAILURE_DIAGNOSTIC, remark, error);
  if (root == NULL && brv_span_contains (reply, "searchRetrieveResponse")
      && !g_str_has_suffix (g_strchomp (envelope), "searchRetrieveResponse>"))
    return brv_protocol_fail (BRV_FAILURE_CUT, NULL, error);
  if (total == NULL && records->len == 0 && diagnostics->len == 0)
    return fail_by_status (status, error);

  if (remark != NULL)
    brv_page_add_notice (page, remark);
  for (guint i = 0; i < MIN (records->len, count); i++)
    add_result (g_array_index (records, BrvSpan, i), page);
  page->total = MAX (page->end, n_hits);
  return TRUE;
}

gboolean
brv_sru_fetch (const BrvRequest *request, BrvPage *page, GError **error)
{
  g_autofree char *url = dup_url (request, page->end);
  guint status = 0;
  g_autoptr (GBytes) body = brv_http_get (request, url, &status, error);

  if (body == NULL)
    return FALSE;
  if (g_bytes_get_size (body) == 0)
    return fail_by_status (status, error);
  return read_reply (brv_span (g_bytes_get_data (body, NULL), g_bytes_get_size (body)), status,
                     request->count, page, error);
}
