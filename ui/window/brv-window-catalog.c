/* The window's actions on catalogues as a whole. */

#include "change/brv-batches-dialog.h"
#include "change/brv-change-dialog.h"
#include "duplicates/brv-duplicates-dialog.h"
#include "history/brv-bin-dialog.h"
#include "maintenance/brv-upkeep.h"
#include "preferences/brv-preferences.h"
#include "transfer/brv-export-dialog.h"
#include "transfer/brv-import-dialog.h"
#include "widgets/brv-compat.h"
#include "widgets/brv-settings.h"
#include "widgets/brv-widgets.h"
#include "window/brv-window-private.h"

static GtkApplication *
get_application (gpointer self)
{
  return gtk_window_get_application (self);
}

static void
new_path_chosen_cb (gpointer self, const char *path)
{
  g_autofree char *named = g_str_has_suffix (path, BRV_CATALOG_ENDING)
                               ? g_strdup (path)
                               : g_strconcat (path, BRV_CATALOG_ENDING, NULL);

  /* Even where the user has agreed to replace one, a catalogue is only ever opened. */
  brv_window_open (get_application (self), named, TRUE);
}

static void
new_catalog (BrvWindow *self, GVariant *parameter)
{
  g_autofree char *name = g_strconcat (_ ("Catalogue"), BRV_CATALOG_ENDING, NULL);

  brv_choose_file_to_save (self, _ ("New Catalogue"), name, new_path_chosen_cb);
}

static void
open_path_chosen_cb (gpointer self, const char *path)
{
  brv_window_open (get_application (self), path, FALSE);
}

static void
open_catalog (BrvWindow *self, GVariant *parameter)
{
  brv_choose_file_to_open (self, _ ("Open a Catalogue"), "*" BRV_CATALOG_ENDING,
                           open_path_chosen_cb);
}

static void
open_recent (BrvWindow *self, GVariant *path)
{
  open_path_chosen_cb (self, g_variant_get_bytestring (path));
}

static void
new_window (BrvWindow *self, GVariant *parameter)
{
  brv_window_open_another (self);
}

void
brv_window_update_recent_menu (BrvWindow *self)
{
  g_auto (GStrv) paths = brv_settings_dup_list ("recent-catalogs");

  g_menu_remove_all (self->recent_menu);
  for (GStrv path = paths; *path != NULL; path++)
    {
      g_autofree char *name = g_filename_display_basename (*path);

      if (g_strcmp0 (*path, self->path) != 0)
        brv_menu_append (self->recent_menu, name, "win.open-recent",
                         g_variant_new_bytestring (*path));
    }
}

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
  brv_upkeep_validate (GTK_WIDGET (self), self->library, brv_scope_get_narrowest (scope));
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
  brv_upkeep_undo (GTK_WIDGET (self), self->library, g_variant_get_int64 (id));
}

static void
show_bin (BrvWindow *self, GVariant *parameter)
{
  brv_bin_dialog_show (GTK_WIDGET (self), self->library);
}

static void
check (BrvWindow *self, GVariant *parameter)
{
  brv_upkeep_check (GTK_WIDGET (self), self->library);
}

static void
backup_path_chosen_cb (gpointer self, const char *path)
{
  brv_upkeep_back_up (self, BRV_WINDOW (self)->library, path);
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
  { "new-catalog", new_catalog, 0, "<Control><Shift>n" },
  { "open-catalog", open_catalog, 0, "<Control>o" },
  { "open-recent", open_recent, 0, NULL, "ay" },
  { "new-window", new_window, BRV_NEEDS_CATALOG },
  { "import", import, BRV_NEEDS_WRITING, "<Control>i" },
  { "import-samples", import_samples, BRV_NEEDS_WRITING },
  { "export", export_records, BRV_NEEDS_RECORDS, "<Control><Shift>s" },
  { "change", change, BRV_NEEDS_RECORDS | BRV_NEEDS_WRITING },
  { "validate", validate, BRV_NEEDS_RECORDS },
  { "duplicates", find_duplicates, BRV_NEEDS_RECORDS },
  { "batches", show_batches, BRV_NEEDS_CATALOG },
  { "undo-batch", undo_batch, BRV_NEEDS_WRITING, NULL, "x" },
  { "bin", show_bin, BRV_NEEDS_CATALOG },
  { "check", check, BRV_NEEDS_CATALOG },
  { "backup", back_up, BRV_NEEDS_CATALOG },
  { "preferences", show_preferences, BRV_NEEDS_CATALOG, "<Control>comma" },
  { NULL },
};
