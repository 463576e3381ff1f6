/* Applies one rule to records. */

#pragma once

#include "rewrite/brv-change-rule.h"

typedef struct _BrvRewriter BrvRewriter;

/* Borrows @rule, whose action may be any but BRV_ACTION_REPAIR, for as long as it lives. Returns
 * NULL if the rule is unsound. */
BrvRewriter *brv_rewriter_new (const BrvChangeRule *rule, GError **error);
void brv_rewriter_free (BrvRewriter *self);

/* Fails if a regular expression takes too much work, or the record grows too large. The report,
 * which may be NULL, is then left at the field in question. */
gboolean brv_rewriter_apply (BrvRewriter *self, BrvRecord *record, BrvReport *report,
                             GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvRewriter, brv_rewriter_free)
