/* What a client asks of a server, by Z39.50 or SRU. */

#pragma once

#include "remote/brv-server.h"

/* Told the @seconds for which a busy server has asked to be left alone, and 0 once that is over. */
typedef void (*BrvWaitFunc) (guint seconds, gpointer user_data);

/* A request for the results that follow those that a page accounts for. It borrows all that it
 * points to. */
typedef struct
{
  const BrvServer *server;
  const char *query; /* PQF or CQL, in the server's encoding. */
  guint count;
  GCancellable *cancellable;
  BrvWaitFunc wait_func; /* May be NULL. */
  gpointer wait_data;
} BrvRequest;
