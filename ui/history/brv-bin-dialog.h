/* The deleted records. */

#pragma once

#include <adwaita.h>

#include "session/brv-library.h"

#define BRV_TYPE_BIN_DIALOG (brv_bin_dialog_get_type ())
G_DECLARE_FINAL_TYPE (BrvBinDialog, brv_bin_dialog, BRV, BIN_DIALOG, AdwWindow)

void brv_bin_dialog_show (GtkWidget *parent, BrvLibrary *library);
