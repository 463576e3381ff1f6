/* Likely duplicates, two at a time, side by side. */

#pragma once

#include <adwaita.h>

#include "session/brv-library.h"

#define BRV_TYPE_DUPLICATES_DIALOG (brv_duplicates_dialog_get_type ())
G_DECLARE_FINAL_TYPE (BrvDuplicatesDialog, brv_duplicates_dialog, BRV, DUPLICATES_DIALOG, AdwWindow)

/* Searches among @ids, or all records for NULL, and then shows the dialog. Keeps references to
 * @ids and @library. */
void brv_duplicates_dialog_show (GtkWidget *parent, BrvLibrary *library, GArray *ids);
