/* Which version of Breve and of ICU made an index, for which language; and making it anew. All that
 * writes must be called within a transaction on @db, which is the connection of @index. */

#pragma once

#include "catalog/index/brv-index.h"

/* The caller frees it. */
char *brv_index_dup_language (BrvDb *db);

/* The index is then stale, unless it had that language. */
void brv_index_put_language (BrvDb *db, const char *language);

/* This also makes @index file by the language that the catalogue has now. */
gboolean brv_index_is_current (BrvIndex *index, BrvDb *db);

/* Makes anew as much as is not current. @report may be NULL. */
void brv_index_update (BrvIndex *index, BrvDb *db, BrvReport *report);

/* Makes all of it anew. */
void brv_index_rebuild (BrvIndex *index, BrvDb *db, BrvReport *report);
