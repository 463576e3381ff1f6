/* An import or a batch change: one transaction, with a report, that can be taken back. */

#pragma once

#include "catalog/brv-catalog.h"
#include "format/brv-output.h"

#define BRV_BATCH_IMPORT "import"
#define BRV_BATCH_CHANGE "change"

typedef struct
{
  gint64 id;
  char *kind;
  char *title; /* The files or the rules. */
  gint64 made_at;
  gint64 n_added;
  gint64 n_changed;
  gint64 n_skipped;
  gint64 n_originals; /* Records and junk whose bytes are kept, since they did not read whole. */
} BrvBatch;

void brv_batch_free (BrvBatch *self);

/* The batches that have not been undone, the latest first. */
GPtrArray *brv_batch_list (BrvCatalog *catalog, GError **error);

/* "3 records added, 1 replaced" */
char *brv_batch_describe (const BrvBatch *self);

/* An array of BrvProblem. */
GPtrArray *brv_batch_load_problems (BrvCatalog *catalog, const BrvBatch *self, GError **error);

/* These two commit the output. */
gboolean brv_batch_write_report (BrvCatalog *catalog, const BrvBatch *self, BrvOutput *output,
                                 GError **error);
gboolean brv_batch_write_originals (BrvCatalog *catalog, const BrvBatch *self, BrvOutput *output,
                                    GError **error);

/* Takes back the latest batch, and returns it. Nothing typed since is lost: an imported record
 * that was edited goes to the bin, and an edit of a changed one stays in its history. */
BrvBatch *brv_batch_undo (BrvCatalog *catalog, GError **error);

/* Begins a transaction. Finishing commits it; freeing the batch without that leaves the caller to
 * roll back. */
BrvBatch *brv_batch_begin (BrvCatalog *catalog, const char *kind, const char *title);
gboolean brv_batch_finish (BrvCatalog *catalog, const BrvBatch *self, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvBatch, brv_batch_free)
