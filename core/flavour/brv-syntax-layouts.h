/* The statements that divide coded data into elements. */

#pragma once

#include "flavour/brv-syntax.h"

/* "$a 36" */
gboolean brv_syntax_parse_coded (BrvSyntax *self, char *text);

/* "at/acdm" starts a variant of the field's first layout, for those types and levels. */
gboolean brv_syntax_parse_when (BrvSyntax *self, char *text);

gboolean brv_syntax_parse_element (BrvSyntax *self, char *text);
