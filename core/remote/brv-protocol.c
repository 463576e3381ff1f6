#include "remote/brv-protocol.h"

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
    [BRV_FAILURE_UNREACHABLE] = {
      .code = G_IO_ERROR_HOST_UNREACHABLE,
      .message = N_ ("Cannot connect to the server; check its address and the network"),
    },
    [BRV_FAILURE_SILENT] = {
      .code = G_IO_ERROR_TIMED_OUT,
      .message = N_ ("The server did not answer in time"),
    },
    [BRV_FAILURE_CUT] = {
      .code = G_IO_ERROR_CONNECTION_CLOSED,
      .message = N_ ("The connection was cut before the reply was whole"),
    },
    [BRV_FAILURE_GARBLED] = {
      .code = G_IO_ERROR_INVALID_DATA,
      .message = N_ ("The reply makes no sense; check the server’s address"),
    },
    [BRV_FAILURE_LOGIN] = {
      .code = G_IO_ERROR_PERMISSION_DENIED,
      .message = N_ ("The server refused the login; check the user name and password"),
    },
    [BRV_FAILURE_UNTRUSTED] = {
      .code = G_IO_ERROR_PERMISSION_DENIED,
      .message = N_ ("The server cannot prove who it is"),
    },
    [BRV_FAILURE_DIAGNOSTIC] = {
      .code = G_IO_ERROR_FAILED,
      .message = N_ ("The server refused the search"),
    },
    [BRV_FAILURE_BUSY] = {
      .code = G_IO_ERROR_BUSY,
      .message = N_ ("The server is busy; try again later"),
    },
  };
  g_autofree char *quoted = quote (detail != NULL ? detail : "");
  GIOErrorEnum code = failures[failure].code;
  const char *message = _ (failures[failure].message);

  if (*quoted != 0)
    g_set_error (error, G_IO_ERROR, code, "%s (%s)", message, quoted);
  else
    g_set_error_literal (error, G_IO_ERROR, code, message);
  return FALSE;
}

char *
brv_protocol_describe_diagnostic (const char *message, const char *details)
{
  gboolean has_details = details != NULL && *details != 0;
  g_autofree char *whole = g_strjoin (": ", message, has_details ? details : NULL, NULL);

  return quote (whole);
}
