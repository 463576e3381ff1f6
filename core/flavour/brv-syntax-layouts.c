#include "flavour/brv-syntax-layouts.h"

#include <glib/gi18n.h>

gboolean
brv_syntax_parse_coded (BrvSyntax *self, char *text)
{
  BrvLayout layout = { .elements = brv_syntax_new_array (self, sizeof (BrvElementDef)) };
  const char *word = brv_syntax_take_word (&text);

  if (word[0] == '$')
    {
      layout.code = word[1];
      word = brv_syntax_take_word (&text);
    }
  if (!brv_syntax_read_number (word, &layout.length) || *text != 0)
    return brv_syntax_expect (self, "coded $a 13");
  g_array_append_val (self->field->layouts, layout);
  return TRUE;
}

gboolean
brv_syntax_parse_when (BrvSyntax *self, char *text)
{
  BrvLayout layout;

  if (self->field->layouts->len == 0)
    return brv_syntax_fail_undefined (self, "coded");
  layout = g_array_index (self->field->layouts, BrvLayout, 0);
  layout.elements = g_array_copy (layout.elements);
  layout.types = brv_syntax_keep (self, brv_syntax_cut (&text, "/"));
  layout.levels = *text != 0 ? brv_syntax_keep (self, text) : NULL;
  g_ptr_array_add (self->definitions->arrays, layout.elements);
  g_array_append_val (self->field->layouts, layout);
  return TRUE;
}

static int
compare_starts (gconstpointer a, gconstpointer b)
{
  return (int) ((const BrvElementDef *) a)->start - (int) ((const BrvElementDef *) b)->start;
}

gboolean
brv_syntax_parse_element (BrvSyntax *self, char *text)
{
  GArray *layouts = self->field->layouts;
  const char *example = "at 0-3/1 Illustrations | a Plates | b Maps";
  BrvElementDef element;
  BrvLayout *layout;
  BrvSyntaxRange range;

  if (layouts->len == 0)
    return brv_syntax_fail_undefined (self, "coded");
  layout = &g_array_index (layouts, BrvLayout, layouts->len - 1);
  if (!brv_syntax_read_range (brv_syntax_take_word (&text), &range))
    return brv_syntax_expect (self, example);
  if (range.last >= layout->length)
    return brv_syntax_fail (self, _ ("The last position is %d"), (int) layout->length - 1);
  element.start = range.first;
  element.length = range.last - range.first + 1;
  element.slot_length = range.step > 0 ? range.step : element.length;
  if (!brv_syntax_parse_values (self, text, &element.name, &element.values))
    return FALSE;
  if (element.name == NULL || element.length % element.slot_length != 0)
    return brv_syntax_expect (self, example);
  g_array_append_val (layout->elements, element);
  g_array_sort (layout->elements, compare_starts);
  return TRUE;
}
