#include "flavour/brv-syntax.h"

#include <glib/gi18n.h>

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

gboolean
brv_syntax_fail (BrvSyntax *self, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  self->fault = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  return FALSE;
}

gboolean
brv_syntax_expect (BrvSyntax *self, const char *example)
{
  return brv_syntax_fail (self, _ ("Write it like “%s”"), example);
}

gboolean
brv_syntax_fail_undefined (BrvSyntax *self, const char *name)
{
  return brv_syntax_fail (self, _ ("“%s” has not been defined"), name);
}

char *
brv_syntax_cut (char **text, const char *separators)
{
  char *head = *text + strspn (*text, " \t");
  char *end = head + strcspn (head, separators);

  *text = *end != 0 ? end + 1 : end;
  *end = 0;
  return g_strchomp (head);
}

char *
brv_syntax_take_word (char **text)
{
  return brv_syntax_cut (text, " \t");
}

const char *
brv_syntax_keep (BrvSyntax *self, const char *text)
{
  return g_string_chunk_insert_const (self->definitions->strings, text);
}

const char *
brv_syntax_keep_name (BrvSyntax *self, const char *name)
{
  return *name != 0 ? brv_syntax_keep (self, brv_translate_field_name (name)) : NULL;
}

GArray *
brv_syntax_new_array (BrvSyntax *self, guint element_size)
{
  GArray *array = g_array_new (FALSE, FALSE, element_size);

  g_ptr_array_add (self->definitions->arrays, array);
  return array;
}

gboolean
brv_syntax_read_number (const char *text, guint *out_number)
{
  guint64 number = 0;
  gboolean is_number = g_ascii_string_to_unsigned (text, 10, 0, 999, &number, NULL);

  *out_number = number;
  return is_number;
}

gboolean
brv_syntax_read_range (char *text, BrvSyntaxRange *range)
{
  char *span = brv_syntax_cut (&text, "/");
  const char *first = brv_syntax_cut (&span, "-");

  range->step = 0;
  return brv_syntax_read_number (first, &range->first)
         && brv_syntax_read_number (*span != 0 ? span : first, &range->last)
         && range->first <= range->last
         && (*text == 0 || brv_syntax_read_number (text, &range->step));
}

static void
add_choice (BrvSyntax *self, const char *code, const char *name)
{
  BrvChoice choice = { .code = brv_syntax_keep (self, code), .name = name };

  g_array_append_val (self->choices, choice);
}

gboolean
brv_syntax_parse_choices (BrvSyntax *self, char *text)
{
  while (*text != 0)
    {
      char *item = brv_syntax_cut (&text, "|");
      char *code = g_strdelimit (brv_syntax_take_word (&item), "#", ' ');
      const char *name = brv_syntax_keep_name (self, g_strchug (item));

      if (name == NULL || self->choices == NULL)
        return brv_syntax_expect (self, "ind1 Level | 1 Primary | 2 Secondary");
      if (strlen (code) == 3 && g_ascii_isdigit (code[0]) && code[1] == '-'
          && g_ascii_isdigit (code[2]))
        for (char digit = code[0]; digit <= code[2]; digit++)
          add_choice (self, (char[]){ digit, 0 }, name);
      else
        add_choice (self, code, name);
    }
  return TRUE;
}

/* Any other name is that of a list of choices. */
static BrvContent
find_content (const char *name)
{
  for (BrvContent content = 0; content < BRV_N_CONTENTS; content++)
    if (g_strcmp0 (name, content_names[content]) == 0)
      return content;
  return BRV_CONTENT_CHOICE;
}

static gboolean
read_content (BrvSyntax *self, const char *name, BrvValues *values)
{
  values->content = find_content (name);
  for (const BrvDefinitions *at = self->definitions; at != NULL && values->choices == NULL;
       at = at->parent)
    values->choices = g_hash_table_lookup (at->lists, name);
  if (values->content == BRV_CONTENT_CHOICE && values->choices == NULL)
    return brv_syntax_fail_undefined (self, name);
  return TRUE;
}

gboolean
brv_syntax_parse_values (BrvSyntax *self, char *text, const char **out_name, BrvValues *out_values)
{
  char *head = brv_syntax_cut (&text, "|");

  *out_name = brv_syntax_keep_name (self, brv_syntax_cut (&head, "{"));
  *out_values = (BrvValues){ .content = BRV_CONTENT_TEXT };
  self->choices = NULL;
  if (*head != 0)
    return read_content (self, brv_syntax_cut (&head, "}"), out_values);
  if (*text != 0)
    {
      self->choices = brv_syntax_new_array (self, sizeof (BrvChoice));
      *out_values = (BrvValues){ .content = BRV_CONTENT_CHOICE, .choices = self->choices };
    }
  return brv_syntax_parse_choices (self, text);
}
