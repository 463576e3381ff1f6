/* Lays another library's record over one of ours, field by field. */

#pragma once

#include "record/brv-record.h"

/* Two fields of one tag side by side. Either index may be -1. */
typedef struct
{
  int ours;
  int theirs;
  gboolean is_same;  /* Then the field is kept once, whichever of the two is chosen. */
  gboolean is_local; /* It tells of a library's own copy or system, not of the publication. */
  gboolean keeps_ours;
  gboolean takes_theirs;
} BrvOverlayRow;

/* Returns a new array of BrvOverlayRow in the order of their record, with these choices made: our
 * local fields stay and theirs are left; otherwise their fields replace ours of the same tag, and
 * the rest of ours stay. Fails if the records differ in flavour or kind. */
GArray *brv_overlay_plan (const BrvRecord *ours, const BrvRecord *theirs, GError **error);

/* A new record of the chosen fields, under their leader. */
BrvRecord *brv_overlay_apply (const GArray *rows, const BrvRecord *ours, const BrvRecord *theirs);
