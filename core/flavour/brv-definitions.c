#include "flavour/brv-definitions.h"

#include "base/brv-resources.h"
#include "flavour/brv-definitions-parser.h"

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

static BrvDefinitions *
read_built_in (const BrvFlavour *flavour, BrvKind kind)
{
  g_autofree char *name =
      g_strdup_printf ("fields/%s-%s.txt", flavour->name, brv_kind_get_name (kind));
  g_autofree char *text = brv_resources_dup_text (name);
  g_autoptr (GError) error = NULL;
  BrvDefinitions *self;

  if (text == NULL)
    return NULL;
  self = brv_definitions_new (NULL);
  if (!brv_definitions_parse (self, text, 1, &error))
    g_error ("%s: %s", name, error->message);
  return self;
}

const BrvDefinitions *
brv_definitions_get_built_in (const BrvFlavour *flavour, BrvKind kind)
{
  static BrvDefinitions *built_in[BRV_N_FLAVOURS][BRV_N_KINDS];
  static gsize is_read[BRV_N_FLAVOURS][BRV_N_KINDS];
  gsize id = flavour - brv_flavours;

  if (g_once_init_enter (&is_read[id][kind]))
    {
      built_in[id][kind] = read_built_in (flavour, kind);
      g_once_init_leave (&is_read[id][kind], TRUE);
    }
  return built_in[id][kind];
}

const BrvFieldDef *
brv_definitions_find (const BrvDefinitions *self, const char *tag)
{
  return self != NULL ? g_hash_table_lookup (self->fields, tag) : NULL;
}

const char *
brv_kind_get_name (BrvKind kind)
{
  static const char *const names[BRV_N_KINDS] = { "bibliographic", "authority", "holdings" };

  return names[kind];
}
