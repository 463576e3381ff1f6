#include "remote/brv-client.h"

#include <glib/gi18n.h>
#include <libxml/parser.h>

#include "remote/brv-protocol-private.h"
#include "remote/brv-server-query.h"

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
  BrvClient *self = g_object_new (BRV_TYPE_CLIENT, NULL);

  self->server = brv_server_copy (server);
  if (options != NULL)
    self->options = *options;
  return self;
}

const BrvServer *
brv_client_get_server (BrvClient *self)
{
  return self->server;
}

static BrvPage *
fetch (BrvClient *self, const BrvRequest *request, gint64 start, GError **error)
{
  const BrvServer *server = self->server;
  g_autoptr (BrvPage) page =
      brv_page_new (start, &self->options,
                    *server->encoding != 0 ? brv_server_get_encoding (server, NULL) : NULL);
  gboolean is_done;

  g_mutex_lock (&self->turn);
  is_done = !g_cancellable_set_error_if_cancelled (request->cancellable, error)
            && (brv_server_is_sru (server) ? brv_sru_fetch (request, page, error)
                                           : brv_z3950_fetch (self->session, request, page, error));
  g_mutex_unlock (&self->turn);

  if (is_done && page->end == start && start < page->total)
    is_done =
        brv_protocol_fail (BRV_FAILURE_DIAGNOSTIC, _ ("It found records, but sent none"), error);
  return is_done ? g_steal_pointer (&page) : NULL;
}

BrvPage *
brv_client_fetch (BrvClient *self, const char *query, gint64 start, guint count,
                  GCancellable *cancellable, GError **error)
{
  g_autofree char *translated = NULL;

  g_return_val_if_fail (start >= 0 && count > 0, NULL);

  if (!brv_server_check (self->server, error)
      || (translated = brv_server_translate_query (self->server, query, error)) == NULL)
    return NULL;
  return fetch (self, &(BrvRequest){ self->server, translated, count, cancellable }, start, error);
}

static void
free_order (gpointer data)
{
  Order *order = data;

  g_free (order->query);
  g_free (order);
}

static void
fetch_worker (GTask *task, gpointer source, gpointer task_data, GCancellable *cancellable)
{
  const Order *order = task_data;
  GError *error = NULL;
  BrvPage *page =
      brv_client_fetch (source, order->query, order->start, order->count, cancellable, &error);

  if (page != NULL)
    g_task_return_pointer (task, page, (GDestroyNotify) brv_page_free);
  else
    g_task_return_error (task, error);
}

void
brv_client_fetch_async (BrvClient *self, const char *query, gint64 start, guint count,
                        GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (self, cancellable, callback, user_data);
  Order order = { g_strdup (query), start, count };

  g_task_set_task_data (task, g_memdup2 (&order, sizeof order), free_order);
  g_task_run_in_thread (task, fetch_worker);
}

BrvPage *
brv_client_fetch_finish (BrvClient *self, GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}
