#include "remote/brv-client.h"

#include <glib/gi18n.h>
#include <libxml/parser.h>

#include "remote/brv-protocol.h"
#include "remote/brv-server-query.h"
#include "remote/brv-sru.h"
#include "remote/brv-z3950.h"

struct _BrvClient
{
  GObject parent_instance;
  BrvServer *server;
  BrvReadOptions options;
  BrvZ3950 *session;
  GMutex turn;
};

typedef struct
{
  char *query;
  gint64 start;
  guint count;
  BrvWaitFunc wait_func;
  gpointer user_data;
  int wait_seconds; /* Atomic: the worker sets it. */
} Order;

G_DEFINE_FINAL_TYPE (BrvClient, brv_client, G_TYPE_OBJECT)

static void
brv_client_finalize (GObject *object)
{
  BrvClient *self = BRV_CLIENT (object);

  brv_server_free (self->server);
  brv_z3950_free (self->session);
  g_mutex_clear (&self->turn);
  G_OBJECT_CLASS (brv_client_parent_class)->finalize (object);
}

static void
brv_client_class_init (BrvClientClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = brv_client_finalize;
  /* Before any two threads can race to do it. */
  xmlInitParser ();
}

static void
brv_client_init (BrvClient *self)
{
  self->session = brv_z3950_new ();
  g_mutex_init (&self->turn);
}

BrvClient *
brv_client_new (const BrvServer *server, const BrvReadOptions *options)
{
  BrvClient *self;

  g_return_val_if_fail (server != NULL, NULL);

  self = g_object_new (BRV_TYPE_CLIENT, NULL);
  self->server = brv_server_copy (server);
  if (options != NULL)
    self->options = *options;
  return self;
}

const BrvServer *
brv_client_get_server (BrvClient *self)
{
  g_return_val_if_fail (BRV_IS_CLIENT (self), NULL);

  return self->server;
}

char *
brv_client_describe_wait (guint seconds)
{
  return g_strdup_printf (ngettext ("The server is busy; waiting %u second",
                                    "The server is busy; waiting %u seconds", seconds),
                          seconds);
}

static gboolean
fill_page (BrvClient *self, const BrvRequest *request, BrvPage *page, GError **error)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->turn);

  if (g_cancellable_set_error_if_cancelled (request->cancellable, error))
    return FALSE;
  if (brv_server_is_sru (self->server))
    return brv_sru_fetch (request, page, error);
  return brv_z3950_fetch (self->session, request, page, error);
}

static BrvPage *
fetch (BrvClient *self, const BrvRequest *request, gint64 start, GError **error)
{
  const BrvEncoding *usual_encoding = NULL;
  g_autoptr (BrvPage) page = NULL;

  if (*self->server->encoding != 0)
    usual_encoding = brv_server_get_encoding (self->server, NULL);
  page = brv_page_new (start, &self->options, usual_encoding);
  if (!fill_page (self, request, page, error))
    return NULL;

  /* A later page is only asked for because an earlier one promised it. */
  if (page->end == start && (start > 0 || page->total > 0))
    {
      brv_protocol_fail (BRV_FAILURE_DIAGNOSTIC, _ ("It found records, but sent none"), error);
      return NULL;
    }
  return g_steal_pointer (&page);
}

BrvPage *
brv_client_fetch (BrvClient *self, const char *query, gint64 start, guint count,
                  BrvWaitFunc wait_func, gpointer wait_data, GCancellable *cancellable,
                  GError **error)
{
  g_autofree char *translated = NULL;
  BrvRequest request = {
    .server = self->server,
    .count = count,
    .cancellable = cancellable,
    .wait_func = wait_func,
    .wait_data = wait_data,
  };

  g_return_val_if_fail (start >= 0 && count > 0, NULL);

  if (!brv_server_verify (self->server, error))
    return NULL;
  translated = brv_server_translate_query (self->server, query, error);
  if (translated == NULL)
    return NULL;
  request.query = translated;
  return fetch (self, &request, start, error);
}

static void
free_order (gpointer data)
{
  Order *order = data;

  g_free (order->query);
  g_free (order);
}

static gboolean
deliver_wait_cb (gpointer user_data)
{
  GTask *task = user_data;
  Order *order = g_task_get_task_data (task);

  if (!g_task_get_completed (task) && !g_cancellable_is_cancelled (g_task_get_cancellable (task)))
    order->wait_func (g_atomic_int_get (&order->wait_seconds), order->user_data);
  return G_SOURCE_REMOVE;
}

/* Passes the news from the worker to the thread that started it. */
static void
forward_wait_cb (guint seconds, gpointer user_data)
{
  GTask *task = user_data;
  Order *order = g_task_get_task_data (task);
  g_autoptr (GSource) source = g_idle_source_new ();

  g_atomic_int_set (&order->wait_seconds, (int) seconds);
  g_task_attach_source (task, source, deliver_wait_cb);
}

static void
fetch_worker (GTask *task, gpointer source, gpointer task_data, GCancellable *cancellable)
{
  const Order *order = task_data;
  GError *error = NULL;
  BrvPage *page = brv_client_fetch (source, order->query, order->start, order->count,
                                    order->wait_func != NULL ? forward_wait_cb : NULL, task,
                                    cancellable, &error);

  if (page != NULL)
    g_task_return_pointer (task, page, (GDestroyNotify) brv_page_free);
  else
    g_task_return_error (task, error);
}

void
brv_client_fetch_async (BrvClient *self, const char *query, gint64 start, guint count,
                        BrvWaitFunc wait_func, GCancellable *cancellable,
                        GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (self, cancellable, callback, user_data);
  Order order = {
    .query = g_strdup (query),
    .start = start,
    .count = count,
    .wait_func = wait_func,
    .user_data = user_data,
  };

  g_task_set_task_data (task, g_memdup2 (&order, sizeof order), free_order);
  g_task_run_in_thread (task, fetch_worker);
}

BrvPage *
brv_client_fetch_finish (BrvClient *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_task_is_valid (result, self), NULL);

  return g_task_propagate_pointer (G_TASK (result), error);
}
