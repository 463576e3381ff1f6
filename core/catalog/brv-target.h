/* Keeps a catalogue from being written over, whatever its name. */

#pragma once

#include "format/brv-output.h"

/* Fails if @path is a catalogue, or one of the files that SQLite keeps beside one. NULL and "-"
 * are standard output, and pass. */
gboolean brv_target_check (const char *path, GError **error);

/* That check, and then brv_output_open(). The caller frees the output. */
BrvOutput *brv_target_open (const char *path, GError **error);

/* Like brv_target_check(), but lets a catalogue itself pass, for a backup to replace an earlier
 * one. */
gboolean brv_target_check_not_log (const char *path, GError **error);
