#include "window/brv-window-scope.h"

#include "session/brv-job-dialog.h"
#include "widgets/brv-widgets.h"
#include "window/brv-window-private.h"

typedef struct
{
  BrvSearch search; /* It owns the query. */
  BrvScope scope;
  BrvScopeFunc func;
} ScopeSearch;

GArray *
brv_window_dup_selected (BrvWindow *self)
{
  g_autoptr (GArray) selected = brv_list_pane_dup_selected (self->list);
  gint64 open = brv_record_pane_get_id (self->pane);

  brv_record_pane_save (self->pane);
  if (selected->len > 0)
    return g_steal_pointer (&selected);
  return open != 0 ? g_array_append_vals (brv_ids_new (), &open, 1) : NULL;
}

static gboolean
find_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  ScopeSearch *job = data;

  job->scope.found = brv_catalog_search (catalog, &job->search, report->cancellable, error);
  return job->scope.found != NULL;
}

static void
find_done (gpointer owner, gpointer data, const GError *error)
{
  ScopeSearch *job = data;

  job->func (owner, &job->scope);
}

static void
scope_search_free (gpointer data)
{
  ScopeSearch *job = data;

  brv_scope_clear (&job->scope);
  g_free ((char *) job->search.query);
  g_free (job);
}

void
brv_window_find_scope (BrvWindow *self, BrvScopeFunc func)
{
  static const BrvJobClass job_class = { .work = find_work,
                                         .done = find_done,
                                         .free_data = scope_search_free };
  ScopeSearch *job = g_new0 (ScopeSearch, 1);

  job->func = func;
  job->scope.selected = brv_window_dup_selected (self);
  job->search = brv_list_pane_get_search (self->list);
  job->search.query = g_strdup (job->search.query);

  if (job->search.query != NULL)
    {
      brv_job_dialog_run (self, self->library, _ ("Search"), &job_class, job);
      return;
    }
  func (self, &job->scope);
  scope_search_free (job);
}
