#include "flavour/brv-built-in-definitions.h"

#include "flavour/brv-definitions-parser.h"

static BrvDefinitions *
read_built_in (const BrvFlavour *flavour, BrvKind kind)
{
  g_autofree char *name = g_strconcat (brv_kind_get_name (kind), ".txt", NULL);
  g_autofree char *text = brv_flavour_dup_file_text (flavour, name);
  g_autoptr (GError) error = NULL;
  BrvDefinitions *self;

  if (text == NULL)
    return NULL;
  self = brv_definitions_new (NULL);
  if (!brv_definitions_parse (self, text, 1, &error))
    g_error ("%s/%s: %s", flavour->folder, name, error->message);
  return self;
}

const BrvDefinitions *
brv_definitions_get_built_in (const BrvFlavour *flavour, BrvKind kind)
{
  static BrvDefinitions *built_in[BRV_MAX_FLAVOURS][BRV_N_KINDS];
  static gsize is_read[BRV_MAX_FLAVOURS][BRV_N_KINDS];

  if (g_once_init_enter (&is_read[flavour->number][kind]))
    {
      built_in[flavour->number][kind] = read_built_in (flavour, kind);
      g_once_init_leave (&is_read[flavour->number][kind], TRUE);
    }
  return built_in[flavour->number][kind];
}
