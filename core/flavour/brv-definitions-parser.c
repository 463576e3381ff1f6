#include "flavour/brv-definitions-parser.h"

#include <glib/gi18n.h>

#include "flavour/brv-syntax-layouts.h"

#define USUAL_SUBFIELDS "%usual"

static const struct
{
  const char *name;
  BrvFieldRoles role;
} role_names[] = {
  { .name = "main", .role = BRV_FIELD_MAIN_HEADING },
  { .name = "identifier", .role = BRV_FIELD_IDENTIFIER },
  /* These mean nothing, but a catalogue's local fields may hold them. */
  { .name = "name" },
  { .name = "subject" },
};

static const BrvFieldDef *
find_model (BrvSyntax *self, const char *tag)
{
  const BrvFieldDef *model = brv_definitions_find (self->definitions, tag);

  if (model != NULL && model != self->field)
    return model;
  return brv_definitions_find (self->definitions->parent, tag);
}

/* Takes "!" and "*" off the end of a word. */
static void
take_flags (char *word, gboolean *is_required, gboolean *is_repeatable)
{
  *is_required = strchr (word, '!') != NULL;
  *is_repeatable = strchr (word, '*') != NULL;
  word[strcspn (word, "!*")] = 0;
}

static gboolean
parse_list (BrvSyntax *self, char *text)
{
  self->field = NULL;
  self->choices = brv_syntax_new_array (self, sizeof (BrvChoice));
  g_hash_table_insert (self->definitions->lists,
                       (char *) brv_syntax_keep (self, brv_syntax_cut (&text, "|")), self->choices);
  return brv_syntax_parse_choices (self, text);
}

static gboolean
parse_indicator (BrvSyntax *self, BrvIndicatorDef *indicator, char *text)
{
  if (!brv_syntax_parse_values (self, text, &indicator->name, &indicator->values))
    return FALSE;
  if (indicator->name == NULL || indicator->values.choices == NULL)
    return brv_syntax_expect (self, "ind1 Level | 1 Primary | 2 Secondary");
  return TRUE;
}

static gboolean
parse_first_indicator (BrvSyntax *self, char *text)
{
  return parse_indicator (self, &self->field->indicators[0], text);
}

static gboolean
parse_second_indicator (BrvSyntax *self, char *text)
{
  return parse_indicator (self, &self->field->indicators[1], text);
}

static int
rank_code (char code)
{
  return g_ascii_isdigit (code) ? code + 0x80 : code;
}

static void
put_subfield (BrvSyntax *self, const BrvSubfieldDef *subfield)
{
  GArray *subfields = self->field->subfields;
  guint i = 0;

  while (i < subfields->len
         && rank_code (g_array_index (subfields, BrvSubfieldDef, i).code)
                < rank_code (subfield->code))
    i++;
  if (i < subfields->len && g_array_index (subfields, BrvSubfieldDef, i).code == subfield->code)
    g_array_remove_index (subfields, i);
  g_array_insert_vals (subfields, i, subfield, 1);
  self->field->is_partial = self->definitions->is_partial;
}

static gboolean
parse_subfield (BrvSyntax *self, char *text)
{
  char *code = brv_syntax_take_word (&text);
  BrvSubfieldDef subfield = { .code = code[0] };
  const BrvSubfieldDef *usual =
      brv_field_def_find_subfield (find_model (self, USUAL_SUBFIELDS), code[0]);

  take_flags (code, &subfield.is_required, &subfield.is_repeatable);
  if (!brv_syntax_parse_values (self, text, &subfield.name, &subfield.values))
    return FALSE;
  if (subfield.name == NULL && usual != NULL)
    {
      subfield.name = usual->name;
      subfield.values = usual->values;
    }
  if (strlen (code) != 1 || subfield.name == NULL)
    return brv_syntax_expect (self, "$a! Shelf mark  $b* Note");
  put_subfield (self, &subfield);
  return TRUE;
}

static gboolean
parse_subfields (BrvSyntax *self, char *text)
{
  while (*text != 0)
    if (!parse_subfield (self, brv_syntax_cut (&text, "$")))
      return FALSE;
  return TRUE;
}

static gboolean
parse_like (BrvSyntax *self, char *text)
{
  while (*text != 0)
    {
      const char *tag = brv_syntax_take_word (&text);
      const BrvFieldDef *model = find_model (self, tag);

      if (model == NULL)
        return brv_syntax_fail_undefined (self, tag);
      for (guint i = 0; i < 2; i++)
        if (model->indicators[i].name != NULL)
          self->field->indicators[i] = model->indicators[i];
      for (guint i = 0; i < model->subfields->len; i++)
        put_subfield (self, &g_array_index (model->subfields, BrvSubfieldDef, i));
      for (guint i = 0; i < model->layouts->len; i++)
        {
          BrvLayout layout = g_array_index (model->layouts, BrvLayout, i);

          layout.elements = g_array_copy (layout.elements);
          g_ptr_array_add (self->definitions->arrays, layout.elements);
          g_array_append_val (self->field->layouts, layout);
        }
    }
  return TRUE;
}

static gboolean
add_field (BrvSyntax *self, const char *tag, const BrvFieldDef *model)
{
  if (brv_definitions_find (self->definitions, tag) != NULL)
    return brv_syntax_fail (self, _ ("“%s” is defined twice"), tag);
  self->field = g_memdup2 (model, sizeof *model);
  self->field->subfields = brv_syntax_new_array (self, sizeof (BrvSubfieldDef));
  self->field->layouts = brv_syntax_new_array (self, sizeof (BrvLayout));
  self->choices = NULL;
  g_strlcpy (self->field->tag, tag, sizeof self->field->tag);
  g_hash_table_insert (self->definitions->fields, (char *) brv_syntax_keep (self, tag),
                       self->field);
  if (model->is_required)
    g_ptr_array_add (self->definitions->required, self->field);
  return TRUE;
}

static gboolean
parse_role (BrvSyntax *self, const char *name, BrvFieldRoles *roles)
{
  for (gsize i = 0; i < G_N_ELEMENTS (role_names); i++)
    if (g_str_equal (name, role_names[i].name))
      {
        *roles |= role_names[i].role;
        return TRUE;
      }
  return brv_syntax_fail_undefined (self, name);
}

static gboolean
parse_roles (BrvSyntax *self, char *text, BrvFieldRoles *roles)
{
  while (*text != 0)
    if (!parse_role (self, brv_syntax_take_word (&text), roles))
      return FALSE;
  return TRUE;
}

static gboolean
is_tag (const char *word)
{
  return strlen (word) == 3 && g_ascii_isalnum (word[0]) && g_ascii_isalnum (word[1])
         && g_ascii_isalnum (word[2]);
}

static gboolean
parse_field (BrvSyntax *self, char *tag, char *text)
{
  BrvFieldDef field = { .name = brv_syntax_keep_name (self, brv_syntax_cut (&text, "{")),
                        .is_partial = TRUE };

  take_flags (tag, &field.is_required, &field.is_repeatable);
  if (tag[0] != '%' && (!is_tag (tag) || field.name == NULL))
    return brv_syntax_expect (self, "995* Copy");
  return parse_roles (self, brv_syntax_cut (&text, "}"), &field.roles)
         && add_field (self, tag, &field);
}

/* "104-196/4" makes those fields the same as the one just defined, as MAB2's often are. */
static gboolean
parse_also (BrvSyntax *self, char *text)
{
  const BrvFieldDef *model = self->field;
  BrvSyntaxRange range;

  if (!brv_syntax_read_range (text, &range))
    return brv_syntax_expect (self, "also 991-999/2");
  for (guint number = range.first; number <= range.last; number += MAX (range.step, 1))
    {
      char tag[4] = "";

      brv_put_digits (tag, 3, number);
      if (!add_field (self, tag, model))
        return FALSE;
      self->field->subfields = model->subfields;
      self->field->layouts = model->layouts;
    }
  self->field = NULL;
  return TRUE;
}

static gboolean
parse_partial (BrvSyntax *self, char *text)
{
  self->definitions->is_partial = TRUE;
  return TRUE;
}

static const struct
{
  const char *keyword;
  gboolean is_about_field;
  gboolean (*parse) (BrvSyntax *self, char *text);
} statements[] = {
  { .keyword = "$", .is_about_field = TRUE, .parse = parse_subfields },
  { .keyword = "|", .parse = brv_syntax_parse_choices },
  { .keyword = "also", .is_about_field = TRUE, .parse = parse_also },
  { .keyword = "at", .is_about_field = TRUE, .parse = brv_syntax_parse_element },
  { .keyword = "coded", .is_about_field = TRUE, .parse = brv_syntax_parse_coded },
  { .keyword = "ind1", .is_about_field = TRUE, .parse = parse_first_indicator },
  { .keyword = "ind2", .is_about_field = TRUE, .parse = parse_second_indicator },
  { .keyword = "like", .is_about_field = TRUE, .parse = parse_like },
  { .keyword = "list", .parse = parse_list },
  { .keyword = "partial", .parse = parse_partial },
  { .keyword = "when", .is_about_field = TRUE, .parse = brv_syntax_parse_when },
};

static gboolean
parse_line (BrvSyntax *self, char *line)
{
  char sign[] = { line[0], 0 };
  char *word = sign;

  if (line[0] == 0 || line[0] == '#')
    return TRUE;
  if (line[0] == '$' || line[0] == '|')
    line++;
  else
    word = brv_syntax_take_word (&line);

  for (gsize i = 0; i < G_N_ELEMENTS (statements); i++)
    {
      if (!g_str_equal (word, statements[i].keyword))
        continue;
      if (statements[i].is_about_field && self->field == NULL)
        return brv_syntax_fail (self, _ ("A tag and its name must come first"));
      return statements[i].parse (self, g_strchug (line));
    }
  return parse_field (self, word, line);
}

gboolean
brv_definitions_parse (BrvDefinitions *self, const char *text, guint first_line, GError **error)
{
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  BrvSyntax parser = { .definitions = self };

  for (guint i = 0; lines[i] != NULL; i++)
    if (!parse_line (&parser, g_strstrip (lines[i])))
      {
        g_autofree char *fault = parser.fault;

        return brv_definitions_fail (error, first_line + i, fault);
      }
  return TRUE;
}

gboolean
brv_definitions_fail (GError **error, guint line, const char *cause)
{
  g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE, _ ("Local fields, line %u: %s"), line, cause);
  return FALSE;
}
