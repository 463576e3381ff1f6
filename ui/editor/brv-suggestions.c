#include "editor/brv-suggestions.h"

#include "catalog/find/brv-headings.h"
#include "charset/brv-stored.h"
#include "document/brv-document-typing.h"

#define N_HEADINGS 12

static void
suggestion_free (gpointer data)
{
  BrvSuggestion *self = data;

  g_free (self->code);
  g_free (self->name);
  g_clear_pointer (&self->contents, g_bytes_unref);
  g_free (self);
}

static BrvSuggestion *
add (GPtrArray *suggestions, const char *code, const char *name)
{
  BrvSuggestion *suggestion = g_new (BrvSuggestion, 1);

  *suggestion = (BrvSuggestion){ .code = g_strdup (code), .name = g_strdup (name) };
  g_ptr_array_add (suggestions, suggestion);
  return suggestion;
}

static void
add_fields (GPtrArray *suggestions, const BrvSchema *schema, const BrvRecord *record,
            const char *typed)
{
  g_autoptr (GPtrArray) fields = brv_schema_list_fields (schema, record, typed);

  for (guint i = 0; i < fields->len; i++)
    {
      const BrvFieldDef *field = g_ptr_array_index (fields, i);

      if (!g_str_equal (field->tag, BRV_LEADER_TAG))
        add (suggestions, field->tag, field->name);
    }
}

/* A code that is typed exactly comes first. */
static void
add_choices (GPtrArray *suggestions, const BrvValues *values, const char *typed)
{
  const BrvChoice *exact = brv_values_find (values, brv_span_of_text (typed));
  const GArray *choices = brv_values_get_choices (values);

  if (exact != NULL)
    add (suggestions, exact->code, exact->name);
  for (guint i = 0; choices != NULL && i < choices->len; i++)
    {
      const BrvChoice *choice = &g_array_index (choices, BrvChoice, i);

      if (choice != exact && brv_choice_matches (choice, typed))
        add (suggestions, choice->code, choice->name);
    }
}

static void
add_subfields (GPtrArray *suggestions, const BrvFieldDef *field)
{
  for (guint i = 0; field->subfields != NULL && i < field->subfields->len; i++)
    {
      const BrvSubfieldDef *subfield = &g_array_index (field->subfields, BrvSubfieldDef, i);

      add (suggestions, (char[]){ subfield->code, 0 }, subfield->name);
    }
}

/* A heading from the catalogue, with the subfields that tie @field to its own record. */
static GString *
complete_field (const BrvFlavour *flavour, BrvField field, BrvSpan heading)
{
  GString *contents = g_string_new (NULL);
  BrvSubfield subfield;

  brv_append (contents, heading);
  while (brv_field_take_subfield (&field, &subfield))
    if (brv_flavour_is_record_bound (flavour, subfield.code))
      {
        brv_append_delimiter (contents, subfield.code);
        brv_append (contents, subfield.value);
      }
  return contents;
}

static char *
describe_heading (BrvSpan body)
{
  g_autoptr (GString) stored = g_string_new (NULL);

  brv_append (stored, body);
  for (gsize at = 0; at + 1 < stored->len; at++)
    if (stored->str[at] == BRV_DELIMITER)
      g_string_overwrite (stored, at, "  ");
  return g_strstrip (brv_stored_dup_plain_text (brv_span_of_string (stored)));
}

static void
add_headings (GPtrArray *suggestions, BrvCatalog *catalog, BrvDocument *document, guint index,
              const char *typed)
{
  const BrvRecord *record = brv_document_get_record (document);
  const BrvLine *line = brv_document_get_line (document, index);
  BrvField field = brv_record_get_field (record, brv_document_find_field (document, index));
  g_autoptr (GPtrArray) headings =
      brv_catalog_complete_heading (catalog, record->flavour, line->tag, typed, N_HEADINGS, NULL);

  for (guint i = 0; headings != NULL && i < headings->len; i++)
    {
      GBytes *bytes = g_ptr_array_index (headings, i);
      BrvSpan heading = brv_span (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
      g_autoptr (GString) contents = complete_field (record->flavour, field, heading);
      g_autofree char *text =
          describe_heading (brv_span_from (heading, line->head - BRV_TAG_LENGTH));

      if (!g_string_equal (contents, line->contents))
        add (suggestions, "", text)->contents = g_bytes_new (contents->str, contents->len);
    }
}

static void
add_values (GPtrArray *suggestions, BrvDocument *document, const BrvFieldDef *field,
            BrvCatalog *catalog, gboolean is_asked)
{
  BrvPosition cursor = brv_document_get_selection (document).cursor;
  const BrvLine *line = brv_document_get_line (document, cursor.line);
  guint start, end;
  const BrvSubfieldDef *subfield =
      brv_field_def_find_subfield (field, brv_line_find_value (line, cursor.column, &start, &end));
  g_autofree char *typed = brv_line_dup_text (line, start, end);

  if (!is_asked && (cursor.column != end || start == end))
    return;
  if (subfield != NULL && brv_values_get_choices (&subfield->values) != NULL)
    add_choices (suggestions, &subfield->values, typed);
  else if (start <= line->head + 2 && end >= start + 2)
    add_headings (suggestions, catalog, document, cursor.line, typed);

  if (!is_asked && suggestions->len == 1
      && g_str_equal (((BrvSuggestion *) suggestions->pdata[0])->code, typed))
    g_ptr_array_set_size (suggestions, 0);
}

GPtrArray *
brv_suggest (BrvDocument *document, const BrvSchema *schema, BrvCatalog *catalog, const char *name,
             gboolean is_asked)
{
  GPtrArray *suggestions = g_ptr_array_new_with_free_func (suggestion_free);
  BrvPosition cursor = brv_document_get_selection (document).cursor;
  const BrvLine *line = brv_document_get_line (document, cursor.line);
  const BrvRecord *record = brv_document_get_record (document);
  const BrvFieldDef *field = brv_schema_find_field (schema, record, line->tag);
  BrvRole role = brv_line_get_role (line, cursor.column);
  g_autofree char *digits = g_strndup (line->tag, MIN (cursor.column, BRV_TAG_LENGTH));

  if (line->is_leader)
    return suggestions;
  if (role == BRV_ROLE_TAG)
    {
      if (is_asked || name[0] != 0 || (cursor.column > 0 && line->tag[cursor.column] == ' '))
        add_fields (suggestions, schema, record, name[0] != 0 ? name : digits);
    }
  else if (field == NULL)
    return suggestions;
  else if (role == BRV_ROLE_INDICATOR
           && cursor.column - BRV_TAG_LENGTH < G_N_ELEMENTS (field->indicators))
    add_choices (suggestions, &field->indicators[cursor.column - BRV_TAG_LENGTH].values, "");
  else if (role == BRV_ROLE_CODE)
    add_subfields (suggestions, field);
  else
    add_values (suggestions, document, field, catalog, is_asked);
  return suggestions;
}

static void
apply_heading (GBytes *contents, BrvDocument *document, guint line)
{
  g_autoptr (BrvRecord) record = brv_record_copy (brv_document_get_record (document));
  BrvPosition end = { .column = G_MAXUINT };
  int field = brv_document_find_field (document, line);

  brv_record_splice (record, field, 1, brv_document_get_line (document, line)->tag,
                     brv_span (g_bytes_get_data (contents, NULL), g_bytes_get_size (contents)));
  brv_document_replace (document, record);
  end.line = brv_document_find_line (document, field);
  brv_document_select (document, end, end);
}

void
brv_suggestion_apply (const BrvSuggestion *self, BrvDocument *document)
{
  BrvPosition start = brv_document_get_selection (document).cursor;
  const BrvLine *line = brv_document_get_line (document, start.line);
  BrvRole role = brv_line_get_role (line, start.column);
  BrvPosition end = start;

  if (self->contents != NULL)
    {
      apply_heading (self->contents, document, start.line);
      return;
    }
  if (role == BRV_ROLE_TAG)
    start.column = end.column = 0;
  else if (role == BRV_ROLE_TEXT || role == BRV_ROLE_DELIMITER)
    brv_line_find_value (line, end.column, &start.column, &end.column);
  brv_document_select (document, start, end);
  brv_document_type (document, self->code);
}
