#include "maintenance/brv-upkeep.h"

#include "catalog/batch/brv-export.h"
#include "catalog/brv-check.h"
#include "catalog/brv-reindex.h"
#include "transfer/brv-problem-list.h"
#include "transfer/brv-report-dialog.h"
#include "validate/brv-validate.h"
#include "widgets/brv-compat.h"
#include "widgets/brv-task-dialog.h"
#include "widgets/brv-widgets.h"

#define LIBRARY_KEY "brv-upkeep-library"

typedef struct
{
  BrvLibrary *library; /* The job holds it. */
  BrvSchema *schema;
  GArray *ids;
  BrvProblemList *problems;
  gint64 counts[BRV_N_RULES];
  gulong n_records;
  gulong n_faults;
  gulong n_index_faults;
} Inspection;

static Inspection *
inspection_new (BrvLibrary *library, GArray *ids)
{
  BrvSchema *schema = brv_library_get_schema (library);

  return g_memdup2 (&(Inspection){ library, schema != NULL ? brv_schema_ref (schema) : NULL,
                                   ids != NULL ? g_array_ref (ids) : NULL,
                                   brv_problem_list_new () },
                    sizeof (Inspection));
}

static void
inspection_free (gpointer data)
{
  Inspection *job = data;

  g_clear_pointer (&job->schema, brv_schema_unref);
  g_clear_pointer (&job->ids, g_array_unref);
  brv_problem_list_free (job->problems);
  g_free (job);
}

static gboolean
validate_record_cb (gint64 id, const BrvRecord *record, gpointer data, GError **error)
{
  Inspection *job = data;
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
  job->n_faults += findings->len > 0;
  return TRUE;
}

static gboolean
validate_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  return brv_catalog_for_each (catalog, ((Inspection *) data)->ids, validate_record_cb, data,
                               report, error);
}

static void
validate_done (gpointer owner, gpointer data, const GError *error)
{
  Inspection *job = data;
  g_autoptr (GString) summary = g_string_new (NULL);
  const char *separator = "\n";

  g_string_printf (summary, _ ("Records with problems: %'lu of %'lu"), job->n_faults,
                   job->n_records);
  for (BrvRuleId rule = 0; rule < BRV_N_RULES; rule++)
    if (job->counts[rule] > 0)
      {
        g_string_append_printf (summary, "%s%s\u00A0(%'lu)", separator, _ (brv_rules[rule].title),
                                (gulong) job->counts[rule]);
        separator = " · ";
      }
  brv_report_dialog_show (owner, job->library, _ ("Validation"), summary->str,
                          brv_problem_list_finish (job->problems));
}

void
brv_upkeep_validate (GtkWidget *parent, BrvLibrary *library, GArray *ids)
{
  static const BrvJobClass job_class = { FALSE, validate_work, NULL, validate_done,
                                         inspection_free };

  brv_task_dialog_run (parent, library, _ ("Validation"), &job_class,
                       inspection_new (library, ids));
}

static gboolean
rebuild_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  return brv_catalog_rebuild_index (catalog, report, error);
}

static void
rebuild_answered_cb (gpointer owner, guint response, GtkWidget *extra_child)
{
  static const BrvJobClass job_class = { TRUE, rebuild_work };

  if (response == 1)
    brv_task_dialog_run (owner, g_object_get_data (owner, LIBRARY_KEY), _ ("Rebuilding the Index"),
                         &job_class, NULL);
}

static gboolean
check_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  return brv_catalog_check (catalog, report, error) >= 0;
}

static void
check_problem (const BrvProblem *problem, gpointer data)
{
  Inspection *job = data;

  brv_problem_list_add (job->problems, problem);
  job->n_faults++;
  job->n_index_faults += g_str_equal (problem->rule, BRV_CHECK_INDEX);
}

static void
check_done (gpointer owner, gpointer data, const GError *error)
{
  Inspection *job = data;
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
             &(BrvQuestion){ _ ("The Catalogue Is Sound"),
                             _ ("The database, the records and the index were checked."),
                             { _ ("_Close") } },
             NULL);
  else
    brv_ask (
        owner,
        &(BrvQuestion){ _ ("The Index Is Damaged"),
                        _ ("The records are sound, and the index can be made again from them."),
                        { _ ("_Cancel"), _ ("_Rebuild") } },
        rebuild_answered_cb);
}

void
brv_upkeep_check (GtkWidget *parent, BrvLibrary *library)
{
  static const BrvJobClass job_class = { FALSE, check_work, check_problem, check_done,
                                         inspection_free };

  brv_task_dialog_run (parent, library, _ ("Checking the Catalogue"), &job_class,
                       inspection_new (library, NULL));
}

static gboolean
update_index_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  return brv_catalog_update_index (catalog, report, error);
}

void
brv_upkeep_update_index (GtkWidget *parent, BrvLibrary *library)
{
  static const BrvJobClass job_class = { TRUE, update_index_work };

  if (brv_library_get_read_only_cause (library) == NULL
      && brv_catalog_has_stale_index (brv_library_get_catalog (library)))
    brv_task_dialog_run (parent, library, _ ("Rebuilding the Index"), &job_class, NULL);
}

static gboolean
back_up_work (BrvCatalog *catalog, gpointer path, BrvReport *report, GError **error)
{
  return brv_catalog_backup (catalog, path, report, error);
}

static void
back_up_done (gpointer owner, gpointer path, const GError *error)
{
  brv_show_toast (owner, brv_saved_toast_new (path));
}

void
brv_upkeep_back_up (GtkWidget *parent, BrvLibrary *library, const char *path)
{
  static const BrvJobClass job_class = { FALSE, back_up_work, NULL, back_up_done, g_free };

  brv_task_dialog_run (parent, library, _ ("Backing Up"), &job_class, g_strdup (path));
}

typedef struct
{
  gint64 batch_id;
  BrvBatch *undone;
} Undo;

static gboolean
undo_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  Undo *job = data;
  g_autoptr (GPtrArray) batches = brv_batch_list (catalog, error);

  if (batches == NULL)
    return FALSE;
  if (batches->len == 0 || ((BrvBatch *) batches->pdata[0])->id != job->batch_id)
    {
      g_set_error_literal (error, BRV_ERROR, BRV_ERROR_CONFLICT,
                           _ ("That is no longer the latest import or batch change"));
      return FALSE;
    }
  job->undone = brv_batch_undo (catalog, error);
  return job->undone != NULL;
}

static void
undo_done (gpointer owner, gpointer data, const GError *error)
{
  Undo *job = data;
  g_autofree char *summary = brv_batch_describe (job->undone);

  brv_show_toast (owner, brv_toast_new (_ ("Undone: %s"), summary));
}

static void
undo_free (gpointer data)
{
  Undo *job = data;

  g_clear_pointer (&job->undone, brv_batch_free);
  g_free (job);
}

void
brv_upkeep_undo (GtkWidget *parent, BrvLibrary *library, gint64 batch_id)
{
  static const BrvJobClass job_class = {
    .writes = TRUE, .work = undo_work, .done = undo_done, .free_data = undo_free
  };
  Undo *job = g_new0 (Undo, 1);

  job->batch_id = batch_id;
  brv_task_dialog_run (parent, library, _ ("Undoing"), &job_class, job);
}

static gboolean
delete_work (BrvCatalog *catalog, gpointer ids, BrvReport *report, GError **error)
{
  return brv_catalog_set_deleted (catalog, ids, TRUE, error);
}

static void
delete_done (gpointer owner, gpointer data, const GError *error)
{
  GArray *ids = data;
  GVariant *target =
      g_variant_new_fixed_array (G_VARIANT_TYPE_INT64, ids->data, ids->len, sizeof (gint64));
  AdwToast *toast = brv_toast_new (
      ngettext ("%'u record moved to the bin", "%'u records moved to the bin", ids->len), ids->len);

  g_object_set (toast, "button-label", _ ("Undo"), "action-name", "win.undelete-records",
                "priority", ADW_TOAST_PRIORITY_HIGH, "action-target", target, NULL);
  brv_show_toast (owner, toast);
}

static gboolean
undelete_work (BrvCatalog *catalog, gpointer ids, BrvReport *report, GError **error)
{
  return brv_catalog_set_deleted (catalog, ids, FALSE, error);
}

void
brv_upkeep_set_deleted (GtkWidget *parent, BrvLibrary *library, GArray *ids, gboolean is_deleted)
{
  static const BrvJobClass deleting = {
    .writes = TRUE,
    .work = delete_work,
    .done = delete_done,
    .free_data = (GDestroyNotify) g_array_unref,
  };
  static const BrvJobClass undeleting = { TRUE, undelete_work, NULL, NULL,
                                          (GDestroyNotify) g_array_unref };

  brv_task_dialog_run (parent, library, _ ("Bin"), is_deleted ? &deleting : &undeleting,
                       g_array_ref (ids));
}
