#pragma once

#include <gtk/gtk.h>

#include "brv-library.h"

/* Starts a job for @owner, a widget. If it takes more than a moment, a dialog shows its progress
 * and lets the user cancel it. A failure is shown under @title, and is not passed to done(), which
 * may be NULL. */
void brv_task_dialog_run (gpointer owner, BrvLibrary *library, const char *title,
                          const BrvJobClass *job_class, gpointer data);
