/* The user's servers, each with a box to tick and a way to its form. Changes are saved at once. */

#pragma once

#include <adwaita.h>

#include "remote/brv-client.h"

#define BRV_TYPE_SERVER_LIST (brv_server_list_get_type ())
G_DECLARE_FINAL_TYPE (BrvServerList, brv_server_list, BRV, SERVER_LIST, AdwBin)

/* A new BrvClient for each server that is ticked. */
GPtrArray *brv_server_list_dup_clients (BrvServerList *self);
