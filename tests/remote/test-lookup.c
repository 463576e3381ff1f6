/* What the window's copy search shows while a server is busy. */

#include <libsoup/soup.h>

#include "brv-test.h"
#include "remote/brv-lookup.h"

#define NO_HITS \
  "<searchRetrieveResponse><numberOfRecords>0</numberOfRecords></searchRetrieveResponse>"

typedef struct
{
  SoupServer *server;
  const char *retry_after; /* For the first request. */
  guint n_requests;
  BrvLookup *lookup;
  GString *shown; /* Each state of the lookup, followed by a bar. */
} Fixture;

static void
answer_cb (SoupServer *server, SoupServerMessage *message, const char *path, GHashTable *query,
           gpointer user_data)
{
  Fixture *fixture = user_data;

  fixture->n_requests++;
  if (fixture->n_requests == 1)
    {
      soup_server_message_set_status (message, SOUP_STATUS_SERVICE_UNAVAILABLE, NULL);
      soup_message_headers_append (soup_server_message_get_response_headers (message),
                                   "Retry-After", fixture->retry_after);
      return;
    }
  soup_server_message_set_status (message, SOUP_STATUS_OK, NULL);
  soup_server_message_set_response (message, "text/xml", SOUP_MEMORY_STATIC, NO_HITS,
                                    strlen (NO_HITS));
}

static void
changed_cb (BrvLookup *lookup, Fixture *fixture)
{
  g_autofree char *state = brv_lookup_describe (lookup);

  g_string_append_printf (fixture->shown, "%s|", state);
}

static void
set_up (Fixture *fixture, gconstpointer retry_after)
{
  g_autoptr (GPtrArray) clients = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (BrvServer) server = NULL;
  g_autoslist (GUri) uris = NULL;
  g_autofree char *address = NULL;

  fixture->retry_after = retry_after;
  fixture->shown = g_string_new (NULL);
  fixture->server = soup_server_new (NULL, NULL);
  soup_server_add_handler (fixture->server, NULL, answer_cb, fixture, NULL);
  g_assert_true (soup_server_listen_local (fixture->server, 0, SOUP_SERVER_LISTEN_IPV4_ONLY, NULL));

  uris = soup_server_get_uris (fixture->server);
  address = g_uri_to_string (uris->data);
  server = brv_server_new (address);
  g_ptr_array_add (clients, brv_client_new (server, NULL));
  fixture->lookup = brv_lookup_new ("Mock", "x", clients);
  g_signal_connect (fixture->lookup, "changed", G_CALLBACK (changed_cb), fixture);
  brv_lookup_fetch (fixture->lookup);
}

static void
tear_down (Fixture *fixture, gconstpointer retry_after)
{
  /* The fetch holds the lookup until its worker has ended. */
  g_object_add_weak_pointer (G_OBJECT (fixture->lookup), (gpointer *) &fixture->lookup);
  g_object_unref (fixture->lookup);
  while (fixture->lookup != NULL)
    g_main_context_iteration (NULL, TRUE);
  g_object_unref (fixture->server);
  g_string_free (fixture->shown, TRUE);
}

static void
test_asks_again (Fixture *fixture, gconstpointer retry_after)
{
  while (brv_lookup_is_busy (fixture->lookup))
    g_main_context_iteration (NULL, TRUE);

  g_assert_cmpuint (fixture->n_requests, ==, 2);
  g_assert_true (g_str_has_suffix (fixture->shown->str, "||No records found|"));
  g_assert_cmpstr (brv_lookup_get_trouble (fixture->lookup), ==, "");
}

static void
test_cancel_wait (Fixture *fixture, gconstpointer retry_after)
{
  while (brv_lookup_is_busy (fixture->lookup) && strstr (fixture->shown->str, "busy") == NULL)
    g_main_context_iteration (NULL, TRUE);
  brv_lookup_cancel (fixture->lookup);

  g_assert_cmpstr (fixture->shown->str, ==,
                   "|The server is busy; waiting 300 seconds|Not searched|");
}

int
main (int argc, char **argv)
{
  /* No proxy comes between the test and its server. */
  g_setenv ("GIO_USE_PROXY_RESOLVER", "dummy", TRUE);
  brv_test_init (&argc, &argv);
  g_test_add ("/lookup/busy/asks-again", Fixture, "1", set_up, test_asks_again, tear_down);
  g_test_add ("/lookup/busy/cancel", Fixture, "300", set_up, test_cancel_wait, tear_down);
  return g_test_run ();
}
