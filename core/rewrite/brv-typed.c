#include "rewrite/brv-typed.h"

#include "charset/brv-stored.h"
#include "rewrite/brv-spelt-text.h"

char
brv_typed_read_indicator (char typed)
{
  return (char) (typed == '#' || typed == '\\' || typed == '_' ? ' ' : typed);
}

gboolean
brv_typed_needs_subfields (const BrvRecord *record, const char *tag)
{
  return !record->flavour->is_mab2 && brv_record_count_indicators (record, tag) > 0;
}

void
brv_typed_begin_field (BrvRecord *record, const char *tag)
{
  brv_record_begin_field (record, tag);
  for (guint i = 0; i < brv_record_count_indicators (record, tag); i++)
    g_string_append_c (record->data, ' ');
}

static gboolean
starts_subfield (const char *text)
{
  return text[0] == '$' && g_ascii_isalnum (text[1]);
}

static void
append_value (BrvRecord *record, const char **rest)
{
  g_autoptr (GString) value = g_string_new (NULL);

  for (; **rest != 0 && !starts_subfield (*rest); *rest += g_str_has_prefix (*rest, "$$") ? 2 : 1)
    g_string_append_c (value, **rest);
  brv_stored_from_unicode (brv_span_of_string (value), record->flavour->umlaut, record->data);
}

void
brv_typed_add_field (BrvRecord *record, const char *tag, const char *text)
{
  gsize n_indicators = brv_record_count_indicators (record, tag);
  gsize start = record->data->len + 3;
  gsize n_typed = 0;

  while (n_typed < n_indicators && g_ascii_isprint (text[n_typed]) && text[n_typed] != '$')
    n_typed++;
  brv_typed_begin_field (record, tag);
  if (brv_typed_needs_subfields (record, tag) && !starts_subfield (text + n_typed))
    brv_append_delimiter (record->data, 'a');
  else
    for (gsize i = 0; i < n_typed; i++)
      record->data->str[start + i] = brv_typed_read_indicator (*text++);

  for (append_value (record, &text); *text != 0; append_value (record, &text))
    {
      brv_append_delimiter (record->data, text[1]);
      text += 2;
    }
  brv_record_end_field (record);
}

/* Positions count letters. Those that the value is too short for are blank. */
static void
append_letters (const BrvSpeltText *value, gsize start, gsize end, GString *out)
{
  gsize count = brv_spelt_text_count_letters (value);

  brv_append (out, brv_spelt_text_get_piece (value, MIN (start, count), MIN (end, count)));
  for (gsize i = MAX (start, count); i < end && end != G_MAXSIZE; i++)
    g_string_append_c (out, ' ');
}

void
brv_typed_append_positions (const BrvLocator *place, BrvSpan value, const char *text, GString *out)
{
  g_autoptr (BrvSpeltText) letters = brv_spelt_text_new ();
  g_autoptr (GString) pieces = g_string_new (NULL);

  brv_spelt_text_read (letters, value);
  if (text == NULL)
    append_letters (letters, place->start, place->start + place->length, pieces);
  else
    {
      append_letters (letters, 0, place->start, pieces);
      append_letters (letters, place->start + place->length, G_MAXSIZE,
                      g_string_append (pieces, text));
    }
  brv_spelt_text_mend (brv_span_of_string (pieces), out);
}
