/* Makes a catalogue's index anew. */

#pragma once

#include <gtk/gtk.h>

#include "session/brv-library.h"

void brv_index_job_rebuild (GtkWidget *parent, BrvLibrary *library);

/* Does nothing unless another version of Breve or of ICU made the index. */
void brv_index_job_update (GtkWidget *parent, BrvLibrary *library);
