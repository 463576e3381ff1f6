/* What could be typed at a document's cursor. */

#pragma once

#include "catalog/brv-catalog.h"
#include "document/brv-document.h"
#include "flavour/brv-schema.h"

typedef struct
{
  char *code;
  char *name;
  GBytes *contents; /* For a heading: the whole field, as it is stored. */
} BrvSuggestion;

/* An array of BrvSuggestion. @name is what was typed of a field's name. Unless @is_asked, it
 * keeps quiet where a list would only be in the way. The caller frees the array. */
GPtrArray *brv_suggest (BrvDocument *document, const BrvSchema *schema, BrvCatalog *catalog,
                        const char *name, gboolean is_asked);

void brv_suggestion_apply (const BrvSuggestion *self, BrvDocument *document);
