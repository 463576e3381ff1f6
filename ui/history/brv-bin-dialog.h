/* The deleted records. */

#pragma once

#include <adwaita.h>

#include "session/brv-library.h"

#define BRV_TYPE_BIN_DIALOG (brv_bin_dialog_get_type ())
G_DECLARE_FINAL_TYPE (BrvBinDialog, brv_bin_dialog, BRV, BIN_DIALOG, AdwWindow)

/* The dialog keeps a reference to @library, and frees itself when it is closed. */
void brv_bin_dialog_show (GtkWidget *parent, BrvLibrary *library);
