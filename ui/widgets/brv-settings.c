#include "widgets/brv-settings.h"

#include "base/brv-resources.h"
#include "config.h"

/* In the build tree, and under a prefix of the user's own, the schema is not where GLib looks. */
static GSettings *
create_settings (void)
{
  g_autofree char *folder = brv_find_uninstalled ("data");
  g_autoptr (GSettingsSchemaSource) source = g_settings_schema_source_new_from_directory (
      folder != NULL ? folder : SCHEMADIR, NULL, FALSE, NULL);
  g_autoptr (GSettingsSchema) schema =
      source != NULL ? g_settings_schema_source_lookup (source, APPLICATION_ID, FALSE) : NULL;

  return schema != NULL ? g_settings_new_full (schema, NULL, NULL)
                        : g_settings_new (APPLICATION_ID);
}

GSettings *
brv_settings_get (void)
{
  static GSettings *settings;

  if (settings == NULL)
    settings = create_settings ();
  return settings;
}

static gboolean
holds_paths (const char *key)
{
  g_autoptr (GVariant) value = g_settings_get_value (brv_settings_get (), key);

  return g_variant_is_of_type (value, G_VARIANT_TYPE_BYTESTRING_ARRAY);
}

GStrv
brv_settings_dup_list (const char *key)
{
  GStrv list = NULL;

  g_settings_get (brv_settings_get (), key, holds_paths (key) ? "^aay" : "^as", &list);
  return list;
}

void
brv_settings_remember (const char *key, const char *item, guint limit)
{
  g_auto (GStrv) old = brv_settings_dup_list (key);
  g_autoptr (GPtrArray) list = g_ptr_array_new_null_terminated (limit, NULL, TRUE);

  g_ptr_array_add (list, (gpointer) item);
  for (GStrv other = old; *other != NULL && list->len < limit; other++)
    if (!g_str_equal (*other, item))
      g_ptr_array_add (list, *other);
  g_settings_set (brv_settings_get (), key, holds_paths (key) ? "^aay" : "^as", list->pdata);
}
