/* A batch change: its rules, its preview, and making it. */

#pragma once

#include <adwaita.h>

#include "session/brv-library.h"
#include "transfer/brv-scope.h"

#define BRV_TYPE_CHANGE_DIALOG (brv_change_dialog_get_type ())
G_DECLARE_FINAL_TYPE (BrvChangeDialog, brv_change_dialog, BRV, CHANGE_DIALOG, AdwWindow)

/* The dialog keeps references to @library and to the arrays of @scope. */
void brv_change_dialog_show (GtkWidget *parent, BrvLibrary *library, const BrvScope *scope);
