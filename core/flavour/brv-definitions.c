#include "flavour/brv-definitions.h"

BrvDefinitions *
brv_definitions_new (const BrvDefinitions *parent)
{
  BrvDefinitions *self = g_new0 (BrvDefinitions, 1);

  self->parent = parent;
  self->fields = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free);
  self->lists = g_hash_table_new (g_str_hash, g_str_equal);
  self->required = g_ptr_array_new ();
  self->arrays = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  self->strings = g_string_chunk_new (4096);
  return self;
}

void
brv_definitions_free (BrvDefinitions *self)
{
  g_hash_table_unref (self->fields);
  g_hash_table_unref (self->lists);
  g_ptr_array_unref (self->required);
  g_ptr_array_unref (self->arrays);
  g_string_chunk_free (self->strings);
  g_free (self);
}

const BrvFieldDef *
brv_definitions_find (const BrvDefinitions *self, const char *tag)
{
  return self != NULL ? g_hash_table_lookup (self->fields, tag) : NULL;
}
