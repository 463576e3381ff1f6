#include "maintenance/brv-check-job.h"

#include <glib/gi18n.h>

#include "catalog/brv-check.h"
#include "maintenance/brv-index-job.h"
#include "session/brv-job-dialog.h"
#include "transfer/brv-problem-list.h"
#include "transfer/brv-report-dialog.h"
#include "widgets/brv-compat.h"

#define LIBRARY_KEY "brv-checked-library"

typedef struct
{
  BrvLibrary *library; /* The job holds it. */
  BrvProblemList *problems;
  gulong n_faults;
  gulong n_index_faults;
} Check;

static void
check_free (gpointer data)
{
  Check *job = data;

  brv_problem_list_free (job->problems);
  g_free (job);
}

static void
rebuild_answered_cb (gpointer owner, guint response, GtkWidget *extra_child)
{
  if (response == 1)
    brv_index_job_rebuild (owner, g_object_get_data (owner, LIBRARY_KEY));
}

static gboolean
check_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  return brv_catalog_check (catalog, report, error) >= 0;
}

static void
check_problem (const BrvProblem *problem, gpointer data)
{
  Check *job = data;

  brv_problem_list_add (job->problems, problem);
  job->n_faults++;
  job->n_index_faults += g_str_equal (problem->rule, BRV_CHECK_INDEX);
}

static void
check_done (gpointer owner, gpointer data, const GError *error)
{
  Check *job = data;
  gboolean is_only_index = job->n_faults == job->n_index_faults;

  if (!is_only_index)
    {
      brv_report_dialog_show (
          owner, job->library, _ ("Checking the Catalogue"),
          _ ("The catalogue is damaged. Export what can be read, or go back to a backup."),
          brv_problem_list_finish (job->problems));
      return;
    }
  g_object_set_data_full (owner, LIBRARY_KEY, g_object_ref (job->library), g_object_unref);
  if (job->n_faults == 0)
    brv_ask (owner,
             &(BrvQuestion){
                 .heading = _ ("The Catalogue Is Sound"),
                 .body = _ ("The database, the records and the index were checked."),
                 .labels = { _ ("_Close") },
             },
             NULL);
  else
    brv_ask (owner,
             &(BrvQuestion){
                 .heading = _ ("The Index Is Damaged"),
                 .body = _ ("The records are sound, and the index can be made again from them."),
                 .labels = { _ ("_Cancel"), _ ("_Rebuild") },
             },
             rebuild_answered_cb);
}

void
brv_check_job_run (GtkWidget *parent, BrvLibrary *library)
{
  static const BrvJobClass job_class = {
    .work = check_work,
    .problem = check_problem,
    .done = check_done,
    .free_data = check_free,
  };
  Check *job = g_new0 (Check, 1);

  job->library = library;
  job->problems = brv_problem_list_new ();
  brv_job_dialog_run (parent, library, _ ("Checking the Catalogue"), &job_class, job);
}
