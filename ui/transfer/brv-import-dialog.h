/* Shows what was detected in some files and why, and then imports them. */

#pragma once

#include <adwaita.h>

#include "session/brv-library.h"

#define BRV_TYPE_IMPORT_DIALOG (brv_import_dialog_get_type ())
G_DECLARE_FINAL_TYPE (BrvImportDialog, brv_import_dialog, BRV, IMPORT_DIALOG, AdwWindow)

/* With @is_immediate it goes straight to the import. Copies @paths. */
void brv_import_dialog_show (GtkWidget *parent, BrvLibrary *library, const char *const *paths,
                             gboolean is_immediate);
