#include "transfer/brv-export-job.h"

#include <glib/gi18n.h>

#include "catalog/batch/brv-export.h"
#include "catalog/brv-target.h"

#define N_MISFITS 200
#define N_NAMED_RECORDS 8

static void
misfit_free (gpointer data)
{
  BrvMisfit *misfit = data;

  g_string_free (misfit->records, TRUE);
  g_free (misfit->letter);
  g_free (misfit->message);
  g_free (misfit);
}

BrvExportJob *
brv_export_job_new (const char *path, GArray *ids, const BrvWriteOptions *options,
                    const BrvFlavour *expected)
{
  BrvExportJob *self = g_new (BrvExportJob, 1);

  *self = (BrvExportJob){
    .path = g_strdup (path),
    .ids = ids,
    .options = *options,
    .expected = expected,
    .misfits = g_ptr_array_new_with_free_func (misfit_free),
    .problems = brv_problem_list_new (),
  };
  self->options.columns = g_strdup (options->columns);
  return self;
}

void
brv_export_job_free (gpointer data)
{
  BrvExportJob *self = data;

  g_clear_pointer (&self->ids, g_array_unref);
  g_ptr_array_unref (self->misfits);
  brv_problem_list_free (self->problems);
  g_free ((char *) self->options.columns);
  g_free (self->path);
  g_free (self);
}

typedef struct
{
  BrvExportJob *job;
  BrvReport *report;
} FlavourCheck;

static gboolean
check_flavour_cb (gint64 id, const BrvRecord *record, gpointer user_data, GError **error)
{
  FlavourCheck *check = user_data;
  BrvExportJob *self = check->job;

  if (record->flavour == self->expected)
    return TRUE;
  self->n_unexpected++;

  /* The writer itself reports a record that it leaves out. */
  if (brv_format_carries (self->options.format, record->flavour))
    brv_report_add (check->report, BRV_SEVERITY_WARNING, "not-converted",
                    _ ("The record is written as %s, not as %s"), _ (record->flavour->title),
                    _ (self->expected->title));
  return TRUE;
}

gboolean
brv_export_job_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  BrvExportJob *self = data;
  FlavourCheck check = { .job = self, .report = report };
  g_autoptr (BrvOutput) output =
      self->path != NULL ? brv_target_open (self->path, error) : brv_output_new_for_string (NULL);

  if (output == NULL)
    return FALSE;
  if (self->expected != NULL
      && !brv_catalog_for_each (catalog, self->ids, check_flavour_cb, &check, report, error))
    return FALSE;

  self->n_written = brv_export (catalog, self->ids, output, &self->options, report, error);
  self->has_losses = report->counts[BRV_SEVERITY_WARNING] > 0;
  return self->n_written >= 0;
}

static BrvMisfit *
find_misfit (BrvExportJob *self, const BrvProblem *problem)
{
  BrvMisfit *misfit;

  for (guint i = 0; i < self->misfits->len; i++)
    if (g_str_equal (((BrvMisfit *) self->misfits->pdata[i])->message, problem->message))
      return self->misfits->pdata[i];
  if (self->misfits->len == N_MISFITS)
    return NULL;

  misfit = g_new0 (BrvMisfit, 1);
  misfit->letter = g_strdup (problem->subject);
  misfit->message = g_strdup (problem->message);
  misfit->records = g_string_new (NULL);
  g_ptr_array_add (self->misfits, misfit);
  return misfit;
}

void
brv_export_job_problem (const BrvProblem *problem, gpointer data)
{
  BrvExportJob *self = data;
  BrvMisfit *misfit = problem->subject != NULL || problem->severity > BRV_SEVERITY_NOTICE
                          ? find_misfit (self, problem)
                          : NULL;

  brv_problem_list_add (self->problems, problem);
  if (misfit == NULL || misfit->last_record == problem->place.record)
    return;

  misfit->last_record = problem->place.record;
  misfit->n_records++;
  if (misfit->n_records <= N_NAMED_RECORDS)
    g_string_append_printf (misfit->records, "%s%" G_GINT64_FORMAT,
                            misfit->n_records > 1 ? ", " : "", problem->place.record);
  else if (misfit->n_records == N_NAMED_RECORDS + 1)
    g_string_append (misfit->records, "…");
}
