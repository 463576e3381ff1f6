/* Servers' passwords. Each is filed under address and user name, so it can reach no other host. */

#pragma once

#include "remote/brv-server.h"

/* The password to log in with: the one in @server, or else the public one, or else the keyring's.
 * Empty where there is none. This waits while the keyring asks its owner to unlock it. The caller
 * frees it. */
char *brv_keyring_dup_password (const BrvServer *server, GCancellable *cancellable);

/* Files the password in @server, or forgets the keyring's if that one is empty. Copies @server.
 */
void brv_keyring_store_async (const BrvServer *server, GAsyncReadyCallback callback,
                              gpointer user_data);
gboolean brv_keyring_store_finish (GAsyncResult *result, GError **error);
