/* What a transaction has done to records, with a report, so that it can be taken back: an import, a
 * batch change, or several steps that have joined one transaction. */

#pragma once

#include "catalog/brv-catalog.h"
#include "format/brv-output.h"

#define BRV_BATCH_IMPORT "import"
#define BRV_BATCH_CHANGE "change"

typedef struct
{
  gint64 id; /* 0 until it has joined a transaction. */
  char *kind;
  char *title; /* The files or the rules. */
  gint64 made_at;
  gint64 n_added;
  gint64 n_changed;
  gint64 n_skipped;
  gint64 n_originals; /* Records and junk whose bytes are kept, since they did not read whole. */
} BrvBatch;

/* It copies @kind and @title. The caller frees it. */
BrvBatch *brv_batch_new (const char *kind, const char *title);
void brv_batch_free (BrvBatch *self);

/* From here to the end of the outermost transaction, all the records that are saved, imported or
 * changed belong to one batch, and are undone together. The first to join gives it its kind and
 * title. Moves into or out of the bin, settings and templates are not undone with it. */
void brv_batch_join (BrvCatalog *catalog, BrvBatch *self, BrvTransaction *transaction);

/* Adds one step's counts to those of the batch that it has joined. */
void brv_batch_add_counts (BrvCatalog *catalog, const BrvBatch *self);

/* A new array that owns the batches that have not been undone, the latest first. */
GPtrArray *brv_batch_list (BrvCatalog *catalog, GError **error);

/* "3 records added, 1 replaced". The caller frees it. */
char *brv_batch_describe (const BrvBatch *self);

/* A new array that owns its BrvProblem. */
GPtrArray *brv_batch_load_problems (BrvCatalog *catalog, const BrvBatch *self, GError **error);

/* These two commit the output, which stays the caller's. */
gboolean brv_batch_write_report (BrvCatalog *catalog, const BrvBatch *self, BrvOutput *output,
                                 GError **error);
gboolean brv_batch_write_originals (BrvCatalog *catalog, const BrvBatch *self, BrvOutput *output,
                                    GError **error);

/* Takes back the latest batch, and returns it for the caller to free. Nothing typed since is lost:
 * an imported record that was edited goes to the bin, and an edit of a changed one stays in its
 * history. */
BrvBatch *brv_batch_undo (BrvCatalog *catalog, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvBatch, brv_batch_free)
