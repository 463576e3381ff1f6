/* A catalogue's imports and batch changes, with their reports, to be undone in turn. */

#pragma once

#include <adwaita.h>

#include "session/brv-library.h"

#define BRV_TYPE_BATCHES_DIALOG (brv_batches_dialog_get_type ())
G_DECLARE_FINAL_TYPE (BrvBatchesDialog, brv_batches_dialog, BRV, BATCHES_DIALOG, AdwWindow)

/* The dialog keeps a reference to @library, and frees itself when it is closed. */
void brv_batches_dialog_show (GtkWidget *parent, BrvLibrary *library);
