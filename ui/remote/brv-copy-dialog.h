/* Copy cataloguing: searches other libraries' servers, and takes records from them. */

#pragma once

#include <adwaita.h>

#include "editor/brv-record-pane.h"

#define BRV_TYPE_COPY_DIALOG (brv_copy_dialog_get_type ())
G_DECLARE_FINAL_TYPE (BrvCopyDialog, brv_copy_dialog, BRV, COPY_DIALOG, AdwWindow)

/* Borrows @pane, whose window it is modal for. */
void brv_copy_dialog_show (BrvRecordPane *pane, BrvLibrary *library);
