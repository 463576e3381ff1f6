/* Finds and replaces text in stored values. A match never parts a letter from its marks, and every
 * letter that survives keeps its bytes. */

#pragma once

#include "base/brv-report.h"
#include "charset/brv-speller.h"
#include "format/brv-input.h"

typedef struct _BrvPattern BrvPattern;

/* In the @replacement of a regular expression, $0 to $9, ${12} and ${name} are what a group
 * matched, and $$ is a dollar. A group that the expression lacks is an error. The pattern
 * keeps copies of what it needs, and serves one thread at a time. */
BrvPattern *brv_pattern_new (const char *source, const char *replacement, gboolean is_regex,
                             gboolean ignores_case, GError **error);
void brv_pattern_free (BrvPattern *self);

gboolean brv_pattern_occurs (BrvPattern *self, BrvSpan stored);

/* Appends the value with every match replaced, stopping once @out is past BRV_MAX_RECORD_SIZE. */
void brv_pattern_replace (BrvPattern *self, BrvSpan stored, BrvUmlaut umlaut, GString *out);

/* Fails if matching has ever been given up as too much work. It has found nothing since. */
gboolean brv_pattern_is_within_limit (const BrvPattern *self, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvPattern, brv_pattern_free)
