/* The local fields and the choice of rules that a catalogue keeps among its settings. */

#pragma once

#include "catalog/brv-catalog.h"
#include "flavour/brv-schema.h"

/* Their values are the two arguments of brv_schema_new(). */
#define BRV_SETTING_LOCAL_FIELDS "local-fields"
#define BRV_SETTING_DISABLED_RULES "disabled-rules"

/* Fails only if the local fields cannot be read. The caller unrefs it. */
BrvSchema *brv_catalog_load_schema (BrvCatalog *catalog, GError **error);
