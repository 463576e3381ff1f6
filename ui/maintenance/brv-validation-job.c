#include "maintenance/brv-validation-job.h"

#include <glib/gi18n.h>

#include "catalog/batch/brv-export.h"
#include "session/brv-job-dialog.h"
#include "transfer/brv-problem-list.h"
#include "transfer/brv-report-dialog.h"
#include "validate/brv-validate.h"

typedef struct
{
  BrvLibrary *library; /* The job holds it. */
  BrvSchema *schema;
  GArray *ids;
  BrvProblemList *problems;
  gint64 counts[BRV_N_RULES];
  gulong n_records;
  gulong n_faulty;
} Validation;

static Validation *
validation_new (BrvLibrary *library, GArray *ids)
{
  BrvSchema *schema = brv_library_get_schema (library);
  Validation *job = g_new0 (Validation, 1);

  job->library = library;
  job->schema = schema != NULL ? brv_schema_ref (schema) : NULL;
  job->ids = ids != NULL ? g_array_ref (ids) : NULL;
  job->problems = brv_problem_list_new ();
  return job;
}

static void
validation_free (gpointer data)
{
  Validation *job = data;

  g_clear_pointer (&job->schema, brv_schema_unref);
  g_clear_pointer (&job->ids, g_array_unref);
  brv_problem_list_free (job->problems);
  g_free (job);
}

static gboolean
validate_record_cb (gint64 id, const BrvRecord *record, gpointer data, GError **error)
{
  Validation *job = data;
  g_autoptr (GArray) findings = brv_validate (record, job->schema);

  for (guint i = 0; i < findings->len; i++)
    {
      const BrvFinding *finding = &g_array_index (findings, BrvFinding, i);
      BrvProblem problem = brv_finding_get_problem (finding);

      problem.place.record = problem.place.record_id = id;
      problem.place.repeat = finding->repeat;
      brv_problem_list_add (job->problems, &problem);
      job->counts[finding->rule]++;
    }
  job->n_records++;
  job->n_faulty += findings->len > 0;
  return TRUE;
}

static gboolean
validate_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  return brv_catalog_for_each (catalog, ((Validation *) data)->ids, validate_record_cb, data,
                               report, error);
}

static void
validate_done (gpointer owner, gpointer data, const GError *error)
{
  Validation *job = data;
  g_autoptr (GString) summary = g_string_new (NULL);
  const char *separator = "\n";

  g_string_printf (summary, _ ("Records with problems: %'lu of %'lu"), job->n_faulty,
                   job->n_records);
  for (BrvValidationRuleId rule = 0; rule < BRV_N_RULES; rule++)
    if (job->counts[rule] > 0)
      {
        g_string_append_printf (summary, "%s%s\u00A0(%'lu)", separator,
                                _ (brv_validation_rules[rule].title), (gulong) job->counts[rule]);
        separator = " · ";
      }
  brv_report_dialog_show (owner, job->library, _ ("Validation"), summary->str,
                          brv_problem_list_finish (job->problems));
}

void
brv_validation_job_run (GtkWidget *parent, BrvLibrary *library, GArray *ids)
{
  static const BrvJobClass job_class = {
    .work = validate_work,
    .done = validate_done,
    .free_data = validation_free,
  };

  brv_job_dialog_run (parent, library, _ ("Validation"), &job_class, validation_new (library, ids));
}
