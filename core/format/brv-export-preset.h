/* The usual pairs of format and encoding, from data/export-presets.ini. */

#pragma once

#include "format/brv-format.h"

typedef struct
{
  const char *name;
  const char *title; /* Untranslated. */
  const BrvFormat *format;
  const char *encoding;       /* Its name. */
  const BrvFlavour *expected; /* The one that the receiver reads, or NULL for any. */
} BrvExportPreset;

/* They are read on first use, in any thread, and last as long as the program. */
guint brv_export_presets_count (void);
const BrvExportPreset *brv_export_presets_get (guint index);

/* The index of the one that a first export of that flavour starts with. */
guint brv_export_presets_find_for (const BrvFlavour *flavour);
