/* One query and the records found for it so far. It asks its servers in turn, until one has any.
 *
 * "changed" is emitted, on the thread that started it, when it begins to wait and when it stops,
 * and when a busy server makes it wait longer. What a _get_ function returns belongs to the lookup.
 */

#pragma once

#include "remote/brv-client.h"

#define BRV_TYPE_LOOKUP (brv_lookup_get_type ())
G_DECLARE_FINAL_TYPE (BrvLookup, brv_lookup, BRV, LOOKUP, GObject)

/* Lookups may share @clients, an array of BrvClient. A server that cannot be talked to is taken out
 * of it, so that a long list does not wait for it again and again. Each holds a reference to
 * the array, and copies the strings. */
BrvLookup *brv_lookup_new (const char *title, const char *query, GPtrArray *clients);

/* Fetches the next page, unless that is under way. */
void brv_lookup_fetch (BrvLookup *self);
void brv_lookup_cancel (BrvLookup *self);

const char *brv_lookup_get_title (BrvLookup *self);

/* An array of BrvRecord, which only grows. */
const GPtrArray *brv_lookup_get_records (BrvLookup *self);

/* The server that has found them, or NULL. */
const BrvServer *brv_lookup_get_server (BrvLookup *self);

gboolean brv_lookup_is_busy (BrvLookup *self);
gboolean brv_lookup_has_more (BrvLookup *self);

/* "20 of 134", "No records found", "Not searched", or that the server is busy; empty while it first
 * waits. The caller frees it. */
char *brv_lookup_describe (BrvLookup *self);

/* What has gone wrong, a line for each; empty if nothing has. */
const char *brv_lookup_get_trouble (BrvLookup *self);
