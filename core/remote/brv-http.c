#include "remote/brv-http.h"

#include <glib/gi18n.h>
#include <libsoup/soup.h>

#include "config.h"
#include "format/brv-input.h"
#include "remote/brv-keyring.h"
#include "remote/brv-protocol.h"

#define MAX_REPLY_SIZE (4 * BRV_MAX_RECORD_SIZE)
#define MAX_REDIRECTIONS 5
#define READ_SIZE 16384

/* For one request: how often a busy server is asked again, and the seconds of waiting in all. */
#define MAX_RETRIES 5
#define MAX_WAIT 300

/* RFC 6585; libsoup has no name for it. */
#define STATUS_TOO_MANY_REQUESTS 429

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

      trusted = g_tls_file_database_new (path, error);
      if (trusted == NULL)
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
  else if (cause->domain == SOUP_SESSION_ERROR)
    brv_protocol_fail (BRV_FAILURE_GARBLED, cause->message, error);
  else
    brv_protocol_fail (BRV_FAILURE_UNREACHABLE, cause->message, error);
  return FALSE;
}

static GBytes *
read_body (GInputStream *stream, GCancellable *cancellable, GError **error)
{
  g_autoptr (GByteArray) body = g_byte_array_new ();

  while (body->len <= MAX_REPLY_SIZE)
    {
      guint8 buffer[READ_SIZE];
      gssize size = g_input_stream_read (stream, buffer, sizeof buffer, cancellable, error);

      if (size < 0)
        return NULL;
      if (size == 0)
        return g_byte_array_free_to_bytes (g_steal_pointer (&body));
      g_byte_array_append (body, buffer, size);
    }
  g_set_error_literal (error, SOUP_SESSION_ERROR, SOUP_SESSION_ERROR_PARSING, _ ("It is too long"));
  return NULL;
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
  if (stream != NULL)
    body = read_body (stream, request->cancellable, &cause);
  if (body == NULL)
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

/* Leaves the last of the messages that redirections lead to in *@message. */
static GBytes *
exchange_and_follow (SoupSession *session, SoupMessage **message, const BrvRequest *request,
                     GError **error)
{
  for (guint i = 0;; i++)
    {
      g_autoptr (GBytes) body = exchange (session, *message, request, error);
      g_autoptr (SoupMessage) next =
          body != NULL && i < MAX_REDIRECTIONS ? follow (*message) : NULL;

      if (next == NULL)
        return g_steal_pointer (&body);
      g_set_object (message, next);
    }
}

static GDateTime *
parse_date (const char *text)
{
  return text != NULL ? soup_date_time_new_from_http_string (text) : NULL;
}

/* The seconds that a busy server asks for (RFC 9110, 10.2.3), at least 1; else 0. */
static guint64
read_retry_after (SoupMessage *message)
{
  SoupMessageHeaders *headers = soup_message_get_response_headers (message);
  const char *value = soup_message_headers_get_one (headers, "Retry-After");
  guint status = soup_message_get_status (message);
  g_autoptr (GDateTime) then = NULL;
  g_autoptr (GDateTime) now = NULL;

  if (value == NULL || *value == 0
      || (status != STATUS_TOO_MANY_REQUESTS && status != SOUP_STATUS_SERVICE_UNAVAILABLE))
    return 0;
  if (value[strspn (value, "0123456789")] == 0)
    return MAX (g_ascii_strtoull (value, NULL, 10), 1);

  then = parse_date (value);
  if (then == NULL)
    return 0;
  /* The date is by the server's clock, which may differ from ours. */
  now = parse_date (soup_message_headers_get_one (headers, "Date"));
  if (now == NULL)
    now = g_date_time_new_now_utc ();
  return MAX (g_date_time_to_unix (then) - g_date_time_to_unix (now), 1);
}

static void
announce_wait (const BrvRequest *request, guint seconds)
{
  if (request->wait_func != NULL)
    request->wait_func (seconds, request->wait_data);
}

static gboolean
wait_for_server (const BrvRequest *request, guint seconds, GError **error)
{
  gint64 end = g_get_monotonic_time () + seconds * G_TIME_SPAN_SECOND;
  GPollFD cancellation = { 0 };
  gboolean has_fd = g_cancellable_make_pollfd (request->cancellable, &cancellation);

  announce_wait (request, seconds);
  for (gint64 left = end - g_get_monotonic_time ();
       left > 0 && !g_cancellable_is_cancelled (request->cancellable);
       left = end - g_get_monotonic_time ())
    g_poll (&cancellation, has_fd ? 1 : 0, (int) (left / G_TIME_SPAN_MILLISECOND) + 1);
  if (has_fd)
    g_cancellable_release_fd (request->cancellable);
  announce_wait (request, 0);
  return !g_cancellable_set_error_if_cancelled (request->cancellable, error);
}

static void
fail_as_busy (guint64 seconds, GError **error)
{
  g_autofree char *detail = g_strdup_printf (
      ngettext ("It asks for a wait of %'lu second", "It asks for a wait of %'lu seconds", seconds),
      (gulong) seconds);

  brv_protocol_fail (BRV_FAILURE_BUSY, detail, error);
}

GBytes *
brv_http_get (const BrvRequest *request, const char *url, guint *out_status, GError **error)
{
  g_autoptr (SoupSession) session = open_session (request->server, error);
  guint patience = MAX_WAIT;

  if (session == NULL)
    return NULL;
  for (guint n_retries = 0;; n_retries++)
    {
      g_autoptr (SoupMessage) message = soup_message_new (SOUP_METHOD_GET, url);
      g_autoptr (GBytes) body = exchange_and_follow (session, &message, request, error);
      guint64 seconds = body != NULL ? read_retry_after (message) : 0;

      *out_status = soup_message_get_status (message);
      if (seconds == 0)
        return g_steal_pointer (&body);
      if (n_retries == MAX_RETRIES || seconds > patience)
        {
          fail_as_busy (seconds, error);
          return NULL;
        }
      if (!wait_for_server (request, (guint) seconds, error))
        return NULL;
      patience -= (guint) seconds;
    }
}
