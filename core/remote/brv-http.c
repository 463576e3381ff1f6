/* SRU's transport. ZOOM has one, but it accepts any certificate, also after a redirection. */

#include <glib/gi18n.h>
#include <libsoup/soup.h>

#include "config.h"
#include "remote/brv-keyring.h"
#include "remote/brv-protocol-private.h"

#define MAX_REPLY_SIZE (4 * BRV_MAX_RECORD_SIZE)
#define MAX_REDIRECTIONS 5

/* Whether @uri is still the listed server, where its login belongs. */
static gboolean
is_same_host (GUri *uri, const BrvServer *server)
{
  g_autoptr (GUri) listed = g_uri_parse (server->address, SOUP_HTTP_URI_FLAGS, NULL);

  return g_ascii_strcasecmp (g_uri_get_host (uri), g_uri_get_host (listed)) == 0;
}

static gboolean
authenticate_cb (SoupMessage *message, SoupAuth *auth, gboolean is_retry, gpointer user_data)
{
  const BrvRequest *request = user_data;
  const BrvServer *server = request->server;

  if (!is_retry && *server->user != 0 && !soup_auth_is_for_proxy (auth)
      && is_same_host (soup_message_get_uri (message), server))
    {
      g_autofree char *password = brv_keyring_dup_password (server, request->cancellable);

      soup_auth_authenticate (auth, server->user, password);
    }
  return FALSE;
}

static SoupSession *
open_session (const BrvServer *server, GError **error)
{
  g_autoptr (GTlsDatabase) trusted = NULL;
  SoupSession *session;

  if (*server->ca_file != 0)
    {
      g_autofree char *path = g_canonicalize_filename (server->ca_file, NULL);

      if ((trusted = g_tls_file_database_new (path, error)) == NULL)
        return NULL;
    }
  session = soup_session_new_with_options ("timeout", server->timeout, "user-agent",
                                           "Breve/" PACKAGE_VERSION, NULL);
  if (trusted != NULL)
    soup_session_set_tls_database (session, trusted);
  return session;
}

static gboolean
explain (const GError *cause, GError **error)
{
  if (g_error_matches (cause, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    g_propagate_error (error, g_error_copy (cause));
  else if (g_error_matches (cause, G_IO_ERROR, G_IO_ERROR_TIMED_OUT))
    brv_protocol_fail (BRV_FAILURE_SILENT, NULL, error);
  else if (g_error_matches (cause, G_IO_ERROR, G_IO_ERROR_PARTIAL_INPUT)
           || g_error_matches (cause, G_IO_ERROR, G_IO_ERROR_CONNECTION_CLOSED)
           || g_error_matches (cause, G_TLS_ERROR, G_TLS_ERROR_EOF))
    brv_protocol_fail (BRV_FAILURE_CUT, NULL, error);
  else if (g_error_matches (cause, G_TLS_ERROR, G_TLS_ERROR_BAD_CERTIFICATE))
    brv_protocol_fail (BRV_FAILURE_UNTRUSTED, cause->message, error);
  else
    brv_protocol_fail (cause->domain == SOUP_SESSION_ERROR ? BRV_FAILURE_GARBLED
                                                           : BRV_FAILURE_UNREACHABLE,
                       cause->message, error);
  return FALSE;
}

static GBytes *
read_body (GInputStream *stream, GCancellable *cancellable, GError **error)
{
  g_autoptr (GByteArray) body = g_byte_array_new ();
  guint8 buffer[16384];
  gssize size;

  while ((size = g_input_stream_read (stream, buffer, sizeof buffer, cancellable, error)) > 0)
    if (g_byte_array_append (body, buffer, size)->len > MAX_REPLY_SIZE)
      {
        g_set_error_literal (error, SOUP_SESSION_ERROR, SOUP_SESSION_ERROR_PARSING,
                             _ ("It is too long"));
        return NULL;
      }
  return size == 0 ? g_byte_array_free_to_bytes (g_steal_pointer (&body)) : NULL;
}

static GBytes *
exchange (SoupSession *session, SoupMessage *message, const BrvRequest *request, GError **error)
{
  g_autoptr (GError) cause = NULL;
  g_autoptr (GInputStream) stream = NULL;
  GBytes *body = NULL;

  soup_message_add_flags (message, SOUP_MESSAGE_NO_REDIRECT);
  g_signal_connect (message, "authenticate", G_CALLBACK (authenticate_cb), (gpointer) request);
  stream = soup_session_send (session, message, request->cancellable, &cause);
  if (stream == NULL || (body = read_body (stream, request->cancellable, &cause)) == NULL)
    explain (cause, error);
  return body;
}

/* The message that a redirection asks for. NULL if there is none, or if it would leave https. */
static SoupMessage *
follow (SoupMessage *message)
{
  const char *location =
      soup_message_headers_get_one (soup_message_get_response_headers (message), "Location");
  GUri *from = soup_message_get_uri (message);
  g_autoptr (GUri) to =
      location != NULL ? g_uri_parse_relative (from, location, SOUP_HTTP_URI_FLAGS, NULL) : NULL;

  if (!SOUP_STATUS_IS_REDIRECTION (soup_message_get_status (message)) || to == NULL
      || g_uri_get_host (to) == NULL || *g_uri_get_host (to) == 0)
    return NULL;
  if (!g_str_equal (g_uri_get_scheme (to), "https")
      && !g_str_equal (g_uri_get_scheme (to), g_uri_get_scheme (from)))
    return NULL;
  return soup_message_new_from_uri (SOUP_METHOD_GET, to);
}

GBytes *
brv_http_get (const BrvRequest *request, const char *url, guint *out_status, GError **error)
{
  g_autoptr (SoupSession) session = open_session (request->server, error);
  g_autoptr (SoupMessage) message = soup_message_new (SOUP_METHOD_GET, url);

  for (guint i = 0; session != NULL; i++)
    {
      g_autoptr (GBytes) body = exchange (session, message, request, error);
      g_autoptr (SoupMessage) next = body != NULL && i < MAX_REDIRECTIONS ? follow (message) : NULL;

      *out_status = soup_message_get_status (message);
      if (next == NULL)
        return g_steal_pointer (&body);
      g_set_object (&message, next);
    }
  return NULL;
}
