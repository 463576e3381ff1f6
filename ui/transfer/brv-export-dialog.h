/* Chooses records, format and encoding, shows what would not fit, and exports. */

#pragma once

#include "session/brv-library.h"
#include "transfer/brv-scope.h"

#define BRV_TYPE_EXPORT_DIALOG (brv_export_dialog_get_type ())
G_DECLARE_FINAL_TYPE (BrvExportDialog, brv_export_dialog, BRV, EXPORT_DIALOG, AdwWindow)

/* The dialog keeps references to @library and to the arrays of @scope. */
void brv_export_dialog_show (GtkWidget *parent, BrvLibrary *library, const BrvScope *scope);
