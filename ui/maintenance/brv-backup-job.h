/* Copies the open catalogue to another file. */

#pragma once

#include <gtk/gtk.h>

#include "session/brv-library.h"

void brv_backup_job_run (GtkWidget *parent, BrvLibrary *library, const char *path);
