#include "widgets/brv-cell-keys.h"

#include "charset/brv-cell-search.h"
#include "widgets/brv-settings.h"

BrvChar
brv_cell_keys_match (GdkEvent *event)
{
  g_autoptr (GVariant) keys = g_settings_get_value (brv_settings_get (), "cell-keys");
  const char *id, *accelerator;
  GVariantIter iter;

  g_variant_iter_init (&iter, keys);
  while (g_variant_iter_next (&iter, "{&s&s}", &id, &accelerator))
    {
      GdkModifierType modifiers;
      guint keyval;

      if (gtk_accelerator_parse (accelerator, &keyval, &modifiers)
          && gdk_key_event_matches (event, keyval, modifiers) == GDK_KEY_MATCH_EXACT)
        return brv_cell_parse_id (id);
    }
  return 0;
}

char *
brv_cell_keys_dup_label (BrvChar cell)
{
  g_autoptr (GVariant) keys = g_settings_get_value (brv_settings_get (), "cell-keys");
  g_autofree char *id = brv_cell_dup_id (cell);
  GdkModifierType modifiers;
  const char *accelerator;
  guint keyval;

  if (!g_variant_lookup (keys, id, "&s", &accelerator)
      || !gtk_accelerator_parse (accelerator, &keyval, &modifiers))
    return NULL;
  return gtk_accelerator_get_label (keyval, modifiers);
}

void
brv_cell_keys_assign (BrvChar cell, const char *accelerator)
{
  g_autoptr (GVariant) keys = g_settings_get_value (brv_settings_get (), "cell-keys");
  g_auto (GVariantBuilder) kept = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a{ss}"));
  g_autofree char *id = brv_cell_dup_id (cell);
  const char *other_id, *other_accelerator;
  GVariantIter iter;

  g_variant_iter_init (&iter, keys);
  while (g_variant_iter_next (&iter, "{&s&s}", &other_id, &other_accelerator))
    if (!g_str_equal (other_id, id) && g_strcmp0 (other_accelerator, accelerator) != 0)
      g_variant_builder_add (&kept, "{ss}", other_id, other_accelerator);
  if (accelerator != NULL)
    g_variant_builder_add (&kept, "{ss}", id, accelerator);
  g_settings_set_value (brv_settings_get (), "cell-keys", g_variant_builder_end (&kept));
}
