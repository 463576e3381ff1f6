/* The field definitions in a flavour's folder. */

#pragma once

#include "flavour/brv-definitions.h"

/* Reads them on first use, in any thread, and keeps them. NULL where Breve has none. */
const BrvDefinitions *brv_definitions_get_built_in (const BrvFlavour *flavour, BrvKind kind);
