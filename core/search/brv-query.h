/* What a person types to find records. docs/search-and-change.md gives the forms. The caller
 * frees what a _dup_ function returns. */

#pragma once

#include "search/brv-terms.h"

typedef struct _BrvQuery BrvQuery;

/* Takes any bytes, and never fails: what is not an operator is words. With @is_unfinished, the last
 * word counts as a prefix. @text may be NULL, and is not kept. */
BrvQuery *brv_query_parse (const char *text, gboolean is_unfinished);
void brv_query_free (BrvQuery *self);

/* Whether it asks for nothing, and so for every record. */
gboolean brv_query_is_empty (const BrvQuery *self);

/* Whether a record meets it. @terms must have been read from @whole. */
gboolean brv_query_matches (const BrvQuery *self, const BrvRecord *whole, const BrvTerms *terms);

/* An FTS5 expression that finds every record that meets it. Unless @out_is_exact, it finds others
 * too, which brv_query_matches() must weed out. */
char *brv_query_dup_expression (const BrvQuery *self, gboolean *out_is_exact);

/* The text of a query for the records that use a cell ("cell:5426-4/9"), or a character that is in
 * no set ("char:U+20AC"). */
char *brv_query_dup_text_for_char (BrvChar character);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvQuery, brv_query_free)
