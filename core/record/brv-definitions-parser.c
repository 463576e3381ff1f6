#include "record/brv-definitions-parser.h"

#include <glib/gi18n.h>

#define USUAL_SUBFIELDS "%usual"

typedef struct
{
  BrvDefinitions *definitions;
  BrvFieldDef *field; /* The one being defined. */
  GArray *choices;    /* The list that a line starting with "|" goes on with. */
  char *fault;
} Parser;

typedef struct
{
  guint first;
  guint last;
  guint step; /* 0 where none is given. */
} Range;

static const char *const content_names[BRV_N_CONTENTS] = {
  [BRV_CONTENT_LANGUAGE] = "language",
  [BRV_CONTENT_COUNTRY] = "country",
  [BRV_CONTENT_MARC_COUNTRY] = "marc-country",
  [BRV_CONTENT_ISBN] = "isbn",
  [BRV_CONTENT_ISSN] = "issn",
  [BRV_CONTENT_IDENTIFIER] = "identifier",
  [BRV_CONTENT_EMBEDDED] = "embedded",
  [BRV_CONTENT_DATE] = "date",
  [BRV_CONTENT_YEAR] = "year",
  [BRV_CONTENT_COMPUTED] = "computed",
};

/* In the order of BrvFieldRoles. */
static const char *const role_names[] = { "name", "subject", "main", "identifier" };

G_GNUC_PRINTF (2, 3)
static gboolean
fail (Parser *self, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  self->fault = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  return FALSE;
}

static gboolean
expect (Parser *self, const char *example)
{
  return fail (self, _ ("Write it like “%s”"), example);
}

static gboolean
fail_undefined (Parser *self, const char *name)
{
  return fail (self, _ ("“%s” has not been defined"), name);
}

/* Returns what precedes the first separator, trimmed, and leaves what follows in @text. */
static char *
cut (char **text, const char *separators)
{
  char *head = *text + strspn (*text, " \t");
  char *end = head + strcspn (head, separators);

  *text = *end != 0 ? end + 1 : end;
  *end = 0;
  return g_strchomp (head);
}

static char *
take_word (char **text)
{
  return cut (text, " \t");
}

static const char *
keep (Parser *self, const char *text)
{
  return g_string_chunk_insert_const (self->definitions->strings, text);
}

static const char *
keep_name (Parser *self, const char *name)
{
  return *name != 0 ? keep (self, brv_translate_field_name (name)) : NULL;
}

static GArray *
new_array (Parser *self, guint element_size)
{
  GArray *array = g_array_new (FALSE, FALSE, element_size);

  g_ptr_array_add (self->definitions->arrays, array);
  return array;
}

static int
find_name (const char *name, const char *const *names, gsize n_names)
{
  for (gsize i = 0; i < n_names; i++)
    if (g_strcmp0 (name, names[i]) == 0)
      return (int) i;
  return -1;
}

static const BrvFieldDef *
find_model (Parser *self, const char *tag)
{
  const BrvFieldDef *model = brv_definitions_find (self->definitions, tag);

  return model != NULL && model != self->field
             ? model
             : brv_definitions_find (self->definitions->parent, tag);
}

static gboolean
read_number (const char *text, guint *out_number)
{
  guint64 number = 0;
  gboolean is_number = g_ascii_string_to_unsigned (text, 10, 0, 999, &number, NULL);

  *out_number = number;
  return is_number;
}

/* "8", "17-19" or "17-19/1" */
static gboolean
read_range (char *text, Range *range)
{
  char *span = cut (&text, "/");
  const char *first = cut (&span, "-");

  range->step = 0;
  return read_number (first, &range->first) && read_number (*span != 0 ? span : first, &range->last)
         && range->first <= range->last && (*text == 0 || read_number (text, &range->step));
}

/* Takes "!" and "*" off the end of a word. */
static void
take_flags (char *word, gboolean *is_required, gboolean *is_repeatable)
{
  *is_required = strchr (word, '!') != NULL;
  *is_repeatable = strchr (word, '*') != NULL;
  word[strcspn (word, "!*")] = 0;
}

static void
add_choice (Parser *self, const char *code, const char *name)
{
  g_array_append_vals (self->choices, &(BrvChoice){ keep (self, code), name }, 1);
}

static gboolean
parse_choices (Parser *self, char *text)
{
  while (*text != 0)
    {
      char *item = cut (&text, "|");
      char *code = g_strdelimit (take_word (&item), "#", ' ');
      const char *name = keep_name (self, g_strchug (item));

      if (name == NULL || self->choices == NULL)
        return expect (self, "ind1 Level | 1 Primary | 2 Secondary");
      if (strlen (code) == 3 && g_ascii_isdigit (code[0]) && code[1] == '-'
          && g_ascii_isdigit (code[2]))
        for (char digit = code[0]; digit <= code[2]; digit++)
          add_choice (self, (char[]){ digit, 0 }, name);
      else
        add_choice (self, code, name);
    }
  return TRUE;
}

static gboolean
read_content (Parser *self, const char *name, BrvValues *values)
{
  int content = find_name (name, content_names, BRV_N_CONTENTS);

  values->content = content >= 0 ? content : BRV_CONTENT_CHOICE;
  for (const BrvDefinitions *at = self->definitions; at != NULL && values->choices == NULL;
       at = at->parent)
    values->choices = g_hash_table_lookup (at->lists, name);
  return content >= 0 || values->choices != NULL || fail_undefined (self, name);
}

/* "Name", "Name {content}" or "Name | a Choice | b Choice" */
static gboolean
parse_named_values (Parser *self, char *text, const char **out_name, BrvValues *out_values)
{
  char *head = cut (&text, "|");

  *out_name = keep_name (self, cut (&head, "{"));
  *out_values = (BrvValues){ BRV_CONTENT_TEXT };
  self->choices = NULL;
  if (*head != 0)
    return read_content (self, cut (&head, "}"), out_values);
  if (*text != 0)
    {
      self->choices = new_array (self, sizeof (BrvChoice));
      *out_values = (BrvValues){ BRV_CONTENT_CHOICE, self->choices };
    }
  return parse_choices (self, text);
}

static gboolean
parse_list (Parser *self, char *text)
{
  self->field = NULL;
  self->choices = new_array (self, sizeof (BrvChoice));
  g_hash_table_insert (self->definitions->lists, (char *) keep (self, cut (&text, "|")),
                       self->choices);
  return parse_choices (self, text);
}

static gboolean
parse_indicator (Parser *self, BrvIndicatorDef *indicator, char *text)
{
  return parse_named_values (self, text, &indicator->name, &indicator->values)
         && ((indicator->name != NULL && indicator->values.choices != NULL)
             || expect (self, "ind1 Level | 1 Primary | 2 Secondary"));
}

static gboolean
parse_first_indicator (Parser *self, char *text)
{
  return parse_indicator (self, &self->field->indicators[0], text);
}

static gboolean
parse_second_indicator (Parser *self, char *text)
{
  return parse_indicator (self, &self->field->indicators[1], text);
}

static int
rank_code (char code)
{
  return g_ascii_isdigit (code) ? code + 0x80 : code;
}

static void
put_subfield (Parser *self, const BrvSubfieldDef *subfield)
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
parse_subfield (Parser *self, char *text)
{
  char *code = take_word (&text);
  BrvSubfieldDef subfield = { code[0] };
  const BrvSubfieldDef *usual =
      brv_field_def_find_subfield (find_model (self, USUAL_SUBFIELDS), code[0]);

  take_flags (code, &subfield.is_required, &subfield.is_repeatable);
  if (!parse_named_values (self, text, &subfield.name, &subfield.values))
    return FALSE;
  if (subfield.name == NULL && usual != NULL)
    {
      subfield.name = usual->name;
      subfield.values = usual->values;
    }
  if (strlen (code) != 1 || subfield.name == NULL)
    return expect (self, "$a! Shelf mark  $b* Note");
  put_subfield (self, &subfield);
  return TRUE;
}

static gboolean
parse_subfields (Parser *self, char *text)
{
  while (*text != 0)
    if (!parse_subfield (self, cut (&text, "$")))
      return FALSE;
  return TRUE;
}

static gboolean
parse_like (Parser *self, char *text)
{
  while (*text != 0)
    {
      const char *tag = take_word (&text);
      const BrvFieldDef *model = find_model (self, tag);

      if (model == NULL)
        return fail_undefined (self, tag);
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

/* "$a 36" */
static gboolean
parse_coded (Parser *self, char *text)
{
  BrvLayout layout = { .elements = new_array (self, sizeof (BrvElementDef)) };
  const char *word = take_word (&text);

  if (word[0] == '$')
    {
      layout.code = word[1];
      word = take_word (&text);
    }
  if (!read_number (word, &layout.length) || *text != 0)
    return expect (self, "coded $a 13");
  g_array_append_val (self->field->layouts, layout);
  return TRUE;
}

/* "at/acdm" starts a variant of the field's first layout, for those types and levels. */
static gboolean
parse_when (Parser *self, char *text)
{
  BrvLayout layout;

  if (self->field->layouts->len == 0)
    return fail_undefined (self, "coded");
  layout = g_array_index (self->field->layouts, BrvLayout, 0);
  layout.elements = g_array_copy (layout.elements);
  layout.types = keep (self, cut (&text, "/"));
  layout.levels = *text != 0 ? keep (self, text) : NULL;
  g_ptr_array_add (self->definitions->arrays, layout.elements);
  g_array_append_val (self->field->layouts, layout);
  return TRUE;
}

static int
compare_starts (gconstpointer a, gconstpointer b)
{
  return (int) ((const BrvElementDef *) a)->start - (int) ((const BrvElementDef *) b)->start;
}

static gboolean
parse_element (Parser *self, char *text)
{
  GArray *layouts = self->field->layouts;
  const char *example = "at 0-3/1 Illustrations | a Plates | b Maps";
  BrvElementDef element;
  BrvLayout *layout;
  Range range;

  if (layouts->len == 0)
    return fail_undefined (self, "coded");
  layout = &g_array_index (layouts, BrvLayout, layouts->len - 1);
  if (!read_range (take_word (&text), &range))
    return expect (self, example);
  if (range.last >= layout->length)
    return fail (self, _ ("The last position is %d"), (int) layout->length - 1);
  element.start = range.first;
  element.length = range.last - range.first + 1;
  element.slot_length = range.step > 0 ? range.step : element.length;
  if (!parse_named_values (self, text, &element.name, &element.values))
    return FALSE;
  if (element.name == NULL || element.length % element.slot_length != 0)
    return expect (self, example);
  g_array_append_val (layout->elements, element);
  g_array_sort (layout->elements, compare_starts);
  return TRUE;
}

static gboolean
add_field (Parser *self, const char *tag, const BrvFieldDef *model)
{
  if (brv_definitions_find (self->definitions, tag) != NULL)
    return fail (self, _ ("“%s” is defined twice"), tag);
  self->field = g_memdup2 (model, sizeof *model);
  self->field->subfields = new_array (self, sizeof (BrvSubfieldDef));
  self->field->layouts = new_array (self, sizeof (BrvLayout));
  self->choices = NULL;
  g_strlcpy (self->field->tag, tag, sizeof self->field->tag);
  g_hash_table_insert (self->definitions->fields, (char *) keep (self, tag), self->field);
  if (model->is_required)
    g_ptr_array_add (self->definitions->required, self->field);
  return TRUE;
}

static gboolean
parse_roles (Parser *self, char *text, BrvFieldRoles *roles)
{
  while (*text != 0)
    {
      const char *name = take_word (&text);
      int role = find_name (name, role_names, G_N_ELEMENTS (role_names));

      if (role < 0)
        return fail_undefined (self, name);
      *roles |= 1U << role;
    }
  return TRUE;
}

static gboolean
is_tag (const char *word)
{
  return strlen (word) == 3 && g_ascii_isalnum (word[0]) && g_ascii_isalnum (word[1])
         && g_ascii_isalnum (word[2]);
}

static gboolean
parse_field (Parser *self, char *tag, char *text)
{
  BrvFieldDef field = { .name = keep_name (self, cut (&text, "{")), .is_partial = TRUE };

  take_flags (tag, &field.is_required, &field.is_repeatable);
  if (tag[0] != '%' && (!is_tag (tag) || field.name == NULL))
    return expect (self, "995* Copy");
  return parse_roles (self, cut (&text, "}"), &field.roles) && add_field (self, tag, &field);
}

/* "104-196/4" makes those fields the same as the one just defined, as MAB2's often are. */
static gboolean
parse_also (Parser *self, char *text)
{
  const BrvFieldDef *model = self->field;
  Range range;

  if (!read_range (text, &range))
    return expect (self, "also 991-999/2");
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
parse_partial (Parser *self, char *text)
{
  self->definitions->is_partial = TRUE;
  return TRUE;
}

static const struct
{
  const char *keyword;
  gboolean is_about_field;
  gboolean (*parse) (Parser *self, char *text);
} statements[] = {
  { "$", TRUE, parse_subfields },
  { "|", FALSE, parse_choices },
  { "also", TRUE, parse_also },
  { "at", TRUE, parse_element },
  { "coded", TRUE, parse_coded },
  { "ind1", TRUE, parse_first_indicator },
  { "ind2", TRUE, parse_second_indicator },
  { "like", TRUE, parse_like },
  { "list", FALSE, parse_list },
  { "partial", FALSE, parse_partial },
  { "when", TRUE, parse_when },
};

static gboolean
parse_line (Parser *self, char *line)
{
  char sign[] = { line[0], 0 };
  char *word = sign;

  if (line[0] == 0 || line[0] == '#')
    return TRUE;
  if (line[0] == '$' || line[0] == '|')
    line++;
  else
    word = take_word (&line);

  for (gsize i = 0; i < G_N_ELEMENTS (statements); i++)
    {
      if (!g_str_equal (word, statements[i].keyword))
        continue;
      if (statements[i].is_about_field && self->field == NULL)
        return fail (self, _ ("A tag and its name must come first"));
      return statements[i].parse (self, g_strchug (line));
    }
  return parse_field (self, word, line);
}

gboolean
brv_definitions_parse (BrvDefinitions *self, const char *text, guint first_line, GError **error)
{
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  Parser parser = { self };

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
