/* Checks a catalogue's database, records and index, and offers to rebuild a damaged index. */

#pragma once

#include <gtk/gtk.h>

#include "session/brv-library.h"

void brv_check_job_run (GtkWidget *parent, BrvLibrary *library);
