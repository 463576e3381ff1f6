#include "window/brv-window-catalog.h"

#include "change/brv-batches-dialog.h"
#include "change/brv-change-dialog.h"
#include "change/brv-undo-job.h"
#include "duplicates/brv-duplicates-dialog.h"
#include "history/brv-bin-dialog.h"
#include "maintenance/brv-backup-job.h"
#include "maintenance/brv-check-job.h"
#include "maintenance/brv-validation-job.h"
#include "preferences/brv-preferences.h"
#include "transfer/brv-export-dialog.h"
#include "transfer/brv-import-dialog.h"
#include "widgets/brv-compat.h"
#include "widgets/brv-widgets.h"
#include "window/brv-window-scope.h"

static void
import_path_chosen_cb (gpointer self, const char *path)
{
  brv_window_import (self, (const char *[]){ path, NULL });
}

static void
import (BrvWindow *self, GVariant *parameter)
{
  brv_record_pane_save (self->pane);
  brv_choose_file_to_open (self, _ ("Import"), NULL, import_path_chosen_cb);
}

static void
import_samples (BrvWindow *self, GVariant *parameter)
{
  brv_import_dialog_show (GTK_WIDGET (self), self->library,
                          (const char *[]){ BRV_SAMPLES_URI, NULL }, TRUE);
}

static void
export_scope_cb (BrvWindow *self, const BrvScope *scope)
{
  brv_export_dialog_show (GTK_WIDGET (self), self->library, scope);
}

static void
export_records (BrvWindow *self, GVariant *parameter)
{
  brv_window_find_scope (self, export_scope_cb);
}

static void
change_scope_cb (BrvWindow *self, const BrvScope *scope)
{
  brv_change_dialog_show (GTK_WIDGET (self), self->library, scope);
}

static void
change (BrvWindow *self, GVariant *parameter)
{
  brv_window_find_scope (self, change_scope_cb);
}

static void
validate_scope_cb (BrvWindow *self, const BrvScope *scope)
{
  brv_validation_job_run (GTK_WIDGET (self), self->library, brv_scope_get_narrowest (scope));
}

static void
validate (BrvWindow *self, GVariant *parameter)
{
  brv_window_find_scope (self, validate_scope_cb);
}

static void
duplicates_scope_cb (BrvWindow *self, const BrvScope *scope)
{
  brv_duplicates_dialog_show (GTK_WIDGET (self), self->library, brv_scope_get_narrowest (scope));
}

static void
find_duplicates (BrvWindow *self, GVariant *parameter)
{
  brv_window_find_scope (self, duplicates_scope_cb);
}

static void
show_batches (BrvWindow *self, GVariant *parameter)
{
  brv_record_pane_save (self->pane);
  brv_batches_dialog_show (GTK_WIDGET (self), self->library);
}

static void
undo_batch (BrvWindow *self, GVariant *id)
{
  brv_record_pane_save (self->pane);
  brv_undo_job_run (GTK_WIDGET (self), self->library, g_variant_get_int64 (id));
}

static void
show_bin (BrvWindow *self, GVariant *parameter)
{
  brv_bin_dialog_show (GTK_WIDGET (self), self->library);
}

static void
check (BrvWindow *self, GVariant *parameter)
{
  brv_check_job_run (GTK_WIDGET (self), self->library);
}

static void
backup_path_chosen_cb (gpointer self, const char *path)
{
  brv_backup_job_run (self, BRV_WINDOW (self)->library, path);
}

static void
back_up (BrvWindow *self, GVariant *parameter)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *date = g_date_time_format (now, "%F");
  g_autofree char *catalog = brv_library_dup_name (self->library);
  g_autofree char *name = g_strconcat (catalog, " ", date, BRV_CATALOG_ENDING, NULL);

  brv_record_pane_save (self->pane);
  brv_choose_file_to_save (self, _ ("Back Up the Catalogue"), name, backup_path_chosen_cb);
}

static void
show_preferences (BrvWindow *self, GVariant *parameter)
{
  brv_preferences_show (GTK_WIDGET (self), self->library);
}

const BrvWindowAction brv_window_catalog_actions[] = {
  { .name = "import", .run = import, .needs = BRV_NEEDS_WRITING, .accelerators = "<Control>i" },
  { .name = "import-samples", .run = import_samples, .needs = BRV_NEEDS_WRITING },
  {
      .name = "export",
      .run = export_records,
      .needs = BRV_NEEDS_RECORDS,
      .accelerators = "<Control><Shift>s",
  },
  { .name = "change", .run = change, .needs = BRV_NEEDS_RECORDS | BRV_NEEDS_WRITING },
  { .name = "validate", .run = validate, .needs = BRV_NEEDS_RECORDS },
  { .name = "duplicates", .run = find_duplicates, .needs = BRV_NEEDS_RECORDS },
  { .name = "batches", .run = show_batches, .needs = BRV_NEEDS_CATALOG },
  { .name = "undo-batch", .run = undo_batch, .needs = BRV_NEEDS_WRITING, .parameter_type = "x" },
  { .name = "bin", .run = show_bin, .needs = BRV_NEEDS_CATALOG },
  { .name = "check", .run = check, .needs = BRV_NEEDS_CATALOG },
  { .name = "backup", .run = back_up, .needs = BRV_NEEDS_CATALOG },
  {
      .name = "preferences",
      .run = show_preferences,
      .needs = BRV_NEEDS_CATALOG,
      .accelerators = "<Control>comma",
  },
  { .name = NULL },
};
