/* Rules as lines of text, and the file that holds them, one a line. */

#pragma once

#include "rewrite/brv-change-rule.h"

#define BRV_CHANGE_RULES_MAX_SIZE ((gsize) 1024 * 1024)

/* Its line, without a line end, for the caller to free. A sound rule reads back the same. */
char *brv_change_rule_dup_line (const BrvChangeRule *self);

/* Takes any bytes. Returns a new array that owns its verified rules, or NULL with an error that
 * names the line. */
GPtrArray *brv_change_rules_parse (BrvSpan text, GError **error);

/* The same of a file; "-" is standard input. */
GPtrArray *brv_change_rules_load (const char *path, GError **error);

/* The contents of their file, for the caller to free. */
char *brv_change_rules_dup_text (const GPtrArray *rules);
