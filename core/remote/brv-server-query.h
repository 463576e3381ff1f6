/* Puts what a person types into a server's language: PQF for Z39.50, CQL for SRU. The caller
 * frees each result. */

#pragma once

#include "remote/brv-server.h"

/* The query in the server's encoding. Whatever docs/copy-cataloguing.md does not list as an
 * operator is sent as quoted words. */
char *brv_server_translate_query (const BrvServer *server, const char *text, GError **error);

/* Makes a query that asks for all of @text, operators or not, in the index of that name, such
 * as "title". A quoted phrase and a closing "*" keep their meaning. */
char *brv_query_text_for_index (const char *index, const char *text);
