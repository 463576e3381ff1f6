#include "remote/brv-lookup.h"

#include <glib/gi18n.h>

/* The first page is short, so that several servers' results are in sight together. */
#define FIRST_PAGE_SIZE 5
#define PAGE_SIZE 20
#define MAX_TROUBLE_SIZE 500

struct _BrvLookup
{
  GObject parent_instance;

  char *title;
  char *query;
  GPtrArray *clients;
  guint n_passed; /* The clients that have answered without a record. */
  BrvClient *finder;
  GCancellable *cancellable; /* Only while it waits. */
  guint wait_seconds;        /* While a busy server is being left alone. */
  GPtrArray *records;
  gint64 end;
  gint64 total; /* -1 until a server has answered. */
  GString *trouble;
};

enum
{
  CHANGED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (BrvLookup, brv_lookup, G_TYPE_OBJECT)

static void ask_next (BrvLookup *self);

BrvLookup *
brv_lookup_new (const char *title, const char *query, GPtrArray *clients)
{
  BrvLookup *self;

  g_return_val_if_fail (title != NULL && query != NULL && clients != NULL, NULL);

  self = g_object_new (BRV_TYPE_LOOKUP, NULL);
  self->title = g_strdup (title);
  self->query = g_strdup (query);
  self->clients = g_ptr_array_ref (clients);
  return self;
}

static void
note_trouble (BrvLookup *self, BrvClient *client, const char *message)
{
  const char *server = brv_server_get_title (brv_client_get_server (client));

  if (self->trouble->len > MAX_TROUBLE_SIZE)
    return;
  if (self->trouble->len > 0)
    g_string_append_c (self->trouble, '\n');
  if (!g_str_equal (server, self->title))
    g_string_append_printf (self->trouble, "%s: ", server);
  g_string_append (self->trouble, message);
}

static void
take_page (BrvLookup *self, BrvClient *client, const BrvPage *page)
{
  for (guint i = 0; i < page->hits->len; i++)
    g_ptr_array_add (self->records, brv_record_copy (g_array_index (page->hits, BrvHit, i).record));
  for (guint i = 0; i < page->problems->len; i++)
    {
      const BrvProblem *problem = page->problems->pdata[i];
      g_autofree char *line = brv_problem_describe (problem);

      if (problem->severity != BRV_SEVERITY_NOTICE)
        note_trouble (self, client, line);
    }
  self->end = page->end;
  self->total = page->total;
  if (page->total > 0)
    g_set_object (&self->finder, client);
}

static void
stop_waiting (BrvLookup *self)
{
  g_clear_object (&self->cancellable);
  self->wait_seconds = 0;
  g_signal_emit (self, signals[CHANGED], 0);
}

static void
server_busy_cb (guint seconds, gpointer user_data)
{
  BrvLookup *self = user_data;

  self->wait_seconds = seconds;
  g_signal_emit (self, signals[CHANGED], 0);
}

static void
fetched_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (BrvLookup) self = user_data;
  BrvClient *client = BRV_CLIENT (source);
  g_autoptr (GError) error = NULL;
  g_autoptr (BrvPage) page = brv_client_fetch_finish (client, result, &error);

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  if (page != NULL)
    take_page (self, client, page);
  else
    note_trouble (self, client, error->message);

  if (self->finder != NULL)
    {
      stop_waiting (self);
      return;
    }
  /* A diagnostic is about the query alone. */
  if (error != NULL && error->domain == G_IO_ERROR && error->code != G_IO_ERROR_FAILED)
    g_ptr_array_remove (self->clients, client);
  else
    self->n_passed++;
  ask_next (self);
}

static void
ask_next (BrvLookup *self)
{
  guint count = self->end == 0 ? FIRST_PAGE_SIZE : PAGE_SIZE;
  BrvClient *client = self->finder;

  if (client == NULL && self->n_passed < self->clients->len)
    client = g_ptr_array_index (self->clients, self->n_passed);
  if (client != NULL)
    brv_client_fetch_async (client, self->query, self->end, count, server_busy_cb,
                            self->cancellable, fetched_cb, g_object_ref (self));
  else
    stop_waiting (self);
}

void
brv_lookup_fetch (BrvLookup *self)
{
  g_return_if_fail (BRV_IS_LOOKUP (self));

  if (brv_lookup_is_busy (self))
    return;
  self->cancellable = g_cancellable_new ();
  g_string_truncate (self->trouble, 0);
  g_signal_emit (self, signals[CHANGED], 0);
  ask_next (self);
}

void
brv_lookup_cancel (BrvLookup *self)
{
  g_return_if_fail (BRV_IS_LOOKUP (self));

  if (!brv_lookup_is_busy (self))
    return;
  g_cancellable_cancel (self->cancellable);
  stop_waiting (self);
}

const char *
brv_lookup_get_title (BrvLookup *self)
{
  g_return_val_if_fail (BRV_IS_LOOKUP (self), NULL);

  return self->title;
}

const GPtrArray *
brv_lookup_get_records (BrvLookup *self)
{
  g_return_val_if_fail (BRV_IS_LOOKUP (self), NULL);

  return self->records;
}

const BrvServer *
brv_lookup_get_server (BrvLookup *self)
{
  g_return_val_if_fail (BRV_IS_LOOKUP (self), NULL);

  return self->finder != NULL ? brv_client_get_server (self->finder) : NULL;
}

gboolean
brv_lookup_is_busy (BrvLookup *self)
{
  g_return_val_if_fail (BRV_IS_LOOKUP (self), FALSE);

  return self->cancellable != NULL;
}

gboolean
brv_lookup_has_more (BrvLookup *self)
{
  g_return_val_if_fail (BRV_IS_LOOKUP (self), FALSE);

  return self->end < self->total;
}

char *
brv_lookup_describe (BrvLookup *self)
{
  g_return_val_if_fail (BRV_IS_LOOKUP (self), NULL);

  if (self->wait_seconds > 0)
    return brv_client_describe_wait (self->wait_seconds);
  if (self->total > 0)
    return g_strdup_printf (_ ("%'lu of %'lu"), (gulong) self->records->len, (gulong) self->total);
  if (brv_lookup_is_busy (self))
    return g_strdup ("");
  return g_strdup (self->total == 0 ? _ ("No records found") : _ ("Not searched"));
}

const char *
brv_lookup_get_trouble (BrvLookup *self)
{
  g_return_val_if_fail (BRV_IS_LOOKUP (self), NULL);

  return self->trouble->str;
}

static void
brv_lookup_finalize (GObject *object)
{
  BrvLookup *self = BRV_LOOKUP (object);

  g_free (self->title);
  g_free (self->query);
  g_ptr_array_unref (self->clients);
  g_clear_object (&self->finder);
  g_ptr_array_unref (self->records);
  g_string_free (self->trouble, TRUE);
  G_OBJECT_CLASS (brv_lookup_parent_class)->finalize (object);
}

static void
brv_lookup_class_init (BrvLookupClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = brv_lookup_finalize;
  signals[CHANGED] = g_signal_new ("changed", BRV_TYPE_LOOKUP, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
}

static void
brv_lookup_init (BrvLookup *self)
{
  self->records = g_ptr_array_new_with_free_func ((GDestroyNotify) brv_record_free);
  self->total = -1;
  self->trouble = g_string_new (NULL);
}
