/* Where a database's files are. */

#pragma once

#include <glib.h>

/* Where any symbolic links lead; for a file that is missing, the path itself. Free it. */
char *brv_dup_real_path (const char *path);

/* Whether a database has a write-ahead log: it is in use, or was when its program died. */
gboolean brv_has_log (const char *path);
