/* The templates that a user keeps in a catalogue, by name. */

#pragma once

#include "catalog/brv-catalog.h"

/* The caller frees the names. */
GStrv brv_user_templates_list (BrvCatalog *catalog, GError **error);

/* Fills @record. */
gboolean brv_user_templates_load (BrvCatalog *catalog, const char *name, BrvRecord *record,
                                  GError **error);

/* Keeps a copy of @record, in place of any of the same name. */
gboolean brv_user_templates_save (BrvCatalog *catalog, const char *name, const BrvRecord *record,
                                  GError **error);
gboolean brv_user_templates_delete (BrvCatalog *catalog, const char *name, GError **error);
