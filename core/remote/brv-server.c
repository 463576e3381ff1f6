#include "remote/brv-server.h"

#include <glib/gi18n.h>

#include "base/brv-resources.h"

#define USUAL_TIMEOUT 20
#define MAX_TIMEOUT 3600

/* Anything more would let libyaz read a transport or options out of the address. */
#define Z3950_ADDRESS "^([[:alnum:]._-]+|\\[[[:xdigit:]:.]+\\])(:[0-9]{1,5})?(/.*)?$"

static const struct
{
  const char *key;
  glong offset;
  gboolean is_inherited; /* From the preset, by a saved copy that lacks it. */
} strings[] = {
  { .key = "name", .offset = G_STRUCT_OFFSET (BrvServer, name) },
  { .key = "address", .offset = G_STRUCT_OFFSET (BrvServer, address) },
  { .key = "database", .offset = G_STRUCT_OFFSET (BrvServer, database) },
  { .key = "syntax", .offset = G_STRUCT_OFFSET (BrvServer, syntax) },
  { .key = "encoding", .offset = G_STRUCT_OFFSET (BrvServer, encoding) },
  { .key = "user", .offset = G_STRUCT_OFFSET (BrvServer, user) },
  { .key = "public-password", .offset = G_STRUCT_OFFSET (BrvServer, public_password) },
  { .key = "sru-version", .offset = G_STRUCT_OFFSET (BrvServer, sru_version) },
  { .key = "indexes", .offset = G_STRUCT_OFFSET (BrvServer, indexes) },
  { .key = "split-indexes",
    .offset = G_STRUCT_OFFSET (BrvServer, split_indexes),
    .is_inherited = TRUE },
  { .key = "filters", .offset = G_STRUCT_OFFSET (BrvServer, filters), .is_inherited = TRUE },
  { .key = "ca-file", .offset = G_STRUCT_OFFSET (BrvServer, ca_file) },
};

#define STRING(server, i) G_STRUCT_MEMBER (char *, server, strings[i].offset)

BrvServer *
brv_server_new (const char *address)
{
  BrvServer *self;

  g_return_val_if_fail (address != NULL, NULL);

  self = g_new0 (BrvServer, 1);
  for (gsize i = 0; i < G_N_ELEMENTS (strings); i++)
    STRING (self, i) = g_strdup ("");
  brv_server_set (&self->address, address);
  self->timeout = USUAL_TIMEOUT;
  return self;
}

BrvServer *
brv_server_copy (const BrvServer *self)
{
  BrvServer *copy = g_memdup2 (self, sizeof *self);

  for (gsize i = 0; i < G_N_ELEMENTS (strings); i++)
    STRING (copy, i) = g_strdup (STRING (self, i));
  copy->password = g_strdup (self->password);
  return copy;
}

void
brv_server_free (BrvServer *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (strings); i++)
    g_free (STRING (self, i));
  g_free (self->password);
  g_free (self);
}

void
brv_server_set (char **member, const char *value)
{
  char *copy = g_strdup (value);

  g_free (*member);
  *member = copy;
}

const char *
brv_server_get_title (const BrvServer *self)
{
  return *self->name != 0 ? self->name : self->address;
}

gboolean
brv_server_is_sru (const BrvServer *self)
{
  const char *scheme = g_uri_peek_scheme (self->address);

  return g_strcmp0 (scheme, "http") == 0 || g_strcmp0 (scheme, "https") == 0;
}

static gboolean
refuse (const char *message, GError **error)
{
  g_set_error_literal (error, BRV_ERROR, BRV_ERROR_USAGE, message);
  return FALSE;
}

const BrvEncoding *
brv_server_get_encoding (const BrvServer *self, GError **error)
{
  const BrvEncoding *encoding =
      brv_encoding_find (*self->encoding != 0 ? self->encoding : "utf-8", error);

  if (encoding != BRV_ENCODING (UTF16))
    return encoding;
  refuse (_ ("A query cannot be sent in UTF-16"), error);
  return NULL;
}

static gboolean
is_address_sound (const BrvServer *self)
{
  g_autoptr (GUri) uri = g_uri_parse (self->address, G_URI_FLAGS_ENCODED, NULL);

  if (!brv_server_is_sru (self))
    return g_regex_match_simple (Z3950_ADDRESS, self->address, 0, 0);
  return uri != NULL && g_uri_get_host (uri) != NULL && *g_uri_get_host (uri) != 0
         && g_uri_get_userinfo (uri) == NULL;
}

gboolean
brv_server_verify (const BrvServer *self, GError **error)
{
  static const char *const versions[] = { "", "1.1", "1.2", "2.0", NULL };

  g_return_val_if_fail (self != NULL, FALSE);

  /* The address is not repeated, since a password may be what is wrong with it. */
  if (!is_address_sound (self))
    return refuse (
        _ ("The address must be like host:210/database or https://host/path, with no login in it"),
        error);
  if (!g_strv_contains (versions, self->sru_version))
    return refuse (_ ("The SRU version must be 1.1, 1.2 or 2.0"), error);
  if (self->timeout < 1 || self->timeout > MAX_TIMEOUT)
    return refuse (_ ("The time-out must be from 1 to 3600 seconds"), error);
  return brv_server_get_encoding (self, error) != NULL;
}

static char *
dup_list_path (void)
{
  return g_build_filename (g_get_user_config_dir (), "breve", "servers.ini", NULL);
}

static BrvServer *
read_server (GKeyFile *file, const char *group)
{
  BrvServer *self = brv_server_new ("");

  for (gsize i = 0; i < G_N_ELEMENTS (strings); i++)
    {
      g_autofree char *value = g_key_file_get_string (file, group, strings[i].key, NULL);

      if (value != NULL)
        brv_server_set (&STRING (self, i), g_strstrip (value));
    }
  if (g_key_file_has_key (file, group, "timeout", NULL))
    self->timeout = g_key_file_get_integer (file, group, "timeout", NULL);
  self->is_chosen = g_key_file_get_boolean (file, group, "chosen", NULL);
  return self;
}

static GPtrArray *
read_servers (GKeyFile *file)
{
  GPtrArray *servers = g_ptr_array_new_with_free_func ((GDestroyNotify) brv_server_free);
  g_auto (GStrv) groups = g_key_file_get_groups (file, NULL);

  for (gsize i = 0; groups[i] != NULL; i++)
    g_ptr_array_add (servers, read_server (file, groups[i]));
  return servers;
}

static GPtrArray *
load_presets (void)
{
  g_autofree char *text = brv_resources_dup_text ("servers.ini");
  g_autoptr (GKeyFile) file = g_key_file_new ();

  g_key_file_load_from_data (file, text, -1, G_KEY_FILE_NONE, NULL);
  return read_servers (file);
}

/* The list may have been saved before the preset knew these things. They speak of the server's
 * own indexes, so they do nothing for another server that has merely taken the name. */
static void
inherit (BrvServer *self, const BrvServer *preset)
{
  if (!g_str_equal (self->address, preset->address) && !g_str_equal (self->name, preset->name))
    return;
  for (gsize i = 0; i < G_N_ELEMENTS (strings); i++)
    if (strings[i].is_inherited && *STRING (self, i) == 0)
      brv_server_set (&STRING (self, i), STRING (preset, i));
}

GPtrArray *
brv_servers_load (GError **error)
{
  g_autofree char *path = dup_list_path ();
  g_autoptr (GPtrArray) presets = load_presets ();
  g_autoptr (GKeyFile) file = g_key_file_new ();
  GPtrArray *servers;

  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&presets);
  if (!g_key_file_load_from_file (file, path, G_KEY_FILE_NONE, error))
    {
      g_prefix_error (error, "%s: ", path);
      return NULL;
    }
  servers = read_servers (file);
  for (guint i = 0; i < servers->len; i++)
    for (guint j = 0; j < presets->len; j++)
      inherit (servers->pdata[i], presets->pdata[j]);
  return servers;
}

static void
write_server (const BrvServer *self, GKeyFile *file, const char *group)
{
  for (gsize i = 0; i < G_N_ELEMENTS (strings); i++)
    if (*STRING (self, i) != 0)
      g_key_file_set_string (file, group, strings[i].key, STRING (self, i));
  g_key_file_set_integer (file, group, "timeout", (int) self->timeout);
  g_key_file_set_boolean (file, group, "chosen", self->is_chosen);
}

gboolean
brv_servers_save (const GPtrArray *servers, GError **error)
{
  g_autoptr (GKeyFile) file = g_key_file_new ();
  g_autofree char *path = dup_list_path ();
  g_autofree char *folder = g_path_get_dirname (path);

  g_return_val_if_fail (servers != NULL, FALSE);

  for (guint i = 0; i < servers->len; i++)
    {
      g_autofree char *group = g_strdup_printf ("Server %u", i + 1);

      write_server (servers->pdata[i], file, group);
    }
  g_mkdir_with_parents (folder, 0700);
  return g_key_file_save_to_file (file, path, error);
}

BrvServer *
brv_servers_find (const GPtrArray *servers, const char *title)
{
  g_autofree char *wanted = g_utf8_casefold (title, -1);

  for (guint i = 0; i < servers->len; i++)
    {
      g_autofree char *folded = g_utf8_casefold (brv_server_get_title (servers->pdata[i]), -1);

      if (g_str_equal (folded, wanted))
        return servers->pdata[i];
    }
  return NULL;
}
