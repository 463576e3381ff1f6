#include "record/brv-flavour.h"

#include <glib/gi18n.h>

#include "base/brv-report.h"
#include "base/brv-resources.h"

typedef struct
{
  const BrvFlavour *all[BRV_MAX_FLAVOURS + 1];
  const BrvFlavour *by_default;
  const BrvFlavour *fallback;
  const BrvFlavour *mab2;
} Registry;

static const BrvFlavour *
find_among (const BrvFlavour *const *flavours, const char *name)
{
  for (; *flavours != NULL; flavours++)
    if (g_ascii_strcasecmp (name, (*flavours)->name) == 0)
      return *flavours;
  return NULL;
}

static void
put_in_order (Registry *registry, BrvFlavour *const by_number[BRV_MAX_FLAVOURS])
{
  gsize count = 0;

  for (gsize i = 0; i < BRV_MAX_FLAVOURS; i++)
    {
      const BrvFlavour *flavour = by_number[i];

      if (flavour == NULL)
        continue;
      if (flavour->is_default)
        registry->by_default = flavour;
      if (flavour->is_mab2 && registry->mab2 == NULL)
        registry->mab2 = flavour;
      if (flavour->is_fallback)
        registry->fallback = flavour;
      else
        registry->all[count++] = flavour;
    }
  if (registry->by_default == NULL || registry->fallback == NULL)
    g_error ("One flavour must be the default, and one the fallback");
  registry->all[count] = registry->fallback;
}

static Registry *
read_registry (void)
{
  g_auto (GStrv) names = brv_data_file_list_folders ("flavours");
  BrvFlavour *by_number[BRV_MAX_FLAVOURS] = { NULL };
  const char *family_names[BRV_MAX_FLAVOURS] = { NULL };
  Registry *registry = g_new0 (Registry, 1);

  for (GStrv name = names; *name != NULL; name++)
    {
      const char *family_name;
      BrvFlavour *flavour = brv_flavour_file_read (*name, &family_name);

      if (by_number[flavour->number] != NULL)
        g_error ("The flavour %s has the number of another", *name);
      by_number[flavour->number] = flavour;
      family_names[flavour->number] = family_name;
    }
  put_in_order (registry, by_number);

  for (gsize i = 0; i < BRV_MAX_FLAVOURS; i++)
    {
      if (by_number[i] == NULL)
        continue;
      by_number[i]->family = find_among (registry->all, family_names[i]);
      if (by_number[i]->family == NULL)
        g_error ("There is no flavour %s", family_names[i]);
    }
  return registry;
}

static const Registry *
get_registry (void)
{
  static Registry *registry;

  if (g_once_init_enter (&registry))
    g_once_init_leave (&registry, read_registry ());
  return registry;
}

const BrvFlavour *const *
brv_flavours_list (void)
{
  return get_registry ()->all;
}

char *
brv_flavours_dup_names (const char *separator)
{
  GString *names = g_string_new (NULL);

  for (const BrvFlavour *const *flavour = brv_flavours_list (); *flavour != NULL; flavour++)
    {
      if (names->len > 0)
        g_string_append (names, separator);
      g_string_append (names, (*flavour)->name);
    }
  return g_string_free (names, FALSE);
}

const BrvFlavour *
brv_flavour_get_default (void)
{
  return get_registry ()->by_default;
}

const BrvFlavour *
brv_flavour_get_fallback (void)
{
  return get_registry ()->fallback;
}

const BrvFlavour *
brv_flavour_get_mab2 (void)
{
  return get_registry ()->mab2;
}

const BrvFlavour *
brv_flavour_find (const char *name, GError **error)
{
  const BrvFlavour *flavour = find_among (brv_flavours_list (), name);
  g_autofree char *names = NULL;

  if (flavour != NULL)
    return flavour;

  names = brv_flavours_dup_names (", ");
  g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE, _ ("“%s” is not a flavour; use one of %s"), name,
               names);
  return NULL;
}

static const BrvFlavour *
get_unknown (const char *name)
{
  static GMutex mutex;
  static GHashTable *by_name;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&mutex);
  BrvFlavour *flavour;

  if (by_name == NULL)
    by_name = g_hash_table_new (g_str_hash, g_str_equal);
  flavour = g_hash_table_lookup (by_name, name);
  if (flavour != NULL)
    return flavour;

  flavour = g_memdup2 (brv_flavour_get_fallback (), sizeof *flavour);
  flavour->name = g_intern_string (name);
  flavour->is_fallback = FALSE;
  flavour->is_unknown = TRUE;
  g_hash_table_insert (by_name, (char *) flavour->name, flavour);
  return flavour;
}

const BrvFlavour *
brv_flavour_for_stored_name (const char *name)
{
  const BrvFlavour *flavour = find_among (brv_flavours_list (), name);

  if (flavour != NULL)
    return flavour;
  /* What is not even text is damage, and no name. */
  if (name[0] == 0 || !g_utf8_validate (name, -1, NULL))
    return brv_flavour_get_fallback ();
  return get_unknown (name);
}

static char *
dup_path (const BrvFlavour *self, const char *name)
{
  return g_strconcat ("flavours/", self->folder, "/", name, NULL);
}

BrvDataFile *
brv_flavour_open_file (const BrvFlavour *self, const char *name)
{
  g_autofree char *path = dup_path (self, name);

  return brv_data_file_open (path);
}

char *
brv_flavour_dup_file_text (const BrvFlavour *self, const char *name)
{
  g_autofree char *path = dup_path (self, name);

  return brv_resources_dup_text (path);
}

gboolean
brv_flavour_is_record_bound (const BrvFlavour *self, char code)
{
  return code != 0 && strchr (self->record_bound_codes, code) != NULL;
}
