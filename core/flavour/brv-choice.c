#include "flavour/brv-choice.h"

#include <libintl.h>

#include "base/brv-resources.h"
#include "config.h"

#define NAMES_DOMAIN GETTEXT_PACKAGE "-fields"

gboolean
brv_choice_matches (const BrvChoice *self, const char *typed)
{
  return g_ascii_strncasecmp (self->code, typed, strlen (typed)) == 0
         || g_str_match_string (typed, self->name, TRUE);
}

const char *
brv_translate_field_name (const char *name)
{
  static gsize is_bound;

  if (g_once_init_enter (&is_bound))
    {
      g_autofree char *uninstalled = brv_find_uninstalled ("po/fields");

      bindtextdomain (NAMES_DOMAIN, uninstalled != NULL ? uninstalled : LOCALEDIR);
      bind_textdomain_codeset (NAMES_DOMAIN, "UTF-8");
      g_once_init_leave (&is_bound, TRUE);
    }
  return g_dgettext (NAMES_DOMAIN, name);
}
