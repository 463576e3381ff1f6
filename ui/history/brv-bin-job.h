/* Moves records into the bin, and out of it. */

#pragma once

#include <gtk/gtk.h>

#include "session/brv-library.h"

/* These keep a reference to @ids, an array of gint64. The first offers to undo it. */
void brv_bin_job_delete (GtkWidget *parent, BrvLibrary *library, GArray *ids);
void brv_bin_job_restore (GtkWidget *parent, BrvLibrary *library, GArray *ids);

/* The parts of the first, for a BrvJobClass whose owner must know how it ended. */
gboolean brv_bin_job_delete_work (BrvCatalog *catalog, gpointer ids, BrvReport *report,
                                  GError **error);
void brv_bin_job_delete_done (gpointer owner, gpointer data, const GError *error);
