#include "flavour/brv-values.h"

#include "flavour/brv-code-list.h"

#define MAX_CODE_SIZE 7

const GArray *
brv_values_get_choices (const BrvValues *self)
{
  const BrvCodeList *list = brv_code_list_get (self->content);

  return list != NULL ? list->choices : self->choices;
}

const BrvChoice *
brv_values_find (const BrvValues *self, BrvSpan code)
{
  const BrvCodeList *list = brv_code_list_get (self->content);

  if (list != NULL)
    return brv_code_list_find (list->by_code, code);
  for (guint i = 0; self->choices != NULL && i < self->choices->len; i++)
    {
      const BrvChoice *choice = &g_array_index (self->choices, BrvChoice, i);

      if (brv_span_equal (code, brv_span_of_text (choice->code)))
        return choice;
    }
  return NULL;
}

const BrvChoice *
brv_values_find_meant (const BrvValues *self, BrvSpan code)
{
  const BrvCodeList *list = brv_code_list_get (self->content);
  const BrvChoice *meant;
  char usual[MAX_CODE_SIZE];

  if (code.size > sizeof usual)
    return NULL;
  for (gsize i = 0; i < code.size; i++)
    usual[i] = self->content == BRV_CONTENT_COUNTRY ? g_ascii_toupper ((char) code.data[i])
                                                    : g_ascii_tolower ((char) code.data[i]);
  code = brv_span (usual, code.size);
  meant = brv_values_find (self, code);
  return meant == NULL && list != NULL ? brv_code_list_find (list->by_synonym, code) : meant;
}
