/* A page that shows how far a job has come, with its way to cancel it. */

#pragma once

#include <adwaita.h>

#define BRV_TYPE_PROGRESS (brv_progress_get_type ())
G_DECLARE_FINAL_TYPE (BrvProgress, brv_progress, BRV, PROGRESS, AdwBin)

/* Returns the cancellable to start the job with; the page's going away cancels it too. The page
 * owns it. */
GCancellable *brv_progress_start (BrvProgress *self, const char *title);

/* For any thread. Does nothing unless the cancellable is a progress page's. */
void brv_progress_publish (GCancellable *cancellable, double fraction, gint64 n_records);
