/* SQLite's log needs memory that all its users share, which two computers cannot have. */

#pragma once

#include <glib.h>

/* What to tell the user if the catalogue at @path is on a network file system, or else NULL. It
 * may wait for the network. The text is translated, and is not to be freed. */
const char *brv_network_folder_get_warning (const char *path);
