/* The two ways to answer a query, which must agree: of one record, and through the index. */

#include "charset/brv-stored.h"
#include "search/brv-excerpt.h"
#include "search/brv-fold.h"
#include "search/brv-query-private.h"

#define EVERY_RECORD "\"" BRV_KEY_RECORD "\""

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
    brv_fold_stored (brv_span_of_string (values), BRV_FOLD_VARIANT, g_string_append (words, ": "));
  return holds_phrase (self, words);
}

static gboolean
is_in_place (const BrvCondition *self, const BrvRecord *record)
{
  if (g_str_equal (self->place.tag, "LDR"))
    return is_in_field (self, (BrvField){ .head = brv_span_of_text (record->leader),
                                          .subfields = brv_span_of_text ("") });
  for (guint i = 0; i < record->n_fields; i++)
    if (brv_tag_matches (brv_record_get_tag (record, i), self->place.tag)
        && is_in_field (self, brv_record_get_field (record, i)))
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
      BrvSubfield subfield = { 0, field.head };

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
is_met (const BrvCondition *self, const BrvRecord *record, const BrvTerms *terms)
{
  if (self->place.tag[0] != 0)
    return is_in_place (self, record);
  return is_in_terms (self, terms) && (self->text == NULL || holds_text (record, self->text));
}

gboolean
brv_query_matches (const BrvQuery *self, const BrvRecord *whole, const BrvTerms *terms)
{
  g_autoptr (BrvRecord) excerpt = brv_excerpt_new (whole);
  const BrvRecord *record = excerpt != NULL ? excerpt : whole;
  gboolean is_met_so_far = TRUE;

  for (guint i = 0; i < self->conditions->len; i++)
    {
      const BrvCondition *condition = g_ptr_array_index (self->conditions, i);

      if (!condition->is_alternative && !is_met_so_far)
        return FALSE;
      if (!condition->is_alternative || !is_met_so_far)
        is_met_so_far = is_met (condition, record, terms) != condition->is_negated;
    }
  return is_met_so_far;
}

static gboolean
is_exact (const BrvCondition *self)
{
  return self->place.tag[0] == 0 && self->text == NULL;
}

/* Folding leaves no quote in a phrase, so nothing that was typed can act as an operator. */
static void
append_phrases (const BrvCondition *self, GString *out)
{
  if (self->column != BRV_COLUMN_ANY)
    g_string_append_printf (out, "%s:", brv_column_names[self->column]);
  g_string_append_c (out, '(');
  for (guint i = 0; i < self->phrases->len; i++)
    {
      const char *phrase = g_ptr_array_index (self->phrases, i);

      g_string_append_printf (out, "%s\"%s\"%s", i > 0 ? " OR " : "", phrase,
                              g_str_has_suffix (phrase, " ") ? "" : "*");
    }
  g_string_append_c (out, ')');
}

static void
append_tag (const BrvLocator *place, GString *out)
{
  gsize size = strcspn (place->tag, ".");

  brv_terms_add_key (g_string_append_c (out, '"'), BRV_KEY_TAG, brv_span (place->tag, size));
  g_string_append (out, size < 3 ? "\"*" : "\"");
}

/* The index has no words of coded fields, nor those that a range of positions cuts. Phrases may
 * also run through subfields that it keeps apart, so only their first words are asked for. */
static void
append_place (const BrvCondition *self, GString *out)
{
  append_tag (&self->place, out);
  if (self->phrases->len == 0 || self->place.length != G_MAXSIZE)
    return;

  g_string_append (out, " AND (");
  for (guint i = 0; i < self->phrases->len; i++)
    {
      const char *word = (const char *) g_ptr_array_index (self->phrases, i) + 1;
      int size = (int) strcspn (word, " ");

      g_string_append_printf (out, "%s\"%.*s\"%s", i > 0 ? " OR " : "", size, word,
                              word[size] == 0 ? "*" : "");
    }
  for (const BrvFlavour *const *flavour = brv_flavours_list (); *flavour != NULL; flavour++)
    if (brv_field_access_may_be_coded (*flavour, self->place.tag))
      g_string_append_printf (out, " OR \"" BRV_KEY_FLAVOUR "%s\"", (*flavour)->name);
  g_string_append_c (out, ')');
}

static void
append_condition (const BrvCondition *self, GString *out)
{
  gboolean has_place = self->place.tag[0] != 0;

  if (is_exact (self))
    append_phrases (self, g_string_append (out, self->is_negated ? EVERY_RECORD " NOT " : ""));
  else if (self->is_negated || g_str_equal (self->place.tag, "LDR")
           || (!has_place && self->phrases->len == 0))
    g_string_append (out, EVERY_RECORD);
  else
    (has_place ? append_place : append_phrases) (self, out);
}

char *
brv_query_dup_expression (const BrvQuery *self, gboolean *out_is_exact)
{
  GString *out = g_string_new (brv_query_is_empty (self) ? "((" EVERY_RECORD : "((");

  *out_is_exact = TRUE;
  for (guint i = 0; i < self->conditions->len; i++)
    {
      const BrvCondition *condition = g_ptr_array_index (self->conditions, i);

      if (i > 0)
        g_string_append (out, condition->is_alternative ? ") OR (" : ")) AND ((");
      append_condition (condition, out);
      *out_is_exact &= is_exact (condition);
    }
  return g_string_free (g_string_append (out, "))"), FALSE);
}
