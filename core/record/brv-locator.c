#include "record/brv-locator.h"

#include <glib/gi18n.h>

#include "charset/brv-stored.h"

static const char *
take_positions (const char *at, BrvLocator *locator)
{
  char *end;
  gsize last;

  if (at[0] != '/' || !g_ascii_isdigit (at[1]))
    return at;
  last = locator->start = g_ascii_strtoull (at + 1, &end, 10);
  if (end[0] == '-' && g_ascii_isdigit (end[1]))
    last = g_ascii_strtoull (end + 1, &end, 10);
  locator->length = last - locator->start + 1;
  return last >= locator->start && last < 10000 ? end : at;
}

gboolean
brv_locator_take (const char **list, BrvLocator *out_locator)
{
  const char *at = *list;
  gsize n_codes = 0;

  *out_locator = (BrvLocator){ .length = G_MAXSIZE };
  for (gsize i = 0; i < 3; i++, at++)
    {
      if (!g_ascii_isalnum (*at) && *at != '.')
        return FALSE;
      out_locator->tag[i] = *at;
    }
  for (; (g_ascii_isalnum (*at) || *at == '$') && n_codes + 1 < sizeof out_locator->codes; at++)
    if (*at != '$')
      out_locator->codes[n_codes++] = *at;
  at = take_positions (at, out_locator);
  *list = at + (*at == ' ');
  return *at == ' ' || *at == 0;
}

gboolean
brv_locator_parse (const char *text, BrvLocator *out_locator, GError **error)
{
  const char *rest = text;

  if (!brv_locator_take (&rest, out_locator) || *rest != 0
      || (g_ascii_islower (text[0]) && text[0] != 'x'))
    {
      g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE,
                   _ ("“%s” names no field; write it like 200, 200$a, 7XX$a or 008/7-10"), text);
      return FALSE;
    }
  if (strspn (out_locator->tag, "0123456789.xX") == 3)
    g_strdelimit (out_locator->tag, "xX", '.');
  return TRUE;
}

gboolean
brv_locator_has_code (const BrvLocator *self, char code)
{
  return self->codes[0] == 0 || (code != 0 && strchr (self->codes, code) != NULL);
}

void
brv_locator_append_values (const BrvLocator *self, BrvField field, const char *separator,
                           GString *out)
{
  BrvSubfield subfield = { 0, field.head };
  gsize start = out->len;

  do
    {
      BrvSpan value = brv_span_slice (subfield.value, self->start, self->length);

      if (value.size == 0 || !brv_locator_has_code (self, subfield.code))
        continue;
      if (out->len > start)
        g_string_append (out, separator);
      brv_append (out, value);
    }
  while (brv_field_take_subfield (&field, &subfield));
}

/* Cuts what @text holds from @start on down to its first four digits, or to nothing. */
static void
keep_year (GString *text, gsize start)
{
  for (gsize i = start; i + 4 <= text->len; i++)
    {
      int year = brv_span_parse_number (brv_span (text->str + i, 4));

      if (year > 0 && year < 9999)
        {
          g_string_erase (text, (gssize) start, (gssize) (i - start));
          start += 4;
          break;
        }
    }
  g_string_truncate (text, start);
}

/* MARC 21 ends each subfield with the punctuation that leads to the next. */
static void
drop_trailing_punctuation (GString *text, gsize start)
{
  while (text->len > start + 1 && strchr (" /:;=,", text->str[text->len - 1]) != NULL
         && (guint8) text->str[text->len - 2] != 0xCA)
    g_string_truncate (text, text->len - 1);
}

void
brv_record_append_part (const BrvRecord *record, BrvPart part, GString *out)
{
  const char *list = record->flavour->parts[brv_record_get_kind (record)][part];
  gsize start = out->len;
  BrvLocator locator;

  while (out->len == start && brv_locator_take (&list, &locator))
    for (guint i = 0; i < record->n_fields && out->len == start; i++)
      {
        if (!brv_tag_matches (brv_record_get_tag (record, i), locator.tag))
          continue;
        brv_locator_append_values (&locator, brv_record_get_field (record, i),
                                   part == BRV_PART_YEAR ? " " : record->flavour->separators[part],
                                   out);
        if (part == BRV_PART_YEAR)
          keep_year (out, start);
      }
  drop_trailing_punctuation (out, start);
}

char *
brv_record_dup_part (const BrvRecord *record, BrvPart part)
{
  g_autoptr (GString) stored = g_string_new (NULL);

  brv_record_append_part (record, part, stored);
  return brv_stored_dup_plain_text (brv_span_of_string (stored));
}
