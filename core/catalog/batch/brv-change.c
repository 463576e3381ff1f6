#include "catalog/batch/brv-change.h"

#include <glib/gi18n.h>

#include "catalog/brv-catalog-private.h"
#include "catalog/brv-validation-settings.h"
#include "rewrite/brv-rewriter.h"
#include "validate/brv-repair.h"

typedef struct
{
  BrvCatalog *catalog;
  BrvReport report;     /* Only to know the place. */
  GPtrArray *rewriters; /* NULL stands for the repairs. */
  BrvSchema *schema;    /* For the repairs. */
  gint64 n_changed;

  /* To apply the rules. */
  BrvTransaction *transaction;
  BrvBatch *batch;

  /* To preview them. */
  GPtrArray *changes;
  guint limit;
  gboolean counts_all;
} Run;

static void
free_rewriter (gpointer rewriter)
{
  if (rewriter != NULL)
    brv_rewriter_free (rewriter);
}

static void
clear_run (Run *self)
{
  g_clear_pointer (&self->rewriters, g_ptr_array_unref);
  g_clear_pointer (&self->schema, brv_schema_unref);
  g_clear_pointer (&self->changes, g_ptr_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Run, clear_run)

static gboolean
prepare (Run *self, const GPtrArray *rules, GError **error)
{
  self->rewriters = g_ptr_array_new_with_free_func (free_rewriter);
  for (guint i = 0; i < rules->len; i++)
    {
      const BrvChangeRule *rule = g_ptr_array_index (rules, i);
      BrvRewriter *rewriter = NULL;

      if (rule->action != BRV_ACTION_REPAIR)
        {
          rewriter = brv_rewriter_new (rule, error);
          if (rewriter == NULL)
            return FALSE;
        }
      else if (self->schema == NULL)
        {
          self->schema = brv_catalog_load_schema (self->catalog, error);
          if (self->schema == NULL)
            return FALSE;
        }
      g_ptr_array_add (self->rewriters, rewriter);
    }
  return TRUE;
}

static gboolean
rewrite (Run *self, BrvRecord *record, GError **error)
{
  for (guint i = 0; i < self->rewriters->len; i++)
    {
      BrvRewriter *rewriter = g_ptr_array_index (self->rewriters, i);

      if (rewriter == NULL)
        brv_record_repair_all (record, self->schema);
      else if (!brv_rewriter_apply (rewriter, record, &self->report, error))
        {
          g_autofree char *place = brv_place_describe (&self->report.place);

          g_prefix_error (error, _ ("rule %u, %s: "), i + 1, place);
          return FALSE;
        }
    }
  return TRUE;
}

static gboolean
change_cb (gint64 id, const BrvRecord *before, gpointer user_data, GError **error)
{
  Run *self = user_data;
  g_autoptr (BrvRecord) after = brv_record_copy (before);

  brv_report_enter_record (&self->report, id);
  if (!rewrite (self, after, error))
    return FALSE;
  if (brv_record_equal (before, after))
    return TRUE;

  self->n_changed++;
  if (self->changes == NULL)
    {
      /* Not before, so that a change of nothing leaves no batch to undo. */
      if (self->batch->id == 0)
        brv_batch_join (self->catalog, self->batch, self->transaction);
      brv_catalog_replace (self->catalog, id, after, self->batch->id);
      return TRUE;
    }
  if (self->changes->len < self->limit)
    {
      BrvChange change = {
        .id = id,
        .before = brv_record_copy (before),
        .after = g_steal_pointer (&after),
      };

      g_ptr_array_add (self->changes, g_memdup2 (&change, sizeof change));
    }
  return self->counts_all || self->changes->len < self->limit;
}

static void
free_change (gpointer data)
{
  BrvChange *self = data;

  brv_record_free (self->before);
  brv_record_free (self->after);
  g_free (self);
}

GPtrArray *
brv_change_preview (BrvCatalog *catalog, const GArray *ids, const GPtrArray *rules, guint limit,
                    gint64 *out_n_changed, BrvReport *report, GError **error)
{
  g_auto (Run) self = { .catalog = catalog,
                        .changes = g_ptr_array_new_with_free_func (free_change),
                        .limit = limit,
                        .counts_all = out_n_changed != NULL };
  GError *failure = NULL;

  /* It stops without a failure when it has seen enough. */
  if (prepare (&self, rules, &failure))
    brv_catalog_for_each (catalog, ids, change_cb, &self, report, &failure);
  if (failure != NULL)
    {
      g_propagate_error (error, failure);
      return NULL;
    }
  if (out_n_changed != NULL)
    *out_n_changed = self.n_changed;
  return g_steal_pointer (&self.changes);
}

BrvBatch *
brv_change_apply (BrvCatalog *catalog, const GArray *ids, const GPtrArray *rules, const char *title,
                  BrvReport *report, GError **error)
{
  g_autoptr (GArray) sorted = ids != NULL ? brv_ids_dup_sorted (ids) : NULL;
  g_autoptr (BrvTransaction) transaction = NULL;
  g_autoptr (BrvBatch) batch = NULL;
  g_auto (Run) self = { .catalog = catalog };
  GError *failure = NULL;

  g_return_val_if_fail (catalog != NULL && rules != NULL && title != NULL, NULL);

  if (!prepare (&self, rules, error))
    return NULL;
  batch = brv_batch_new (BRV_BATCH_CHANGE, title);
  transaction = brv_catalog_begin_transaction (catalog);
  self.batch = batch;
  self.transaction = transaction;
  if (!brv_catalog_for_each (catalog, sorted, change_cb, &self, report, &failure))
    brv_db_fail (catalog->db, failure);

  batch->n_changed = self.n_changed;
  if (batch->n_changed > 0)
    brv_batch_add_counts (catalog, batch);
  return brv_transaction_end (transaction, error) ? g_steal_pointer (&batch) : NULL;
}
