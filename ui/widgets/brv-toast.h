/* Toasts. A new one is the caller's until it is shown. */

#pragma once

#include <adwaita.h>

#include "catalog/batch/brv-batch.h"

/* Shows a toast in the main window that @widget belongs to, and takes it over. */
void brv_show_toast (gpointer widget, AdwToast *toast);

/* A toast of plain text, since its title is markup. */
AdwToast *brv_toast_new (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* Says that something was saved in that file. */
AdwToast *brv_saved_toast_new (const char *path);

/* Says what an import or a batch change did, and offers to undo it. */
AdwToast *brv_batch_toast_new (const BrvBatch *batch);
