#include "charset/brv-code-page.h"

#include <glib/gi18n.h>

#include "charset/brv-unicode.h"

static void
close_converter (gpointer converter)
{
  g_iconv_close (converter);
}

/* Opening a converter costs more than converting a record, so each thread keeps its own. */
static GIConv
get_converter (const char *name, gboolean is_reading)
{
  static GPrivate caches[] = { G_PRIVATE_INIT ((GDestroyNotify) g_hash_table_unref),
                               G_PRIVATE_INIT ((GDestroyNotify) g_hash_table_unref) };
  GHashTable *cache = g_private_get (&caches[is_reading]);
  GIConv converter;

  if (cache == NULL)
    {
      cache = g_hash_table_new_full (NULL, NULL, NULL, close_converter);
      g_private_set (&caches[is_reading], cache);
    }
  converter = g_hash_table_lookup (cache, name);
  if (converter == NULL)
    {
      converter = is_reading ? g_iconv_open ("UTF-8", name) : g_iconv_open (name, "UTF-8");
      if (GPOINTER_TO_INT (converter) == -1)
        return NULL;
      g_hash_table_insert (cache, (gpointer) name, converter);
    }
  return converter;
}

/* Converts as far as it can, and leaves the rest in @in. Returns FALSE if anything changed on the
 * way or is left. */
static gboolean
convert (GIConv converter, BrvSpan *in, GString *out)
{
  gsize room = in->size * 4 + 8;
  gsize start = out->len;
  char *from = (char *) in->data;
  char *to;
  gsize result;

  if (converter == NULL)
    return FALSE;
  g_string_set_size (out, start + room);
  to = out->str + start;
  result = g_iconv (converter, &from, &in->size, &to, &room);
  g_iconv (converter, NULL, NULL, &to, &room);
  in->data = (const guint8 *) from;
  g_string_truncate (out, to - out->str);
  return result == 0;
}

/* Java and Oracle write a character beyond the basic plane as two surrogates. Returns 0 if @bytes
 * does not start with such a pair. */
static gunichar
read_cesu8 (BrvSpan bytes)
{
  gunichar high, low;

  if (bytes.size < 6 || bytes.data[0] != 0xED || bytes.data[3] != 0xED
      || (bytes.data[1] & 0xF0) != 0xA0 || (bytes.data[4] & 0xF0) != 0xB0
      || (bytes.data[2] & 0xC0) != 0x80 || (bytes.data[5] & 0xC0) != 0x80)
    return 0;
  high = brv_unicode_take (&bytes);
  low = brv_unicode_take (&bytes);
  return 0x10000 + ((high & 0x3FF) << 10) + (low & 0x3FF);
}

static void
read_utf8 (BrvSpan *bytes, GString *out, BrvReport *report)
{
  while (TRUE)
    {
      const char *end = (const char *) bytes->data;
      gunichar paired;

      g_utf8_validate_len (end, bytes->size, &end);
      brv_append (out, brv_span (bytes->data, (const guint8 *) end - bytes->data));
      *bytes = brv_span_from (*bytes, (const guint8 *) end - bytes->data);

      paired = read_cesu8 (*bytes);
      if (paired == 0)
        return;
      brv_report_add (report, BRV_SEVERITY_NOTICE, "cesu-8",
                      _ ("U+%04X is written as two surrogates (CESU-8), which UTF-8 forbids"),
                      paired);
      g_string_append_unichar (out, paired);
      *bytes = brv_span_from (*bytes, 6);
    }
}

static guint
replace_structural (GString *text, gsize start, BrvReport *report)
{
  g_autofree char *tail = NULL;
  guint count = 0;
  gsize size;

  while (start < text->len && !brv_unicode_is_structural ((guint8) text->str[start]))
    start++;
  size = text->len - start;
  tail = g_memdup2 (text->str + start, size);
  g_string_truncate (text, start);

  for (gsize i = 0; i < size; i++)
    {
      if (!brv_unicode_is_structural ((guint8) tail[i]))
        {
          g_string_append_c (text, tail[i]);
          continue;
        }
      brv_report_add (report, BRV_SEVERITY_WARNING, "structural-byte",
                      _ ("Byte %02X would break the record’s structure; replaced by U+FFFD"),
                      tail[i]);
      g_string_append_unichar (text, BRV_REPLACEMENT);
      count++;
    }
  return count;
}

guint
brv_code_page_read (const BrvEncoding *encoding, BrvSpan bytes, GString *out, BrvReport *report)
{
  const char *name = encoding->iconv_name;
  gsize unit = encoding->kind == BRV_ENCODING_UTF16 ? 2 : 1;
  gsize start = out->len;
  gsize mark_size = 0;
  guint n_replaced = 0;

  if (encoding->kind == BRV_ENCODING_UTF16)
    name = brv_code_page_sniff_utf16 (bytes, &mark_size);
  if (encoding->kind == BRV_ENCODING_UTF16 && name == NULL)
    name = "UTF-16LE";

  for (BrvSpan rest = brv_span_from (bytes, mark_size); rest.size > 0;
       rest = brv_span_from (rest, unit))
    {
      if (name == NULL)
        read_utf8 (&rest, out, report);
      else
        convert (get_converter (name, TRUE), &rest, out);
      if (rest.size == 0)
        break;

      brv_report_enter_byte (report, rest.data - bytes.data + 1);
      brv_report_add (report, BRV_SEVERITY_WARNING, "unreadable-bytes",
                      _ ("Byte %02X is not valid in %s; replaced by U+FFFD"), rest.data[0],
                      encoding->name);
      brv_report_enter_byte (report, 0);
      g_string_append_unichar (out, BRV_REPLACEMENT);
      n_replaced++;
    }
  return n_replaced + replace_structural (out, start, report);
}

gboolean
brv_code_page_write (const BrvEncoding *encoding, BrvSpan text, GString *out)
{
  gsize start = out->len;

  if (convert (get_converter (
                   encoding->kind == BRV_ENCODING_UTF16 ? "UTF-16LE" : encoding->iconv_name, FALSE),
               &text, out))
    return TRUE;
  g_string_truncate (out, start);
  return FALSE;
}

gboolean
brv_code_page_lacks_ascii (const BrvEncoding *encoding)
{
  g_autoptr (GString) written = NULL;

  if (encoding->kind != BRV_ENCODING_CODE_PAGE)
    return FALSE;
  written = g_string_new (NULL);
  return !brv_code_page_write (encoding, brv_span_of_text ("#@[\\]^`{|}~"), written);
}

const char *
brv_code_page_sniff_utf16 (BrvSpan start, gsize *out_mark_size)
{
  const guint8 *bytes = start.data;

  *out_mark_size =
      brv_span_has_prefix (start, "\xFF\xFE") || brv_span_has_prefix (start, "\xFE\xFF") ? 2 : 0;
  if (*out_mark_size > 0)
    return bytes[0] == 0xFF ? "UTF-16LE" : "UTF-16BE";

  /* Every format starts in ASCII, so half of the first bytes are zero. */
  if (start.size >= 4 && bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0)
    return "UTF-16LE";
  if (start.size >= 4 && bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0)
    return "UTF-16BE";
  return NULL;
}

/* The byte that ISO 8859-1 or Windows-1252 reads as this character, or -1. */
static int
take_western_byte (BrvSpan *text, GString *scratch)
{
  BrvSpan character = *text;
  gunichar point = brv_unicode_take (text);

  if (point < 0x100)
    return (int) point;
  if (point > 0x2122)
    return -1;
  character.size -= text->size;
  g_string_truncate (scratch, 0);
  return convert (get_converter ("WINDOWS-1252", FALSE), &character, scratch)
             ? (guint8) scratch->str[0]
             : -1;
}

/* Whether a character that leads a UTF-8 sequence (U+00C2-U+00F4) is followed by more than ASCII.
 */
static gboolean
may_be_double_encoded (BrvSpan text)
{
  while (TRUE)
    {
      text = brv_span_from (text, brv_span_find (text, BRV_UTF8_LATIN_LEAD));
      if (text.size <= 2)
        return FALSE;
      if (text.data[2] >= BRV_UTF8_FIRST_LEAD && text.data[2] != BRV_UTF8_LATIN_LEAD)
        return TRUE;
      text = brv_span_from (text, 2);
    }
}

gboolean
brv_code_page_undo_double_encoding (BrvSpan text, GString *out)
{
  g_autoptr (GString) bytes = NULL;
  g_autoptr (GString) scratch = NULL;

  if (!may_be_double_encoded (text))
    return FALSE;
  bytes = g_string_new (NULL);
  scratch = g_string_new (NULL);
  while (text.size > 0)
    {
      int byte = take_western_byte (&text, scratch);

      if (byte < 0)
        return FALSE;
      g_string_append_c (bytes, byte);
    }
  if (!g_utf8_validate_len (bytes->str, bytes->len, NULL))
    return FALSE;

  /* "É»" and "ß“" are valid UTF-8 by chance, but of scripts that no such mishap involves. */
  for (BrvSpan rest = brv_span_of_string (bytes); rest.size > 0;)
    {
      gunichar point = brv_unicode_take (&rest);

      if ((point >= 0x250 && point < 0x2B0) || (point >= 0x700 && point < 0x900))
        return FALSE;
    }
  brv_append (out, brv_span_of_string (bytes));
  return TRUE;
}
