#include "format/brv-export-preset.h"

static BrvExportPreset
read_preset (BrvDataFile *file, const char *group)
{
  const char *flavour = brv_data_file_take_text (file, group, "flavour", NULL);
  BrvExportPreset preset = {
    .name = g_intern_string (group),
    .title = brv_data_file_take_required (file, group, "title"),
    .format = brv_format_find (brv_data_file_take_required (file, group, "format"), NULL),
    .encoding = brv_data_file_take_required (file, group, "encoding"),
    .expected = flavour != NULL ? brv_flavour_find (flavour, NULL) : NULL,
  };

  if (preset.format == NULL)
    brv_data_file_reject (file, group, "format");
  if (brv_encoding_find (preset.encoding, NULL) == NULL)
    brv_data_file_reject (file, group, "encoding");
  if (flavour != NULL && preset.expected == NULL)
    brv_data_file_reject (file, group, "flavour");
  return preset;
}

static GArray *
read_presets (void)
{
  g_autoptr (BrvDataFile) file = brv_data_file_open ("export-presets.ini");
  g_auto (GStrv) groups = brv_data_file_dup_groups (file);
  GArray *presets = g_array_new (FALSE, FALSE, sizeof (BrvExportPreset));

  for (GStrv group = groups; *group != NULL; group++)
    {
      BrvExportPreset preset = read_preset (file, *group);

      g_array_append_val (presets, preset);
    }
  return presets;
}

static const GArray *
get_presets (void)
{
  static GArray *presets;

  if (g_once_init_enter (&presets))
    g_once_init_leave (&presets, read_presets ());
  return presets;
}

guint
brv_export_presets_count (void)
{
  return get_presets ()->len;
}

const BrvExportPreset *
brv_export_presets_get (guint index)
{
  g_return_val_if_fail (index < brv_export_presets_count (), NULL);

  return &g_array_index (get_presets (), BrvExportPreset, index);
}

guint
brv_export_presets_find_for (const BrvFlavour *flavour)
{
  for (guint i = 0; i < brv_export_presets_count (); i++)
    if (g_strcmp0 (brv_export_presets_get (i)->name, flavour->export_preset) == 0)
      return i;
  return 0;
}
