/* Searches one server, by Z39.50 or SRU. Nothing is contacted before the first fetch. */

#pragma once

#include "remote/brv-page.h"
#include "remote/brv-request.h"

#define BRV_TYPE_CLIENT (brv_client_get_type ())
G_DECLARE_FINAL_TYPE (BrvClient, brv_client, BRV, CLIENT, GObject)

/* What to tell the user while a busy server is left alone. The caller frees it. */
char *brv_client_describe_wait (guint seconds);

/* Copies both. @options may be NULL, to have everything detected. */
BrvClient *brv_client_new (const BrvServer *server, const BrvReadOptions *options);

/* The client's own copy, which it lends. */
const BrvServer *brv_client_get_server (BrvClient *self);

/* Up to @count results of @query, after the first @start. A server may send fewer, so the next
 * page starts at this one's end. Calls from several threads take turns. @wait_func may be NULL.
 * Free the page with brv_page_free(). */
BrvPage *brv_client_fetch (BrvClient *self, const char *query, gint64 start, guint count,
                           BrvWaitFunc wait_func, gpointer wait_data, GCancellable *cancellable,
                           GError **error);

/* Both functions get @user_data, on the calling thread; @wait_func never after @callback. */
void brv_client_fetch_async (BrvClient *self, const char *query, gint64 start, guint count,
                             BrvWaitFunc wait_func, GCancellable *cancellable,
                             GAsyncReadyCallback callback, gpointer user_data);
BrvPage *brv_client_fetch_finish (BrvClient *self, GAsyncResult *result, GError **error);
