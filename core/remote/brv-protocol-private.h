/* What Z39.50 and SRU share. */

#pragma once

#include "remote/brv-client.h"

/* A request for the results that follow those that a page accounts for. */
typedef struct
{
  const BrvServer *server;
  const char *query; /* PQF or CQL, in the server's encoding. */
  guint count;
  GCancellable *cancellable;
  BrvWaitFunc wait_func; /* May be NULL. */
  gpointer wait_data;
} BrvRequest;

/* A Z39.50 session, which keeps its connection and its last result set between requests. */
typedef struct _BrvZ3950 BrvZ3950;

BrvZ3950 *brv_z3950_new (void);
void brv_z3950_free (BrvZ3950 *self);

gboolean brv_z3950_fetch (BrvZ3950 *self, const BrvRequest *request, BrvPage *page, GError **error);
gboolean brv_sru_fetch (const BrvRequest *request, BrvPage *page, GError **error);

/* Returns the body of the reply, and in @out_status its HTTP status. A server that is busy, and
 * says when to come back, is asked again then. */
GBytes *brv_http_get (const BrvRequest *request, const char *url, guint *out_status,
                      GError **error);

typedef enum
{
  BRV_FAILURE_UNREACHABLE,
  BRV_FAILURE_SILENT,
  BRV_FAILURE_CUT,
  BRV_FAILURE_GARBLED,
  BRV_FAILURE_LOGIN,
  BRV_FAILURE_UNTRUSTED,
  BRV_FAILURE_DIAGNOSTIC,
  BRV_FAILURE_BUSY,
} BrvFailure;

/* Sets @error and returns FALSE. @detail may be NULL, and may be the server's own words. */
gboolean brv_protocol_fail (BrvFailure failure, const char *detail, GError **error);

/* "Unsupported Use attribute: 1016", from the server's own words. @details may be NULL. */
char *brv_protocol_describe_diagnostic (const char *message, const char *details);
