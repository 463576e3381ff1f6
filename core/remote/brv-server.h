/* Another library's server, and the user's list of them. */

#pragma once

#include "charset/brv-encoding.h"

/* It owns its strings. None is NULL but the password; one that is empty stands for the usual value.
 */
typedef struct
{
  char *name;
  char *address; /* HOST[:PORT][/DATABASE] for Z39.50, or a URL for SRU. */
  char *database;
  char *syntax; /* Z39.50's record syntax, or SRU's record schema. */
  char *encoding;
  char *user;
  char *public_password; /* One that the library prints on its web site, and so no secret. */
  char *sru_version;
  char *indexes;       /* Where the server's differ from the usual ones: "title=mti author=aut". */
  char *split_indexes; /* An index, the values that it has, and the index of the rest: "a:x,y:b". */
  char *filters;       /* The server's indexes that only narrow a search by another: "lan apu". */
  char *ca_file;       /* The certificates to trust instead of the system's. */
  guint timeout;       /* Seconds. */
  gboolean is_chosen;  /* To be searched by the window. */
  char *password;      /* Never saved with the list. NULL leaves it to the keyring. */
} BrvServer;

BrvServer *brv_server_new (const char *address);
BrvServer *brv_server_copy (const BrvServer *self);
void brv_server_free (BrvServer *self);

/* Replaces one of a server's strings with a copy of @value. */
void brv_server_set (char **member, const char *value);

/* Its name, or else its address, which it lends. */
const char *brv_server_get_title (const BrvServer *self);
gboolean brv_server_is_sru (const BrvServer *self);

/* NULL, with @error set, if queries cannot be written in the one that it names. */
const BrvEncoding *brv_server_get_encoding (const BrvServer *self, GError **error);

/* Finds what is wrong with the settings, without contacting anything. */
gboolean brv_server_verify (const BrvServer *self, GError **error);

/* The user's list, of BrvServer; the presets, until one has been saved. A saved copy of a preset
 * takes from it what it does not say itself about split indexes and filters. The array is new,
 * and owns its servers. */
GPtrArray *brv_servers_load (GError **error);
gboolean brv_servers_save (const GPtrArray *servers, GError **error);

/* The server with that title in any letter case, or NULL. It still belongs to @servers. */
BrvServer *brv_servers_find (const GPtrArray *servers, const char *title);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvServer, brv_server_free)
