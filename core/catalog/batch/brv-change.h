/* A batch change: rules applied in turn to many records. */

#pragma once

#include "catalog/batch/brv-batch.h"
#include "rewrite/brv-change-rule.h"

typedef struct
{
  gint64 id;
  BrvRecord *before;
  BrvRecord *after;
} BrvChange;

/* What the @rules, an array of BrvChangeRule, would do to the records in @ids, or to all for NULL:
 * a new array that owns a BrvChange for the first @limit that they change. It stops there unless
 * @out_n_changed is given, to count them all. */
GPtrArray *brv_change_preview (BrvCatalog *catalog, const GArray *ids, const GPtrArray *rules,
                               guint limit, gint64 *out_n_changed, BrvReport *report,
                               GError **error);

/* Changes all of those records or, if it fails, none. brv_batch_undo() takes it back. A batch that
 * changes nothing is returned but not kept, so that there is nothing idle to undo. The caller
 * frees the batch, which counts this step alone. */
BrvBatch *brv_change_apply (BrvCatalog *catalog, const GArray *ids, const GPtrArray *rules,
                            const char *title, BrvReport *report, GError **error);
