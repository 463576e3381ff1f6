/* Making a catalogue's file, and connecting to it. */

#pragma once

#include <glib.h>

typedef struct _BrvDb BrvDb;

typedef enum
{
  BRV_OPEN_READ, /* Works in a read-only folder too, and leaves an older format as it is. */
  BRV_OPEN_WRITE,
  BRV_OPEN_CREATE, /* The same, making the file if it is missing. */
} BrvOpenMode;

/* A connection, which the caller closes, that sees the current format. Refuses, untouched, a file
 * that is not a catalogue or is from a newer Breve. */
BrvDb *brv_catalog_file_open (const char *path, BrvOpenMode mode, GError **error);

/* Whether a file is meant as a catalogue, by its name or its contents, and not as records. */
gboolean brv_catalog_recognize (const char *path);
