#include "search/brv-condition-match.h"

#include "charset/brv-stored.h"
#include "search/brv-fold.h"

static gboolean
holds_phrase (const BrvCondition *self, const GString *terms)
{
  for (guint i = 0; i < self->phrases->len; i++)
    if (brv_span_contains (brv_span_of_string (terms), g_ptr_array_index (self->phrases, i)))
      return TRUE;
  return FALSE;
}

static gboolean
is_in_terms (const BrvCondition *self, const BrvTerms *terms)
{
  for (BrvColumn i = 0; i < BRV_N_COLUMNS; i++)
    if ((self->column == BRV_COLUMN_ANY || self->column == i)
        && holds_phrase (self, terms->columns[i]))
      return TRUE;
  return self->phrases->len == 0;
}

static gboolean
is_in_field (const BrvCondition *self, BrvField field)
{
  g_autoptr (GString) values = g_string_new (NULL);
  g_autoptr (GString) words = g_string_new (" ");

  brv_locator_append_values (&self->place, field, " ", values);
  if (self->phrases->len == 0)
    return values->len > 0;
  if (brv_fold_stored (brv_span_of_string (values), BRV_FOLD_PLAIN, words))
    {
      /* No phrase can run from one fold into the other. */
      g_string_append (words, ": ");
      brv_fold_stored (brv_span_of_string (values), BRV_FOLD_VARIANT, words);
    }
  return holds_phrase (self, words);
}

static gboolean
is_in_place (const BrvCondition *self, const BrvRecord *record)
{
  BrvLocatorIter iter;
  BrvField field;

  brv_locator_iter_init (&iter, &self->place, record);
  while (brv_locator_iter_next (&iter, &field))
    if (is_in_field (self, field))
      return TRUE;
  return FALSE;
}

static gboolean
holds_text (const BrvRecord *record, const char *wanted)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < record->n_fields; i++)
    {
      BrvField field = brv_record_get_field (record, i);
      BrvSubfield subfield = { .value = field.head };

      do
        {
          brv_stored_to_unicode (subfield.value, BRV_READ_DEFAULT, text, NULL);
          g_string_append_c (text, BRV_DELIMITER);
        }
      while (brv_field_take_subfield (&field, &subfield));
    }
  return brv_span_contains (brv_span_of_string (text), wanted);
}

static gboolean
is_in_record (const BrvCondition *self, const BrvRecord *record, const BrvTerms *terms)
{
  if (brv_condition_has_place (self))
    return is_in_place (self, record);
  return is_in_terms (self, terms) && (self->text == NULL || holds_text (record, self->text));
}

gboolean
brv_condition_matches (const BrvCondition *self, const BrvRecord *record, const BrvTerms *terms)
{
  gboolean is_found = is_in_record (self, record, terms);

  return self->is_negated ? !is_found : is_found;
}
