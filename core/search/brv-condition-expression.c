#include "search/brv-condition-expression.h"

gboolean
brv_condition_has_exact_expression (const BrvCondition *self)
{
  return !brv_condition_has_place (self) && self->text == NULL;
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

      if (i > 0)
        g_string_append (out, " OR ");
      g_string_append_printf (out, "\"%s\"", phrase);
      if (!g_str_has_suffix (phrase, " "))
        g_string_append_c (out, '*');
    }
  g_string_append_c (out, ')');
}

/* The index knows an embedded field only as subfields of its host. */
static const char *
get_indexed_tag (const BrvLocator *place)
{
  return brv_locator_is_embedded (place) ? place->host_tag : place->tag;
}

static void
append_tag (const BrvLocator *place, GString *out)
{
  const char *tag = get_indexed_tag (place);
  BrvSpan whole = brv_span_of_text (tag);
  gsize n_fixed = brv_span_find (whole, BRV_LOCATOR_ANY);

  g_string_append_c (out, '"');
  brv_terms_add_key (out, BRV_KEY_TAG, brv_span (tag, n_fixed));
  g_string_append (out, n_fixed < whole.size ? "\"*" : "\"");
}

/* The index has no indicators, nor the words that a range of positions cuts. It has the value of
 * an embedded control field only as one word with the tag before it. */
static gboolean
has_indexed_words (const BrvLocator *place)
{
  if (place->indicator != 0 || brv_locator_has_positions (place))
    return FALSE;
  return !brv_locator_is_embedded (place)
         || (brv_locator_has_codes (place) && !brv_locator_has_code (place, BRV_EMBEDDING_CODE));
}

/* Phrases may run through subfields that the index keeps apart, so only their first words are asked
 * for. It has no words of coded fields. */
static void
append_first_words (const BrvCondition *self, GString *out)
{
  g_string_append (out, " AND (");
  for (guint i = 0; i < self->phrases->len; i++)
    {
      const char *phrase = g_ptr_array_index (self->phrases, i);
      const char *word = phrase + strlen (" ");
      int size = (int) strcspn (word, " ");

      if (i > 0)
        g_string_append (out, " OR ");
      g_string_append_printf (out, "\"%.*s\"", size, word);
      if (word[size] == 0)
        g_string_append_c (out, '*');
    }
  for (const BrvFlavour *const *flavour = brv_flavours_list (); *flavour != NULL; flavour++)
    if (brv_field_access_may_be_coded (*flavour, get_indexed_tag (&self->place)))
      g_string_append_printf (out, " OR \"" BRV_KEY_FLAVOUR "%s\"", (*flavour)->name);
  g_string_append_c (out, ')');
}

static void
append_place (const BrvCondition *self, GString *out)
{
  append_tag (&self->place, out);
  if (self->phrases->len > 0 && has_indexed_words (&self->place))
    append_first_words (self, out);
}

/* Whether the index can rule out any record, for a condition that it cannot settle. */
static gboolean
can_narrow (const BrvCondition *self)
{
  if (self->is_negated || brv_locator_is_leader (&self->place))
    return FALSE;
  return brv_condition_has_place (self) || self->phrases->len > 0;
}

void
brv_condition_append_expression (const BrvCondition *self, GString *out)
{
  if (brv_condition_has_exact_expression (self))
    {
      if (self->is_negated)
        g_string_append (out, BRV_EXPRESSION_EVERY_RECORD " NOT ");
      append_phrases (self, out);
    }
  else if (!can_narrow (self))
    g_string_append (out, BRV_EXPRESSION_EVERY_RECORD);
  else if (brv_condition_has_place (self))
    append_place (self, out);
  else
    append_phrases (self, out);
}
