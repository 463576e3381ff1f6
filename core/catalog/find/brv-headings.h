/* Completes names and subjects from those that a catalogue has. */

#pragma once

#include "catalog/brv-catalog.h"

/* Up to @limit different fields that @tag could hold, whose heading starts as @typed does, in
 * UTF-8. A new array that owns its GBytes: each a field's stored contents, indicators included. It
 * is empty for a tag that holds no name or subject. */
GPtrArray *brv_catalog_complete_heading (BrvCatalog *catalog, const BrvFlavour *flavour,
                                         const char *tag, const char *typed, guint limit,
                                         GError **error);
