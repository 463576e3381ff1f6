/* Takes back the latest import or batch change. */

#pragma once

#include <gtk/gtk.h>

#include "session/brv-library.h"

/* Fails unless the latest is still the one with this number. */
void brv_undo_job_run (GtkWidget *parent, BrvLibrary *library, gint64 batch_id);
