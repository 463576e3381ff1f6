/* What opening a catalogue of an older format for writing will do, so that the user can be told. */

#pragma once

#include <glib.h>

/* Where the copy in the older format will be kept. NULL if the catalogue needs no upgrade, or
 * cannot be read. The caller frees it. */
char *brv_upgrade_dup_copy_path (const char *path);
