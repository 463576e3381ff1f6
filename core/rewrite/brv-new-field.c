#include "rewrite/brv-new-field.h"

#include "charset/brv-stored.h"
#include "record/brv-locator.h"

gboolean
brv_new_field_needs_subfields (const BrvRecord *record, const char *tag)
{
  return !record->flavour->is_mab2 && brv_record_count_indicators (record, tag) > 0;
}

void
brv_new_field_begin (BrvRecord *record, const char *tag)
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

/* Appends the text up to the next subfield, and returns what is left. */
static const char *
append_value (BrvRecord *record, const char *text)
{
  g_autoptr (GString) value = g_string_new (NULL);

  while (*text != 0 && !starts_subfield (text))
    {
      g_string_append_c (value, *text);
      text += g_str_has_prefix (text, "$$") ? 2 : 1;
    }
  brv_stored_from_unicode (brv_span_of_string (value), record->flavour->umlaut, record->data);
  return text;
}

void
brv_new_field_add_from_text (BrvRecord *record, const char *tag, const char *text)
{
  gsize n_indicators = brv_record_count_indicators (record, tag);
  gsize n_given = 0;

  while (n_given < n_indicators && g_ascii_isprint (text[n_given]) && text[n_given] != '$')
    n_given++;

  brv_new_field_begin (record, tag);
  if (brv_new_field_needs_subfields (record, tag) && !starts_subfield (text + n_given))
    brv_append_delimiter (record->data, 'a');
  else
    {
      char *indicators = record->data->str + record->data->len - n_indicators;

      for (gsize i = 0; i < n_given; i++)
        indicators[i] = brv_indicator_from_sign (text[i]);
      text += n_given;
    }

  text = append_value (record, text);
  while (*text != 0)
    {
      brv_append_delimiter (record->data, text[1]);
      text = append_value (record, text + 2);
    }
  brv_record_end_field (record);
}
