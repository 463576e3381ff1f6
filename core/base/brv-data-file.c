#include "base/brv-data-file.h"

#include "base/brv-resources.h"
#include "brv-core-resources.h"

struct _BrvDataFile
{
  char *name;
  GKeyFile *keys; /* Those that have not been taken. */
};

GStrv
brv_data_file_list_folders (const char *parent)
{
  g_autofree char *path = g_strconcat (BRV_RESOURCE_ROOT, parent, NULL);
  GStrv names = g_resource_enumerate_children (brv_core_get_resource (), path,
                                               G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);

  for (GStrv name = names; *name != NULL; name++)
    (*name)[strcspn (*name, "/")] = 0;
  return names;
}

BrvDataFile *
brv_data_file_open (const char *name)
{
  g_autofree char *text = brv_resources_dup_text (name);
  g_autoptr (GError) error = NULL;
  BrvDataFile *self;

  if (text == NULL)
    return NULL;

  self = g_new (BrvDataFile, 1);
  self->name = g_strdup (name);
  self->keys = g_key_file_new ();
  if (!g_key_file_load_from_data (self->keys, text, strlen (text), G_KEY_FILE_NONE, &error))
    g_error ("%s: %s", name, error->message);
  return self;
}

void
brv_data_file_close (BrvDataFile *self)
{
  g_auto (GStrv) groups = brv_data_file_dup_groups (self);

  for (GStrv group = groups; *group != NULL; group++)
    {
      g_auto (GStrv) left = brv_data_file_dup_keys (self, *group);

      if (left[0] != NULL)
        g_error ("%s: [%s] takes no key %s", self->name, *group, left[0]);
    }
  g_key_file_unref (self->keys);
  g_free (self->name);
  g_free (self);
}

void
brv_data_file_reject (BrvDataFile *self, const char *group, const char *key)
{
  g_error ("%s: [%s] needs a valid %s", self->name, group, key);
}

GStrv
brv_data_file_dup_groups (BrvDataFile *self)
{
  return g_key_file_get_groups (self->keys, NULL);
}

GStrv
brv_data_file_dup_keys (BrvDataFile *self, const char *group)
{
  if (!g_key_file_has_group (self->keys, group))
    return g_new0 (char *, 1);
  return g_key_file_get_keys (self->keys, group, NULL, NULL);
}

const char *
brv_data_file_take_text (BrvDataFile *self, const char *group, const char *key,
                         const char *otherwise)
{
  g_autofree char *value = NULL;
  gsize length;

  if (!g_key_file_has_group (self->keys, group)
      || !g_key_file_has_key (self->keys, group, key, NULL))
    return otherwise;

  value = g_strchomp (g_key_file_get_value (self->keys, group, key, NULL));
  g_key_file_remove_key (self->keys, group, key, NULL);

  length = strlen (value);
  if (length < 2 || value[0] != '"' || value[length - 1] != '"')
    return g_intern_string (value);
  value[length - 1] = 0;
  return g_intern_string (value + 1);
}

const char *
brv_data_file_take_required (BrvDataFile *self, const char *group, const char *key)
{
  const char *text = brv_data_file_take_text (self, group, key, NULL);

  if (text == NULL)
    brv_data_file_reject (self, group, key);
  return text;
}

guint
brv_data_file_take_number (BrvDataFile *self, const char *group, const char *key, guint max)
{
  const char *text = brv_data_file_take_required (self, group, key);
  guint64 number;

  if (!g_ascii_string_to_unsigned (text, 10, 0, max, &number, NULL))
    brv_data_file_reject (self, group, key);
  return number;
}

guint
brv_data_file_take_choice (BrvDataFile *self, const char *group, const char *key,
                           const char *const *names)
{
  const char *text = brv_data_file_take_text (self, group, key, names[0]);

  for (guint i = 0; names[i] != NULL; i++)
    if (g_str_equal (text, names[i]))
      return i;
  brv_data_file_reject (self, group, key);
}

gboolean
brv_data_file_take_boolean (BrvDataFile *self, const char *group, const char *key)
{
  static const char *const names[] = { "false", "true", NULL };

  return brv_data_file_take_choice (self, group, key, names) != 0;
}
