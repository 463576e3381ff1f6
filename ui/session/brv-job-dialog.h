/* A job of the library, with a dialog for its progress and its failure. */

#pragma once

#include <gtk/gtk.h>

#include "session/brv-library.h"

/* Starts a job for @owner, a widget. If it takes more than a moment, a dialog shows its progress
 * and lets the user cancel it. A failure is shown under @title, and is not passed to done(),
 * which may be NULL. If cancelling comes too late, done() is called after all. Takes over @data. */
void brv_job_dialog_run (gpointer owner, BrvLibrary *library, const char *title,
                         const BrvJobClass *job_class, gpointer data);

/* Tells the user how a job ended that was cancelled, or whose dialog was closed. @error is the
 * job's, and is not NULL. */
void brv_job_show_failure (GtkWindow *window, const char *heading, const GError *error);
