/* Validates many records, and shows the report. */

#pragma once

#include <gtk/gtk.h>

#include "session/brv-library.h"

/* Keeps a reference to @ids, which is NULL for all records. */
void brv_validation_job_run (GtkWidget *parent, BrvLibrary *library, GArray *ids);
