#include "remote/brv-protocol-private.h"

#include <glib/gi18n.h>

/* A server's words end up in one line of a window or a terminal. */
#define MAX_QUOTATION 200

static char *
quote (const char *words)
{
  return g_strstrip (brv_printable (words, (gssize) strnlen (words, MAX_QUOTATION)));
}

gboolean
brv_protocol_fail (BrvFailure failure, const char *detail, GError **error)
{
  static const struct
  {
    GIOErrorEnum code;
    const char *message;
  } failures[] = {
    [BRV_FAILURE_UNREACHABLE] = { G_IO_ERROR_HOST_UNREACHABLE,
                                  N_ ("Cannot connect to the server; check its address and the network") },
    [BRV_FAILURE_SILENT] = { G_IO_ERROR_TIMED_OUT, N_ ("The server did not answer in time") },
    [BRV_FAILURE_CUT] = { G_IO_ERROR_CONNECTION_CLOSED,
                          N_ ("The connection was cut before the reply was whole") },
    [BRV_FAILURE_GARBLED] = { G_IO_ERROR_INVALID_DATA,
                              N_ ("The reply makes no sense; check the server’s address") },
    [BRV_FAILURE_LOGIN] = { G_IO_ERROR_PERMISSION_DENIED,
                            N_ ("The server refused the login; check the user name and password") },
    [BRV_FAILURE_UNTRUSTED] = { G_IO_ERROR_PERMISSION_DENIED,
                                N_ ("The server cannot prove who it is") },
    [BRV_FAILURE_DIAGNOSTIC] = { G_IO_ERROR_FAILED, N_ ("The server refused the search") },
    [BRV_FAILURE_BUSY] = { G_IO_ERROR_BUSY, N_ ("The server is busy; try again later") },
  };
  g_autofree char *quoted = quote (detail != NULL ? detail : "");

  g_set_error (error, G_IO_ERROR, failures[failure].code, *quoted != 0 ? "%s (%s)" : "%s%s",
               _ (failures[failure].message), quoted);
  return FALSE;
}

char *
brv_protocol_describe_diagnostic (const char *message, const char *details)
{
  g_autofree char *whole =
      g_strjoin (": ", message, details != NULL && *details != 0 ? details : NULL, NULL);

  return quote (whole);
}
