/* The form for one server.
 *
 * "saved" is emitted with the BrvServer as the user has left it, which is only lent and has a
 * password only if one was typed; "removed" when the user wants it gone. */

#pragma once

#include <adwaita.h>

#include "remote/brv-server.h"

#define BRV_TYPE_SERVER_DIALOG (brv_server_dialog_get_type ())
G_DECLARE_FINAL_TYPE (BrvServerDialog, brv_server_dialog, BRV, SERVER_DIALOG, AdwWindow)

/* @server is NULL for a new one. It is copied. */
BrvServerDialog *brv_server_dialog_new (const BrvServer *server);
