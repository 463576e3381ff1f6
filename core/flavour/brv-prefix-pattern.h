/* What the first bytes of a value must be, such as "[0-9]{6}..". A byte is written as itself, as
 * "." for any, or as a class like "[a-z ]" or "[^0]"; a count in braces may follow. "$" is the
 * subfield delimiter. Every record that is read meets several patterns, before its encoding is
 * known, and a GRegex would allocate for each. */

#pragma once

#include "base/brv-bytes.h"

typedef struct _BrvPrefixPattern BrvPrefixPattern;

/* NULL if @text is no pattern. Free it with g_free(). */
BrvPrefixPattern *brv_prefix_pattern_new (const char *text);

gboolean brv_prefix_pattern_matches (const BrvPrefixPattern *self, BrvSpan value);
