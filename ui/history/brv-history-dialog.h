/* Every saved version of the open record, what differs between any two, and going back to one. */

#pragma once

#include <adwaita.h>

#include "editor/brv-record-pane.h"
#include "session/brv-library.h"

#define BRV_TYPE_HISTORY_DIALOG (brv_history_dialog_get_type ())
G_DECLARE_FINAL_TYPE (BrvHistoryDialog, brv_history_dialog, BRV, HISTORY_DIALOG, AdwWindow)

/* Borrows @pane, whose window it is modal for. */
void brv_history_dialog_show (BrvRecordPane *pane, BrvLibrary *library);
