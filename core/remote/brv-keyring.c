#include "remote/brv-keyring.h"

#include <libsecret/secret.h>

#include "config.h"

static const SecretSchema schema = {
  .name = APPLICATION_ID ".Server",
  .flags = SECRET_SCHEMA_NONE,
  .attributes = {
    { .name = "address", .type = SECRET_SCHEMA_ATTRIBUTE_STRING },
    { .name = "user", .type = SECRET_SCHEMA_ATTRIBUTE_STRING },
  },
};

/* libsecret's keyring in a file, which a Flatpak uses, is not safe between threads. */
static GMutex keyring_mutex;

static char *
look_up (const BrvServer *server, GCancellable *cancellable)
{
  char *password;

  g_mutex_lock (&keyring_mutex);
  password = secret_password_lookup_sync (&schema, cancellable, NULL, "address", server->address,
                                          "user", server->user, NULL);
  g_mutex_unlock (&keyring_mutex);
  return password;
}

char *
brv_keyring_dup_password (const BrvServer *server, GCancellable *cancellable)
{
  char *password = g_strdup (server->password);

  /* A public login is no reason to have the user unlock the keyring. */
  if (password == NULL && *server->user != 0 && *server->public_password == 0)
    password = look_up (server, cancellable);
  return password != NULL ? password : g_strdup (server->public_password);
}

static void
store_worker (GTask *task, gpointer source, gpointer task_data, GCancellable *cancellable)
{
  const BrvServer *server = task_data;
  g_autofree char *label = g_strdup_printf ("Breve: %s", brv_server_get_title (server));
  GError *error = NULL;

  g_mutex_lock (&keyring_mutex);
  if (*server->password == 0)
    secret_password_clear_sync (&schema, NULL, &error, "address", server->address, "user",
                                server->user, NULL);
  else
    secret_password_store_sync (&schema, SECRET_COLLECTION_DEFAULT, label, server->password, NULL,
                                &error, "address", server->address, "user", server->user, NULL);
  g_mutex_unlock (&keyring_mutex);

  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
}

void
brv_keyring_store_async (const BrvServer *server, GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = NULL;

  g_return_if_fail (server != NULL && server->password != NULL);

  task = g_task_new (NULL, NULL, callback, user_data);
  g_task_set_task_data (task, brv_server_copy (server), (GDestroyNotify) brv_server_free);
  g_task_run_in_thread (task, store_worker);
}

gboolean
brv_keyring_store_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_task_is_valid (result, NULL), FALSE);

  return g_task_propagate_boolean (G_TASK (result), error);
}
