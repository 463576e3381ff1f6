/* Z39.50 through ZOOM. Its sockets are polled here, so that Cancel can end any wait. */

#include "remote/brv-z3950.h"

#include <fcntl.h>
#include <sys/socket.h>
#include <unistd.h>
#include <yaz/diagbib1.h>
#include <yaz/log.h>
#include <yaz/zoom.h>

#include "config.h"
#include "remote/brv-keyring.h"
#include "remote/brv-protocol.h"

struct _BrvZ3950
{
  ZOOM_connection connection;
  ZOOM_resultset results;
  char *query; /* That of the results. */
};

BrvZ3950 *
brv_z3950_new (void)
{
  /* libyaz would write its own account of a bad reply to standard error. */
  yaz_log_init_file (NULL);
  return g_new0 (BrvZ3950, 1);
}

static void
disconnect (BrvZ3950 *self)
{
  g_clear_pointer (&self->results, ZOOM_resultset_destroy);
  g_clear_pointer (&self->connection, ZOOM_connection_destroy);
  g_clear_pointer (&self->query, g_free);
}

void
brv_z3950_free (BrvZ3950 *self)
{
  disconnect (self);
  g_free (self);
}

static gboolean
read_outcome (ZOOM_connection connection, GError **error)
{
  const char *message, *details;
  int code = ZOOM_connection_error (connection, &message, &details);
  g_autofree char *diagnostic = brv_protocol_describe_diagnostic (message, details);

  switch (code)
    {
    case ZOOM_ERROR_NONE:
      return TRUE;
    case ZOOM_ERROR_CONNECT:
      return brv_protocol_fail (BRV_FAILURE_UNREACHABLE, NULL, error);
    case ZOOM_ERROR_CONNECTION_LOST:
      return brv_protocol_fail (BRV_FAILURE_CUT, NULL, error);
    case ZOOM_ERROR_DECODE:
      return brv_protocol_fail (BRV_FAILURE_GARBLED, NULL, error);
    case ZOOM_ERROR_INIT:
    case YAZ_BIB1_INIT_AC_BAD_USERID:
    case YAZ_BIB1_INIT_AC_BAD_USERID_AND_OR_PASSWORD:
      return brv_protocol_fail (BRV_FAILURE_LOGIN, NULL, error);
    default:
      return brv_protocol_fail (BRV_FAILURE_DIAGNOSTIC, diagnostic, error);
    }
}

static int
to_zoom_events (gushort conditions)
{
  int events = 0;

  if (conditions & G_IO_IN)
    events |= ZOOM_SELECT_READ;
  if (conditions & G_IO_OUT)
    events |= ZOOM_SELECT_WRITE;
  if (conditions & ~(G_IO_IN | G_IO_OUT))
    events |= ZOOM_SELECT_EXCEPT;
  return events;
}

static GPollFD
get_poll_fd (ZOOM_connection connection)
{
  GPollFD poll_fd = { .fd = ZOOM_connection_get_socket (connection) };
  int events = ZOOM_connection_get_mask (connection);

  if (events & ZOOM_SELECT_READ)
    poll_fd.events |= G_IO_IN;
  if (events & ZOOM_SELECT_WRITE)
    poll_fd.events |= G_IO_OUT;
  return poll_fd;
}

/* ZOOM tries to decode a reply that was cut short, and closes the socket. A second descriptor
 * tells that case from a reply that is whole but wrong. */
static gboolean
deliver (ZOOM_connection connection, const GPollFD *ready, GError **error)
{
  int spare = fcntl (ready->fd, F_DUPFD_CLOEXEC, 0);
  gboolean is_cut;
  char byte;

  ZOOM_connection_fire_event_socket (connection, to_zoom_events (ready->revents));
  is_cut = ZOOM_connection_errcode (connection) == ZOOM_ERROR_DECODE
           && recv (spare, &byte, 1, MSG_PEEK | MSG_DONTWAIT) == 0;
  if (spare >= 0)
    close (spare);
  if (is_cut)
    return brv_protocol_fail (BRV_FAILURE_CUT, NULL, error);
  return TRUE;
}

static gboolean
wait_for_socket (ZOOM_connection connection, const BrvRequest *request, GError **error)
{
  GPollFD fds[2] = { get_poll_fd (connection) };
  gboolean can_cancel = g_cancellable_make_pollfd (request->cancellable, &fds[1]);
  int n_ready = g_poll (fds, can_cancel ? 2 : 1, (int) request->server->timeout * 1000);

  if (can_cancel)
    g_cancellable_release_fd (request->cancellable);
  if (g_cancellable_set_error_if_cancelled (request->cancellable, error))
    return FALSE;
  if (n_ready == 0)
    return brv_protocol_fail (BRV_FAILURE_SILENT, NULL, error);

  return deliver (connection, &fds[0], error);
}

/* Carries out what has been asked of the connection. */
static gboolean
run (ZOOM_connection connection, const BrvRequest *request, GError **error)
{
  for (;;)
    {
      while (ZOOM_connection_process (connection))
        continue;
      if (ZOOM_connection_is_idle (connection) || ZOOM_connection_get_socket (connection) < 0)
        return read_outcome (connection, error);
      if (!wait_for_socket (connection, request, error))
        return FALSE;
    }
}

static void
set_option (ZOOM_connection connection, const char *key, const char *value)
{
  if (*value != 0)
    ZOOM_connection_option_set (connection, key, value);
}

static gboolean
log_in (BrvZ3950 *self, const BrvRequest *request, GError **error)
{
  const BrvServer *server = request->server;
  g_autofree char *password = brv_keyring_dup_password (server, request->cancellable);
  g_autofree char *target = g_strconcat ("tcp:", server->address, NULL);

  self->connection = ZOOM_connection_create (NULL);
  set_option (self->connection, "async", "1");
  set_option (self->connection, "implementationName", "Breve");
  set_option (self->connection, "implementationVersion", PACKAGE_VERSION);
  set_option (self->connection, "elementSetName", "F");
  set_option (self->connection, "databaseName", server->database);
  set_option (self->connection, "preferredRecordSyntax", server->syntax);
  set_option (self->connection, "user", server->user);
  set_option (self->connection, "password", password);
  ZOOM_connection_connect (self->connection, target, 0);
  return run (self->connection, request, error);
}

static gboolean
search (BrvZ3950 *self, const BrvRequest *request, GError **error)
{
  if (g_strcmp0 (self->query, request->query) == 0)
    return TRUE;
  g_free (self->query);
  self->query = g_strdup (request->query);
  g_clear_pointer (&self->results, ZOOM_resultset_destroy);
  /* One name for every result set, since servers keep only so many. */
  set_option (self->connection, "setname", "default");
  self->results = ZOOM_connection_search_pqf (self->connection, request->query);
  return run (self->connection, request, error);
}

static void
add_result (ZOOM_record record, BrvPage *page)
{
  const char *message, *details, *bytes;
  int size = 0;

  if (ZOOM_record_error (record, &message, &details, NULL) != 0)
    {
      g_autofree char *cause = brv_protocol_describe_diagnostic (message, details);

      brv_page_add_gap (page, cause);
      return;
    }
  bytes = ZOOM_record_get (record, "raw", &size);
  brv_page_add_record (page,
                       bytes != NULL && size > 0 ? brv_span (bytes, size) : brv_span_of_text (""));
}

static gboolean
present (BrvZ3950 *self, const BrvRequest *request, BrvPage *page, GError **error)
{
  gint64 end;

  page->total = (gint64) MIN (ZOOM_resultset_size (self->results), G_MAXINT);
  end = MIN (page->end + request->count, page->total);
  if (end <= page->end)
    return TRUE;

  ZOOM_resultset_records (self->results, NULL, page->end, end - page->end);
  if (!run (self->connection, request, error))
    return FALSE;
  while (page->end < end)
    {
      ZOOM_record record = ZOOM_resultset_record_immediate (self->results, page->end);

      if (record == NULL)
        break;
      add_result (record, page);
    }
  ZOOM_resultset_cache_reset (self->results);
  return TRUE;
}

static gboolean
attempt (BrvZ3950 *self, const BrvRequest *request, BrvPage *page, GError **error)
{
  gboolean is_connected = self->connection != NULL || log_in (self, request, error);

  if (is_connected && search (self, request, error) && present (self, request, page, error))
    return TRUE;
  disconnect (self);
  return FALSE;
}

gboolean
brv_z3950_fetch (BrvZ3950 *self, const BrvRequest *request, BrvPage *page, GError **error)
{
  gboolean is_resumed = self->connection != NULL;
  g_autoptr (GError) cause = NULL;

  if (attempt (self, request, page, &cause))
    return TRUE;
  /* Servers drop a session, or its result set, while the user reads. */
  if (is_resumed && cause->code != G_IO_ERROR_CANCELLED && cause->code != G_IO_ERROR_TIMED_OUT)
    return attempt (self, request, page, error);
  g_propagate_error (error, g_steal_pointer (&cause));
  return FALSE;
}
