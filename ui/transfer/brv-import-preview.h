/* What the start of a file looks like when it is read in a certain way. */

#pragma once

#include "format/brv-reader.h"

typedef struct
{
  char *path;
  BrvReadOptions options;

  char *summary; /* "258 records · ISO 2709 · UNIMARC" */
  char *encodings;
  char *reason;
  gboolean is_doubtful;
  gboolean is_double_encoded;
  GPtrArray *titles; /* Those with marks or other letters beyond ASCII first. */
} BrvImportPreview;

/* Copies both. */
BrvImportPreview *brv_import_preview_new (const char *path, const BrvReadOptions *options);
void brv_import_preview_free (BrvImportPreview *self);

/* Fills it in; for a worker thread. */
gboolean brv_import_preview_read (BrvImportPreview *self, GCancellable *cancellable,
                                  GError **error);
