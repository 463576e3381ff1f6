#include "base/brv-resources.h"

#include <glib/gi18n.h>
#include <locale.h>

#include "brv-core-resources.h"
#include "config.h"

char *
brv_find_uninstalled (const char *relative_path)
{
  static const char *const tops[] = { "..", "../.." };
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = program != NULL ? g_path_get_dirname (program) : NULL;

  for (gsize i = 0; folder != NULL && i < G_N_ELEMENTS (tops); i++)
    {
      g_autofree char *marker = g_build_filename (folder, tops[i], "build.ninja", NULL);

      if (g_file_test (marker, G_FILE_TEST_EXISTS))
        return g_build_filename (folder, tops[i], relative_path, NULL);
    }
  return NULL;
}

void
brv_init (void)
{
  g_autofree char *translations = brv_find_uninstalled ("po");

  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, translations != NULL ? translations : LOCALEDIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);

  /* The resources register themselves, but only if something keeps them in the link. */
  brv_core_get_resource ();
}

char *
brv_resources_dup_text (const char *name)
{
  g_autofree char *path = g_strconcat (BRV_RESOURCE_ROOT, name, NULL);
  g_autoptr (GBytes) bytes =
      g_resource_lookup_data (brv_core_get_resource (), path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);

  return bytes != NULL ? g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes))
                       : NULL;
}
