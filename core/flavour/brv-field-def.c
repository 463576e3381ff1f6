#include "flavour/brv-field-def.h"

const BrvSubfieldDef *
brv_field_def_find_subfield (const BrvFieldDef *self, char code)
{
  for (guint i = 0; self != NULL && i < self->subfields->len; i++)
    if (g_array_index (self->subfields, BrvSubfieldDef, i).code == code)
      return &g_array_index (self->subfields, BrvSubfieldDef, i);
  return NULL;
}

static gboolean
admits (const char *codes, char code)
{
  return codes == NULL || strchr (codes, code) != NULL;
}

const BrvLayout *
brv_field_def_get_layout (const BrvFieldDef *self, const BrvRecord *record)
{
  /* The layout for any material comes first, and so is tried last. */
  for (guint i = self != NULL ? self->layouts->len : 0; i-- > 0;)
    {
      const BrvLayout *layout = &g_array_index (self->layouts, BrvLayout, i);

      if (admits (layout->types, record->leader[6]) && admits (layout->levels, record->leader[7]))
        return layout;
    }
  return NULL;
}

BrvSpan
brv_layout_find_value (const BrvLayout *self, BrvField field)
{
  return self->code != 0 ? brv_field_find_value (field, self->code) : field.head;
}

const BrvElementDef *
brv_layout_find_element (const BrvLayout *self, gsize position)
{
  for (guint i = 0; i < self->elements->len; i++)
    {
      const BrvElementDef *element = &g_array_index (self->elements, BrvElementDef, i);

      if (position >= element->start && position < element->start + element->length)
        return element;
    }
  return NULL;
}

void
brv_layout_write (const BrvLayout *self, const BrvElementDef *element, const char *text,
                  GString *value)
{
  while (value->len < self->length)
    g_string_append_c (value, ' ');
  for (guint i = 0; i < element->length; i++)
    value->str[element->start + i] = *text != 0 ? *text++ : ' ';
}
