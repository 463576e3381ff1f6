/* Reads the lines of field definitions; docs/local-fields.md gives the syntax. */

#pragma once

#include "flavour/brv-definitions.h"

/* Adds the definitions in @text, whose lines count from @first_line in messages. */
gboolean brv_definitions_parse (BrvDefinitions *self, const char *text, guint first_line,
                                GError **error);

/* Says that a line cannot be read, and why. Returns FALSE. */
gboolean brv_definitions_fail (GError **error, guint line, const char *cause);
